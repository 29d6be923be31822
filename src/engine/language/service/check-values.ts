import type { Column, Schema } from '../../model/schema/model'
import { literalCell, requireWidth, targetColumns } from '../resolve/given-values'
import { requireColumn, requireTable } from '../resolve/lookup'
import { resolveQuery } from '../resolve/resolve-query'
import type { Statement } from '../syntax/command'

/** Refuses a write with the wrong number of values, or with a literal that its column can't hold. */
export function checkValues({ command, mode, grammar }: Statement, schema: Schema): void {
  if (command.kind !== 'insert' && command.kind !== 'update') return
  const table = requireTable(schema, command.table)
  if (command.kind === 'update') {
    for (const { column, value } of command.assignments)
      literalCell(table, requireColumn(table, column), value, grammar)
    return
  }
  const { source, ctes } = command
  const width =
    source.kind === 'query'
      ? resolveQuery({ ...source, ctes: [...ctes, ...source.ctes] }, schema).columns.length
      : (source.rows[0]?.items.length ?? 0)
  const columns = targetColumns(table, command, width, mode)
  if (source.kind === 'query') requireWidth(table, command, columns, width, source)
  for (const row of source.kind === 'values' ? source.rows : []) {
    requireWidth(table, command, columns, row.items.length, row)
    for (const [at, item] of row.items.entries()) literalCell(table, columns[at] as Column, item, grammar)
  }
}
