import { schemaProblems } from '../../messages/schema'
import { refuse } from '../../model/refusal'
import { freeName } from '../../model/schema/names'
import { columnNamed } from '../../model/schema/table'
import { valueTypeOf } from '../../model/values/column-type'
import { requireTable } from '../resolve/lookup'
import type { ColumnDefinition, CreateJunction, ForeignKey } from '../syntax/schema-command'
import { plainColumn } from '../table-query'
import { createTable } from './create-table'
import type { SchemaPlan, SchemaReport } from './plan'

/** An m:n relationship is a table whose key is made of two cascading foreign keys. */
export function createJunction(plan: SchemaPlan, command: CreateJunction): SchemaReport {
  const columns: ColumnDefinition[] = []
  const keys = [command.from, command.to].map((parent): ForeignKey => {
    const table = requireTable(plan.schema, parent)
    if (table.primaryKey.length === 0) refuse(schemaProblems.noKey(table.name), parent)
    const names = table.primaryKey.map((key) => {
      const name = freeName(
        `${table.name}_${key}`,
        columns.map((column) => column.name.text),
      )
      const column = plainColumn(name, valueTypeOf(columnNamed(table, key).type), parent)
      columns.push(column)
      return column.name
    })
    const { start, end } = parent
    return { kind: 'foreign-key', columns: names, parent, onDelete: 'cascade', onUpdate: 'cascade', start, end }
  })
  const span = { start: command.from.start, end: command.to.end }
  const usualName = [command.from, command.to].map((name) => requireTable(plan.schema, name).name).join('_')
  return createTable(plan, {
    kind: 'create-table',
    name: command.name ?? { text: usualName, ...span },
    ifNotExists: false,
    columns,
    constraints: [{ kind: 'primary-key', columns: columns.map(({ name }) => name), ...span }, ...keys],
  })
}
