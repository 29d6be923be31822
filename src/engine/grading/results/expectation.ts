import { keyedRows } from './cell-keys'
import type { ResultSet } from './result-set'

/** A right answer is, for each group in turn, `count` of the candidates from `start` up to `end`, in any order. */
export interface Expectation {
  /** With a LIMIT there may be more of them than the result has. */
  readonly candidates: ResultSet
  readonly groups: readonly { readonly start: number; readonly end: number; readonly count: number }[]
}

export function inAnyOrder(result: ResultSet): Expectation {
  const count = result.rows.length
  return { candidates: result, groups: [{ start: 0, end: count, count }] }
}

export function inThisOrder(result: ResultSet): Expectation {
  return { candidates: result, groups: result.rows.map((_, start) => ({ start, end: start + 1, count: 1 })) }
}

/**
 * From two runs that break the ties of an ORDER BY in opposite ways. Tied rows swap places, so a group ends wherever
 * both have given the same rows so far. Undefined if they never do.
 */
export function inOrderOf(
  candidates: ResultSet,
  opposite: ResultSet,
  { skipped = 0, taken = candidates.rows.length } = {},
): Expectation | undefined {
  if (candidates.rows.length !== opposite.rows.length) return undefined
  const [up = [], down = []] = keyedRows([candidates, opposite])
  const balance = new Map<string, number>()
  const tip = (row: unknown, by: number): void => {
    const key = JSON.stringify(row)
    const left = (balance.get(key) ?? 0) + by
    if (left === 0) balance.delete(key)
    else balance.set(key, left)
  }
  const groups: Expectation['groups'][number][] = []
  let start = 0
  for (let end = 1; end <= up.length; end++) {
    tip(up[end - 1], 1)
    tip(down[end - 1], -1)
    if (balance.size > 0) continue
    const count = Math.min(end, skipped + taken) - Math.max(start, skipped)
    if (count > 0) groups.push({ start, end, count })
    start = end
  }
  return balance.size === 0 ? { candidates, groups } : undefined
}
