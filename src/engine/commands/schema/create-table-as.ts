import { cellFor } from '../../language/resolve/cell-for'
import type { Query } from '../../language/syntax/query'
import type { CreateTable } from '../../language/syntax/schema-command'
import { plainColumn } from '../../language/table-query'
import { schemaText } from '../../messages/schema'
import type { Outcome } from '../../model/outcome'
import { findNamed } from '../../model/schema/names'
import { tableNamed } from '../../model/schema/table'
import { type ValueType, valueTypeOf } from '../../model/values/column-type'
import type { Value } from '../../model/values/value'
import type { CompiledQuery } from '../../sql/compile-query'
import type { Draft } from '../../store/history/draft'
import { runQuery } from '../../store/queries/run-query'
import { batchesOf, weightOf } from '../../store/tables/row'
import { typed } from '../../store/writes/cells'
import { batchSize, RowWriter } from '../../store/writes/row-writer'
import { type CommandContext, prepareQuery } from '../request/context'
import { changeSchema } from './carry-out'

export function createTableAs(draft: Draft, command: CreateTable, query: Query, context: CommandContext): Outcome {
  if (command.ifNotExists && findNamed(draft.schema.tables, command.name.text)) return changeSchema(draft, command)
  const compiled = prepareQuery(context, query)
  const types = columnTypesOf(draft, compiled)
  const columns = compiled.columns.map(({ name }, at) => plainColumn(name, types[at] ?? 'text', query))
  const created = changeSchema(draft, { ...command, columns, query: undefined })
  const table = tableNamed(draft.schema, command.name.text)
  const writer = new RowWriter(draft)
  const stored = (values: readonly Value[]): Value[] =>
    table.columns.map((column, at) => cellFor(table, column, typed(values[at], compiled.columns[at]?.type), query))
  for (const batch of batchesOf(runQuery(draft.db, compiled), batchSize, weightOf))
    writer.insert(table, batch.map(stored))
  return { ...created, summary: schemaText.createdFrom(table.name, draft.rowCount(table.name)) }
}

/** Where an expression has no one type, its values decide: the narrowest type that holds them all. */
function columnTypesOf(draft: Draft, compiled: CompiledQuery): (ValueType | undefined)[] {
  const declared = compiled.columns.map(({ type }) => type && valueTypeOf(type))
  if (!declared.includes(undefined)) return declared
  const found: (ValueType | undefined)[] = []
  for (const row of runQuery(draft.db, compiled)) {
    for (const [at, value] of row.entries()) if (value !== null) found[at] = widened(found[at], typeOf(value))
  }
  return declared.map((type, at) => type ?? found[at])
}

function typeOf(value: Value): ValueType {
  if (typeof value === 'bigint') return 'int'
  if (typeof value === 'number') return 'real'
  return typeof value === 'string' ? 'text' : 'blob'
}

function widened(known: ValueType | undefined, next: ValueType): ValueType {
  if (known === undefined || known === next) return next
  return [known, next].every((type) => type === 'int' || type === 'real') ? 'real' : 'text'
}
