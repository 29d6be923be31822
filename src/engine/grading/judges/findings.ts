import { differenceText, verdictText } from '../../messages/exercises'
import type { Grid, Problem } from '../../model/outcome'
import { type Cells, gridOf, type ResultSet } from '../results/result-set'
import type { Domain } from '../search/domain'
import { inStoredOrder, type TinyDatabase } from '../search/tiny-database'
import type { Counterexample, Difference, ExampleTable, Finding } from '../verdict'

const shownRows = 10
const mostExampleRows = 300

export const exerciseBroken: Finding = {
  difference: 'exercise-broken',
  verdict: verdictText.exerciseBroken,
  rightOnTemplate: false,
}

export const onHiddenData: Finding = {
  difference: 'hidden-data',
  verdict: verdictText.hiddenData,
  rightOnTemplate: true,
}

export function doesNotRun(error: Problem): Finding {
  return { difference: 'error', verdict: verdictText.doesNotRun, rightOnTemplate: false, error }
}

/** How two results, or a table after two changes, differ. */
export interface Miss {
  readonly difference: Difference
  readonly words: string
  readonly expected: ResultSet
  readonly actual: ResultSet
  readonly missing?: readonly Cells[]
  readonly extra?: readonly Cells[]
  readonly changed?: string
  readonly error?: Problem
}

export function failure(expected: ResultSet, error: Problem): Miss {
  return { difference: 'error', words: differenceText.fails, expected, actual: { columns: [], rows: [] }, error }
}

export function onTemplate({ difference, words, expected, actual, missing = [], extra = [] }: Miss): Finding {
  const some = ({ columns }: ResultSet, rows: readonly Cells[]): Grid | undefined =>
    rows.length > 0 ? gridOf({ columns, rows }, shownRows) : undefined
  return {
    difference,
    verdict: verdictText.notYet(words),
    rightOnTemplate: false,
    missing: some(expected, missing),
    extra: some(actual, extra),
  }
}

function exampleTables({ read, columns }: Domain, database: TinyDatabase): ExampleTable[] {
  return [...database].flatMap(([table, rows]) => {
    if (rows.length === 0 && !read.has(table)) return []
    const relevant = table.columns.flatMap((column, at) =>
      read.has(table) && (columns.has(column) || table.primaryKey.includes(column.name)) ? at : [],
    )
    const headers = table.columns.map(({ name, type }) => ({ name, type }))
    const grid = gridOf({ columns: headers, rows: inStoredOrder(table, rows) }, Infinity)
    const isBare = read.has(table) && relevant.length === 0
    return { name: table.name, ...grid, relevant: isBare ? [...headers.keys()] : relevant }
  })
}

/** Adds a counterexample to what is wrong on the template, or stands alone if nothing is. */
export function withCounterexample(
  finding: Finding | undefined,
  domain: Domain,
  database: TinyDatabase,
  miss: Miss,
): Finding {
  const { difference, words, changed, error } = miss
  const counterexample: Counterexample = {
    tables: exampleTables(domain, database),
    expected: gridOf(miss.expected, mostExampleRows),
    actual: gridOf(miss.actual, mostExampleRows),
    changed,
    error,
  }
  return {
    ...(finding ?? { difference, verdict: verdictText.onOtherData(words), rightOnTemplate: true }),
    counterexample,
  }
}
