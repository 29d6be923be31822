import { rowProblems } from '../../messages/rows'
import type { Span } from '../../model/outcome'
import { refuse } from '../../model/refusal'
import type { Column, Table } from '../../model/schema/model'
import type { Value } from '../../model/values/value'
import type { Draft } from '../history/draft'
import { weightOf } from '../tables/row'
import { defaultOf } from './cells'
import { fillerFor } from './generated-values'

/** A cell that was left out, or given as DEFAULT, is undefined. */
export type GivenCells = readonly (Value | undefined)[]

/** Makes whole rows out of values for some `columns`: the rest take their defaults, or fill themselves. */
export function rowBuilder(draft: Draft, table: Table, columns: readonly Column[]): (given: GivenCells) => Value[] {
  const cells = table.columns.map((column) => cellBuilder(draft, table, column))
  const sources = table.columns.map((column) => columns.indexOf(column))
  return (given) => cells.map((build, at) => build(given[sources[at] as number]))
}

export function cellBuilder(draft: Draft, table: Table, column: Column): (given: Value | undefined) => Value {
  const fill = fillerFor(draft, table, column)
  if (fill) return (given) => fill(given ?? null)
  let fallback: (() => Value) | undefined
  return (given) => {
    if (given !== undefined) return given
    fallback ??= defaultOf(draft.db, table, column)
    return fallback()
  }
}

/** Objects share 128 MB of memory, and a value takes about 40 bytes more there than it does in storage. */
const heldBytes = 48_000_000

/** Reads rows that must all be known before the first is written. */
export function holdRows<T extends readonly Value[]>(rows: Iterable<T>, span?: Span): T[] {
  const held: T[] = []
  let bytes = 0
  for (const row of rows) {
    bytes += weightOf(row) + 32 * row.length
    if (bytes > heldBytes) refuse(rowProblems.tooManyRows(), span)
    held.push(row)
  }
  return held
}
