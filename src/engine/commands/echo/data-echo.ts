import { targetColumns } from '../../language/resolve/given-values'
import { requireTable } from '../../language/resolve/lookup'
import type { Delete, Insert, RunQuery, Update } from '../../language/syntax/command'
import type { Expression } from '../../language/syntax/expression'
import { writeNames } from '../../messages/phrases'
import type { Span } from '../../model/outcome'
import type { Schema } from '../../model/schema/model'

/** The user's own text for a node. */
export type Source = (span: Span) => string

/** The SQL for `show data` or a simple write. Conditions and values are SQL already, and stay as they were typed. */
export function dataEcho(command: RunQuery | Insert | Update | Delete, schema: Schema, source: Source): string {
  const where = (condition: Expression | undefined): string => (condition ? ` WHERE ${source(condition)}` : '')
  switch (command.kind) {
    case 'run-query': {
      const { body, orderBy, limit } = command.query
      const from = body.kind === 'select' && body.from ? `${source(body.from.first)}${where(body.where)}` : ''
      const order = orderBy.length > 0 ? ` ORDER BY ${orderBy.map(source).join(', ')}` : ''
      return `SELECT * FROM ${from}${order}${limit ? ` LIMIT ${source(limit)}` : ''}`
    }
    case 'insert': {
      const rows = command.source.kind === 'values' ? command.source.rows : []
      const columns = targetColumns(
        requireTable(schema, command.table),
        command,
        rows[0]?.items.length ?? 0,
        'advanced',
      )
      const values = rows.map((row) => `(${row.items.map(source).join(', ')})`).join(', ')
      return `INSERT INTO ${source(command.table)} (${writeNames(columns.map(({ name }) => name))}) VALUES ${values}`
    }
    case 'update': {
      const assignments = command.assignments.map(({ column, value }) => `${source(column)} = ${source(value)}`)
      return `UPDATE ${source(command.table)} SET ${assignments.join(', ')}${where(command.where)}`
    }
    case 'delete':
      return `DELETE FROM ${source(command.table)}${where(command.where)}`
  }
}
