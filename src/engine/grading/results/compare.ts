import { sameValue } from '../../model/values/identity'
import { type KeyedRow, keyedRows } from './cell-keys'
import type { Expectation } from './expectation'
import type { ResultSet } from './result-set'

/** For each expected column, which of the answer's stands for it. */
export type Mapping = readonly number[]

const mostMappingSteps = 1_000

export const rowKeys = (rows: readonly KeyedRow[], mapping?: Mapping): string[] =>
  rows.map((row) => JSON.stringify(mapping ? mapping.map((at) => row[at]) : row))

/** The positions in `these` that `others` has no row for, counting repeats. */
export function unmatched(these: readonly string[], others: readonly string[]): number[] {
  const left = new Map<string, number>()
  for (const key of others) left.set(key, (left.get(key) ?? 0) + 1)
  return [...these.keys()].filter((at) => {
    const key = these[at] as string
    const count = left.get(key) ?? 0
    left.set(key, count - 1)
    return count <= 0
  })
}

/** Cell for cell. */
export function areIdentical(a: ResultSet, b: ResultSet): boolean {
  return (
    a.columns.length === b.columns.length &&
    a.rows.length === b.rows.length &&
    a.rows.every((row, at) => row.every((value, column) => sameValue(value, b.rows[at]?.[column])))
  )
}

/** The rows may come in any order, but not the columns. */
export function haveSameRows(a: ResultSet, b: ResultSet): boolean {
  if (a.rows.length !== b.rows.length) return false
  if (areIdentical(a, b)) return true
  const [these = [], those = []] = keyedRows([a, b])
  return unmatched(rowKeys(these), rowKeys(those)).length === 0
}

/** Whether the answer is right with its columns in some order. */
export function meets({ candidates, groups }: Expectation, answer: ResultSet): boolean {
  const rowCount = groups.reduce((sum, { count }) => sum + count, 0)
  if (answer.columns.length !== candidates.columns.length || answer.rows.length !== rowCount) return false
  const [pool = [], given = []] = keyedRows([candidates, answer])
  // The first `mapping.length` columns must fit by themselves, which cuts the search short.
  const fits = (mapping: Mapping): boolean => {
    const [wanted, found] = [rowKeys(pool, [...mapping.keys()]), rowKeys(given, mapping)]
    let next = 0
    return groups.every(({ start, end, count }) => {
      next += count
      return unmatched(found.slice(next - count, next), wanted.slice(start, end)).length === 0
    })
  }
  const columns = [...answer.columns.keys()]
  if (fits(columns)) return true
  const contents = columns.map((at) => rowKeys(given, [at]).join())
  const partners = columns.map((column) => {
    const values = new Set(pool.map((row) => row[column]))
    return columns.filter((at) => given.every((row) => values.has(row[at])))
  })
  let steps = 0
  // Of the columns that hold the very same values, trying one is trying all.
  const search = (mapping: Mapping): boolean =>
    mapping.length === columns.length ||
    (partners[mapping.length] ?? [])
      .filter((at) => !mapping.includes(at))
      .filter((at, place, free) => free.findIndex((other) => contents[other] === contents[at]) === place)
      .some((at) => steps++ < mostMappingSteps && fits([...mapping, at]) && search([...mapping, at]))
  return search([])
}
