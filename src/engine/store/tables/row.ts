import type { SqlParameter } from '../../model/database'
import type { Value } from '../../model/values/types'

/** A stored row. Its id is stable while the row keeps its key, and comes back with the row on undo. */
export interface Row {
  readonly id: bigint
  readonly values: readonly Value[]
}

/** The most that one statement can bind. */
export const parameterLimit = 100

/** A bigint can't be bound. An integer column converts its digits exactly, and a small whole double too. */
export function parameterOf(value: Value): SqlParameter {
  if (typeof value !== 'bigint') return value
  const number = Number(value)
  return Number.isSafeInteger(number) ? number : String(value)
}

export function pick(values: readonly Value[], positions: readonly number[]): Value[] {
  return positions.map((at) => values[at] ?? null)
}

/** About the bytes that values take when stored. */
export function weightOf(values: readonly Value[]): number {
  let bytes = 8
  for (const value of values) bytes += typeof value === 'string' || value instanceof Uint8Array ? value.length + 3 : 6
  return bytes
}

/** Groups items so that a batch has at most `size` of them and, if they are weighed, about 256 kB. */
export function* batchesOf<T>(items: Iterable<T>, size: number, weigh?: (item: T) => number): Generator<T[]> {
  let batch: T[] = []
  let weight = 0
  for (const item of items) {
    const itemWeight = weigh?.(item) ?? 0
    if (batch.length >= size || (batch.length > 0 && weight + itemWeight > 256_000)) {
      yield batch
      batch = []
      weight = 0
    }
    batch.push(item)
    weight += itemWeight
  }
  if (batch.length > 0) yield batch
}

/** Row ids as one parameter, for `json_each`. */
export function idList(ids: readonly bigint[]): string {
  return `[${ids.join(',')}]`
}

export const idIsListed = '_rowid_ IN (SELECT value FROM json_each(?))'

/** `(?, ?), (?, ?)`. */
export function placeholderRows(rows: number, width: number): string {
  const row = `(${'?,'.repeat(width - 1)}?)`
  return `${`${row},`.repeat(rows - 1)}${row}`
}
