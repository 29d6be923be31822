import { literalCell, needsQuery, requireWidth, targetColumns } from '../../language/resolve/given-values'
import { requireTable } from '../../language/resolve/lookup'
import type { Insert } from '../../language/syntax/command'
import type { Query, Values, ValuesRow } from '../../language/syntax/tree'
import { itemOf, selectFrom } from '../../language/table-query'
import { rowText } from '../../messages/rows'
import { quoteName } from '../../model/names'
import { type Outcome, refuse } from '../../model/outcome'
import type { Column, Table } from '../../model/schema'
import type { Value } from '../../model/values/types'
import type { Draft } from '../../store/history/draft'
import { runQuery } from '../../store/queries/run-query'
import { batchesOf, weightOf } from '../../store/tables/row'
import { computedCell } from '../../store/writes/fit'
import { Violation } from '../../store/writes/keys'
import { type GivenCells, holdRows, rowBuilder, typed } from '../../store/writes/row-builder'
import { batchSize, RowWriter } from '../../store/writes/row-writer'
import { type CommandContext, prepareQuery } from '../request/context'
import { TouchedRows } from './touched-rows'
import { Upsert } from './upsert'

export function insert(draft: Draft, command: Insert, context: CommandContext): Outcome {
  const table = requireTable(draft.schema, command.table)
  const { columns, rows } = insertSource(table, command, context)
  const touched = new TouchedRows(table, command, context)
  const writer = new RowWriter(draft)
  const upsert = command.onConflict && new Upsert(draft, writer, table, command, command.onConflict, context)
  const build = rowBuilder(draft, table, columns)
  const typedRows: Value[][] = []
  function* wholeRows(): Generator<Value[]> {
    for (const given of rows) {
      const row = build(given)
      if (command.source.kind === 'values') typedRows.push(row)
      yield row
    }
  }
  try {
    if (upsert) for (const row of wholeRows()) upsert.write(row, touched.add)
    else for (const batch of batchesOf(wholeRows(), batchSize, weightOf)) touched.add(writer.insert(table, batch))
    const notes = [...(upsert?.notes ?? []), ...writer.finish()]
    return { summary: rowText.inserted(table.name, upsert?.inserted ?? touched.count), notes, ...touched.shown }
  } catch (error) {
    if (!(error instanceof Violation) || error.table !== table || command.source.kind !== 'values') throw error
    return pointAtValue(
      error,
      command.source,
      typedRows,
      columns.findIndex(({ name }) => name === error.columns[0]),
    )
  }
}

function pointAtValue(violation: Violation, source: Values, rows: readonly Value[][], position: number): never {
  const row = source.rows[violation.culpritAmong(rows)]
  return refuse(violation.problem, (violation.columns.length === 1 && row?.items[position]) || row)
}

export interface InsertSource {
  readonly columns: readonly Column[]
  readonly rows: Iterable<GivenCells>
}

function insertSource(table: Table, command: Insert, context: CommandContext): InsertSource {
  const { source } = command
  if (source.kind === 'query') return querySource(table, command, source, context)
  const columns = targetColumns(table, command, source.rows[0]?.items.length ?? 0, context.mode)
  const rows = source.rows.map((row) => {
    requireWidth(table, command, columns, row.items.length, row)
    return valuesRow(table, columns, row, command, context)
  })
  return { columns, rows }
}

function valuesRow(
  table: Table,
  columns: readonly Column[],
  row: ValuesRow,
  { ctes }: Insert,
  context: CommandContext,
): GivenCells {
  const cells = row.items.map((item, at) => literalCell(table, columns[at] as Column, item, context.grammar))
  if (!row.items.some(needsQuery)) return cells
  const computed = row.items
    .map((item, at) => ({ item, at, column: columns[at] as Column }))
    .filter(({ item }) => needsQuery(item))
  const query = {
    ...selectFrom(
      undefined,
      computed.map(({ item }) => itemOf(item)),
    ),
    ctes,
  }
  const compiled = prepareQuery(context, query)
  const { db, remarks } = context.workspace
  const [values = []] = [...runQuery(db, compiled, { warn: remarks.warn })]
  for (const [output, { item, at, column }] of computed.entries()) {
    cells[at] = computedCell(table, column, typed(values[output], compiled.columns[output]), remarks, item)
  }
  return cells
}

function querySource(table: Table, command: Insert, source: Query, context: CommandContext): InsertSource {
  const query = { ...source, ctes: [...command.ctes, ...source.ctes] }
  const { db, remarks } = context.workspace
  const compiled = prepareQuery(context, query)
  const width = compiled.columns.length
  const columns = targetColumns(table, command, width, context.mode)
  requireWidth(table, command, columns, width, source)

  function* rows(): Generator<GivenCells> {
    const results = runQuery(db, compiled, { warn: remarks.warn })
    // A query must not see the rows that it is inserting, nor what a conflict clause does to other tables.
    const seesWrites = command.onConflict !== undefined || compiled.sql.includes(quoteName(table.name))
    for (const values of seesWrites ? holdRows(results, source) : results) {
      yield columns.map((column, at) =>
        computedCell(table, column, typed(values[at], compiled.columns[at]), remarks, source),
      )
    }
  }
  return { columns, rows: rows() }
}
