import { rowProblems } from '../../messages/rows'
import { limits } from '../../model/limits'
import { type Grid, type Problem, Refusal } from '../../model/outcome'
import { positionsOf, type Table, typesOf, uniqueKeysOf } from '../../model/schema'
import { identityOf, sameValue } from '../../model/values/identity'
import { displayValue, mentionValue } from '../../model/values/spelling'
import type { ResultType, Value } from '../../model/values/types'
import type { Draft } from '../history/draft'
import { type Keys, rowsWithKeys } from '../tables/read-rows'
import { pick, type Row } from '../tables/row'

export interface Key {
  readonly identity: string
  readonly values: readonly Value[]
}

/** Takes `columns` out of whole rows. A key with a NULL in it equals no other, so it is undefined. */
export function keyReader(table: Table, columns: readonly string[]): (row: readonly Value[]) => Key | undefined {
  const positions = positionsOf(table, columns)
  const types = typesOf(table, columns)
  return (row) => {
    const values = pick(row, positions)
    const identity = identityOf(values, types)
    return identity === undefined ? undefined : { identity, values }
  }
}

export function keysOf(table: Table, columns: readonly string[], rows: Iterable<readonly Value[]>): Keys {
  const read = keyReader(table, columns)
  const keys = new Map<string, readonly Value[]>()
  for (const row of rows) {
    const key = read(row)
    if (key) keys.set(key.identity, key.values)
  }
  return keys
}

/** Those of `keys` that no row of the table has. */
export function absentKeys(draft: Draft, table: Table, columns: readonly string[], keys: Keys): Keys {
  const absent = new Map(keys)
  const types = typesOf(table, columns)
  for (const row of rowsWithKeys(draft, table, columns, keys)) absent.delete(identityOf(row.values, types) ?? '')
  return absent
}

/** Says which value made the storage refuse rows that it doesn't hold yet. */
export function findDuplicate(draft: Draft, table: Table, rows: readonly (readonly Value[])[]): Violation | undefined {
  for (const { kind, name, columns } of uniqueKeysOf(draft.schema, table)) {
    const read = keyReader(table, columns)
    const free = new Set(absentKeys(draft, table, columns, keysOf(table, columns, rows)).keys())
    for (const row of rows) {
      const key = read(row)
      if (!key || free.delete(key.identity)) continue
      const value = mentionKey(table, columns, key.values)
      const problem = rowProblems.duplicate({ table: table.name, columns }, kind === 'primary-key', name, value)
      return new Violation(problem, table, columns, key.values)
    }
  }
  return undefined
}

/** A broken constraint. It keeps the offending values, so that a caller can point at the row that gave them. */
export class Violation extends Refusal {
  constructor(
    problem: Problem,
    readonly table: Table,
    readonly columns: readonly string[],
    readonly values: readonly Value[],
  ) {
    super(problem)
  }

  /** Which of the table's whole rows is at fault, or -1. Of two rows with the same key, that is the later. */
  culpritAmong(rows: readonly (readonly Value[])[]): number {
    const positions = positionsOf(this.table, this.columns)
    const matches = (row: readonly Value[]): boolean =>
      pick(row, positions).every((value, at) => sameValue(value, this.values[at]))
    return this.problem.code === 'unique_violation' ? rows.findLastIndex(matches) : rows.findIndex(matches)
  }
}

/** `7`, or `(7, 'a')` for several columns. */
export function mentionKey(table: Table, columns: readonly string[], values: readonly Value[]): string {
  const parts = typesOf(table, columns).map((type, at) => mentionValue(values[at] ?? null, type))
  return parts.length === 1 ? parts.join('') : `(${parts.join(', ')})`
}

const longestCell = 500

/** A cell of a table that only illustrates, where a long value may be cut. */
export function previewCell(value: Value, type: ResultType | undefined): string | null {
  const cell = displayValue(value instanceof Uint8Array ? value.subarray(0, longestCell) : value, type)
  return cell !== null && cell.length > longestCell ? `${[...cell.slice(0, longestCell)].slice(0, -1).join('')}…` : cell
}

/** The first of `count` whole rows. */
export function rowsGrid(table: Table, rows: readonly Row[], count: number): Grid {
  const shown = rows.slice(0, limits.detailRows)
  return {
    columns: table.columns.map(({ name, type }) => ({ name, type })),
    values: shown.map(({ values }) => table.columns.map(({ type }, at) => previewCell(values[at] ?? null, type))),
    ...(count > shown.length && { more: count - shown.length }),
  }
}
