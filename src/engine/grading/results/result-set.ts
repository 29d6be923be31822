import type { Query } from '../../language/syntax/tree'
import { exerciseProblems } from '../../messages/exercises'
import type { Database, SqlParameter } from '../../model/database'
import { limits } from '../../model/limits'
import { type Grid, Refusal, refuse } from '../../model/outcome'
import type { Schema } from '../../model/schema'
import type { Value } from '../../model/values/types'
import type { CompiledQuery } from '../../sql/compile-query'
import { runQuery } from '../../store/queries/run-query'
import { weightOf } from '../../store/tables/row'
import { previewCell } from '../../store/writes/keys'

export type Cells = readonly Value[]

export interface ResultSet {
  readonly columns: Grid['columns']
  readonly rows: readonly Cells[]
}

/** The two sides of a comparison have the same tables, but may have views of their own. */
export interface Side {
  readonly query: Query
  readonly schema: Schema
}

/** Some data to run queries on. */
export interface Data {
  run(side: Side): ResultSet
  /** The same rows, stored in other orders. */
  reordered?(): Iterable<Data>
}

/** One more than a result may have. */
export const rowsRead = limits.maxRows + 1

export function heldRows(source: Iterable<Cells>): Cells[] {
  const rows: Cells[] = []
  let bytes = 0
  for (const row of source) {
    bytes += weightOf(row)
    if (rows.push(row) === rowsRead || bytes > limits.answerBytes) refuse(exerciseProblems.tooManyRows())
  }
  return rows
}

export function resultOf(db: Database, compiled: CompiledQuery, parameters?: readonly SqlParameter[]): ResultSet {
  return {
    columns: compiled.columns.map(({ name, type }) => ({ name, type })),
    rows: heldRows(runQuery(db, compiled, { limit: rowsRead, parameters })),
  }
}

export function gridOf({ columns, rows }: ResultSet, most: number = limits.detailRows): Grid {
  const values = rows.slice(0, most).map((row) => columns.map(({ type }, at) => previewCell(row[at] ?? null, type)))
  return { columns, values, ...(rows.length > most && { more: rows.length - most }) }
}

export function attempted<T>(work: () => T): T | Refusal {
  try {
    return work()
  } catch (error) {
    if (error instanceof Refusal) return error
    throw error
  }
}
