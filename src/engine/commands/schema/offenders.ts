import { parseExpression } from '../../language/parse'
import { columnsMentioned } from '../../language/schema/checks'
import { schemaProblems } from '../../messages/schema'
import { limits } from '../../model/limits'
import { type Grid, refuse, type Span } from '../../model/outcome'
import {
  columnNamed,
  columnNamesOf,
  positionsOf,
  type Relationship,
  type Table,
  tableNamed,
  typesOf,
} from '../../model/schema'
import { identityOf } from '../../model/values/identity'
import type { Value } from '../../model/values/types'
import { priceOf } from '../../sql/storage/price'
import type { Draft } from '../../store/history/draft'
import { runQuery } from '../../store/queries/run-query'
import { allRows, hasOrphans, rowsById, rowsWithKeys } from '../../store/tables/read-rows'
import { pick, type Row } from '../../store/tables/row'
import { compileCheck } from '../../store/writes/checks'
import { absentKeys, mentionKey, previewCell } from '../../store/writes/keys'

// A rule can be added only if the rows that are there already keep it. These refuse with the rows that don't.

/** What tells rows apart for the user: the key or, without one, the first few columns other than `except`. */
export function identifyingColumns(table: Table, except: readonly string[]): readonly string[] {
  if (table.primaryKey.length > 0) return table.primaryKey
  return columnNamesOf(table)
    .filter((name) => !except.includes(name))
    .slice(0, 3)
}

/** The first of the rows with these ids: what identifies each, and then `columns`. */
export function offenderGrid(
  draft: Draft,
  table: Table,
  ids: readonly bigint[],
  columns: readonly string[],
  except = columns,
): Grid {
  const names = [...new Set([...identifyingColumns(table, except), ...columns])]
  const shown = ids.slice(0, limits.detailRows)
  const rows = new Map(rowsById(draft.db, table, shown).map(({ id, values }) => [id, values]))
  const positions = positionsOf(table, names)
  const types = typesOf(table, names)
  return {
    columns: names.map((name) => ({
      name: table.primaryKey.includes(name) ? `${name} (PK)` : name,
      type: columnNamed(table, name).type,
    })),
    values: shown.map((id) => pick(rows.get(id) ?? [], positions).map((value, at) => previewCell(value, types[at]))),
    ...(ids.length > shown.length && { more: ids.length - shown.length }),
  }
}

/** The groups of two or more rows whose values are equal. */
export function collisionsIn(rows: Iterable<Row>, identify: (row: Row) => string | undefined): bigint[][] {
  const firstIds = new Map<string, bigint>()
  const groups = new Map<string, bigint[]>()
  for (const row of rows) {
    const identity = identify(row)
    if (identity === undefined) continue
    const firstId = firstIds.get(identity)
    if (firstId === undefined) firstIds.set(identity, row.id)
    else if (groups.has(identity)) groups.get(identity)?.push(row.id)
    else groups.set(identity, [firstId, row.id])
  }
  return [...groups.values()]
}

export function refuseDuplicates(draft: Draft, table: Table, columns: readonly string[], span?: Span): void {
  const types = typesOf(table, columns)
  const ids = collisionsIn(allRows(draft.db, table, columns), ({ values }) => identityOf(values, types)).flat()
  const [first] = rowsById(draft.db, table, ids.slice(0, 1))
  if (!first) return
  const value = mentionKey(table, columns, pick(first.values, positionsOf(table, columns)))
  refuse(
    schemaProblems.duplicates(
      { table: table.name, columns },
      ids.length,
      value,
      offenderGrid(draft, table, ids, columns),
    ),
    span,
  )
}

export function refuseNulls(draft: Draft, table: Table, column: string, span?: Span): void {
  const ids: bigint[] = []
  for (const { id, values } of allRows(draft.db, table, [column])) if (values[0] === null) ids.push(id)
  if (ids.length > 0)
    refuse(schemaProblems.nulls(table.name, column, ids.length, offenderGrid(draft, table, ids, [column])), span)
}

export function refuseCheckOffenders(
  draft: Draft,
  table: Table,
  { name, expr }: { name: string; expr: string },
  span?: Span,
): void {
  const query = compileCheck(table, parseExpression(expr))
  draft.beforeChecking(draft.workspace.rowCount(table.name) * priceOf(query.sql))
  const ids = Array.from(runQuery(draft.db, query, { warn: draft.remarks.warn }), ([id]) => id as bigint)
  if (ids.length === 0) return
  const detail = offenderGrid(draft, table, ids, columnsMentioned(table, expr))
  refuse(schemaProblems.checkOffenders(table.name, name, expr, ids.length, detail), span)
}

export function refuseOrphans(draft: Draft, relationship: Relationship, span?: Span): void {
  if (!hasOrphans(draft.db, draft.schema, relationship)) return
  const child = tableNamed(draft.schema, relationship.child.table)
  const { columns } = relationship.child
  const types = typesOf(child, columns)
  const keys = new Map<string, readonly Value[]>()
  for (const { values } of allRows(draft.db, child, columns)) {
    const identity = identityOf(values, types)
    if (identity !== undefined) keys.set(identity, values)
  }
  const absent = absentKeys(
    draft,
    tableNamed(draft.schema, relationship.parent.table),
    relationship.parent.columns,
    keys,
  )
  const [first] = absent.values()
  if (!first) return
  const ids = Array.from(rowsWithKeys(draft, child, columns, absent), ({ id }) => id)
  const detail = offenderGrid(draft, child, ids, columns)
  refuse(schemaProblems.orphans(relationship, ids.length, mentionKey(child, columns, first), detail), span)
}
