import { cellFor } from '../../language/resolve/cell-for'
import { literalCell, needsQuery, requireWidth, targetColumns } from '../../language/resolve/given-values'
import { resolveQuery } from '../../language/resolve/resolve-query'
import type { Insert } from '../../language/syntax/command'
import type { Query, ValuesRow } from '../../language/syntax/query'
import { itemOf, selectFrom } from '../../language/table-query'
import type { Column, Table } from '../../model/schema/model'
import { quoteName } from '../../model/schema/names'
import { runQuery } from '../../store/queries/run-query'
import { typed } from '../../store/writes/cells'
import { type GivenCells, holdRows } from '../../store/writes/row-builder'
import { type CommandContext, prepareQuery } from '../request/context'

export interface InsertSource {
  readonly columns: readonly Column[]
  readonly rows: Iterable<GivenCells>
}

export function insertSource(table: Table, command: Insert, context: CommandContext): InsertSource {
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
  const compiled = prepareQuery(context, query, { storeAs: computed.map(({ column }) => column.type) })
  const [values = []] = [...runQuery(context.workspace.db, compiled)]
  for (const [output, { item, at, column }] of computed.entries()) {
    cells[at] = cellFor(table, column, typed(values[output], compiled.columns[output]?.type), item)
  }
  return cells
}

function querySource(table: Table, command: Insert, source: Query, context: CommandContext): InsertSource {
  const query = { ...source, ctes: [...command.ctes, ...source.ctes] }
  const width = resolveQuery(query, context.workspace.schema).columns.length
  const columns = targetColumns(table, command, width, context.mode)
  requireWidth(table, command, columns, width, source)
  const compiled = prepareQuery(context, query, { storeAs: columns.map(({ type }) => type) })
  function* rows(): Generator<GivenCells> {
    const results = runQuery(context.workspace.db, compiled)
    // A query must not see the rows that it is inserting, nor what a conflict clause does to other tables.
    const seesWrites = command.onConflict !== undefined || compiled.sql.includes(quoteName(table.name))
    for (const values of seesWrites ? holdRows(results, source) : results) {
      yield columns.map((column, at) => cellFor(table, column, typed(values[at], compiled.columns[at]?.type), source))
    }
  }
  return { columns, rows: rows() }
}
