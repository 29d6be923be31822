import type { OrderTerm, Query } from '../language/syntax/tree'
import { nowhere } from '../language/table-query'
import { Refusal } from '../model/outcome'
import type { Workspace } from '../store/history/workspace'
import { keyedRows } from './cell-keys'
import { type ResultSet, resultOfQuery } from './compare'

/** A right answer is, for each group in turn, `count` of the rows from `start` up to `end`, in any order. */
export interface ExpectedResult {
  readonly result: ResultSet
  /** The rows that groups refer to. With a LIMIT there may be more of them than the result has. */
  readonly candidates: ResultSet
  readonly groups: readonly { readonly start: number; readonly end: number; readonly count: number }[]
}

export function expectationOf(workspace: Workspace, solution: Query): ExpectedResult {
  const result = resultOfQuery(workspace, solution)
  const count = result.rows.length
  if (solution.orderBy.length === 0) return { result, candidates: result, groups: [{ start: 0, end: count, count }] }
  // Past the solution's LIMIT may lie too many rows to read. Ties that it cuts through are then not looked for.
  const skipped = solution.offset ? (solution.offset.kind === 'number' ? Number(solution.offset.text) : undefined) : 0
  const uncut =
    skipped === undefined
      ? undefined
      : tieGroups(workspace, { ...solution, limit: undefined, offset: undefined }, result, skipped)
  const oneByOne = result.rows.map((_, start) => ({ start, end: start + 1, count: 1 }))
  return uncut ?? tieGroups(workspace, solution, result, 0) ?? { result, candidates: result, groups: oneByOne }
}

/**
 * Breaks the ties of the ORDER BY one way and then the other. Tied rows swap places, so a group ends wherever
 * both runs have given the same rows so far.
 */
function tieGroups(workspace: Workspace, query: Query, result: ResultSet, skipped: number): ExpectedResult | undefined {
  const run = (descending: boolean): ResultSet => {
    const tieBreaks = result.columns.map(
      (_, at): OrderTerm => ({
        expression: { kind: 'number', text: String(at + 1), ...nowhere },
        descending,
        ...nowhere,
      }),
    )
    return resultOfQuery(workspace, { ...query, orderBy: [...query.orderBy, ...tieBreaks] })
  }
  try {
    const candidates = run(false)
    const [up = [], down = []] = keyedRows([candidates, run(true)])
    const balance = new Map<string, number>()
    const tip = (row: unknown, by: number): void => {
      const key = JSON.stringify(row)
      const left = (balance.get(key) ?? 0) + by
      if (left === 0) balance.delete(key)
      else balance.set(key, left)
    }
    const groups: ExpectedResult['groups'][number][] = []
    let start = 0
    for (let end = 1; end <= up.length; end++) {
      tip(up[end - 1], 1)
      tip(down[end - 1], -1)
      if (balance.size > 0) continue
      const count = Math.min(end, skipped + result.rows.length) - Math.max(start, skipped)
      if (count > 0) groups.push({ start, end, count })
      start = end
    }
    return balance.size === 0 ? { result, candidates, groups } : undefined
  } catch (error) {
    if (error instanceof Refusal) return undefined
    throw error
  }
}
