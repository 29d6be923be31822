import { prepareSingleQuery } from '../commands/request/context'
import type { Query } from '../language/syntax/tree'
import { exerciseProblems } from '../messages/exercises'
import { limits } from '../model/limits'
import { type Grid, refuse } from '../model/outcome'
import type { Value } from '../model/values/types'
import type { Workspace } from '../store/history/workspace'
import { runQuery } from '../store/queries/run-query'
import { weightOf } from '../store/tables/row'
import { type KeyedRow, keyedRows } from './cell-keys'
import type { ExpectedResult } from './expectation'

/** For each expected column, which of the answer's stands for it. */
type Mapping = readonly number[]

const mostMappingSteps = 300

const rowKeys = (rows: readonly KeyedRow[], mapping?: Mapping): string[] =>
  rows.map((row) => JSON.stringify(mapping ? mapping.map((at) => row[at]) : row))

/** The positions in `these` that `others` has no row for, counting repeats. */
function unmatched(these: readonly string[], others: readonly string[]): number[] {
  const left = new Map<string, number>()
  for (const key of others) left.set(key, (left.get(key) ?? 0) + 1)
  return [...these.keys()].filter((at) => {
    const key = these[at] as string
    const count = left.get(key) ?? 0
    left.set(key, count - 1)
    return count <= 0
  })
}

const columnOf = (rows: readonly KeyedRow[], at: number): string[] => rows.map((row) => row[at] as string)

/** Whether the answer is right with its columns in some order. */
export function meets({ result, candidates, groups }: ExpectedResult, answer: ResultSet): boolean {
  if (answer.columns.length !== result.columns.length || answer.rows.length !== result.rows.length) return false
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
  let steps = 0
  const search = (mapping: Mapping): boolean =>
    mapping.length === columns.length ||
    columns.some(
      (at) => !mapping.includes(at) && steps++ < mostMappingSteps && fits([...mapping, at]) && search([...mapping, at]),
    )
  return fits(columns) || search([])
}

/** The rows that the answer lacks and those it shouldn't have, with its columns paired as well as they can be. */
export function differences(expected: ResultSet, answer: ResultSet): { missing: number[]; extra: number[] } {
  const [wanted = [], given = []] = keyedRows([expected, answer])
  const mapping: number[] = []
  for (const column of expected.columns.keys()) {
    const values = columnOf(wanted, column)
    const free = [...answer.columns.keys()].filter((at) => !mapping.includes(at))
    const misses = free.map((at) => unmatched(values, columnOf(given, at)).length + (at === column ? 0 : 0.5))
    mapping.push(free[misses.indexOf(Math.min(...misses))] as number)
  }
  const [wantedKeys, givenKeys] = [rowKeys(wanted), rowKeys(given, mapping)]
  return { missing: unmatched(wantedKeys, givenKeys), extra: unmatched(givenKeys, wantedKeys) }
}

export interface ResultSet {
  readonly columns: Grid['columns']
  readonly rows: readonly (readonly Value[])[]
}

export function resultOfQuery(workspace: Workspace, query: Query): ResultSet {
  const limit = limits.maxRows + 1
  const compiled = prepareSingleQuery(workspace, query, limit)
  const rows: Value[][] = []
  let bytes = 0
  for (const row of runQuery(workspace.db, compiled, { limit })) {
    bytes += weightOf(row)
    if (rows.push(row) === limit || bytes > limits.answerBytes) refuse(exerciseProblems.tooManyRows())
  }
  return { columns: compiled.columns, rows }
}
