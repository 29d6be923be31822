import { between, oneOf, restartRandom } from '../../commands/seed/random'
import { parseExpression } from '../../language/parse'
import { resolveQuery } from '../../language/resolve/resolve-query'
import { readsClock } from '../../language/schema/checks'
import { structureText } from '../../messages/exercises'
import { sameName } from '../../model/names'
import { type Grid, Refusal } from '../../model/outcome'
import { type Column, checksOf, refusesNull, type Table } from '../../model/schema'
import { unless } from '../../model/unless'
import { identityOf } from '../../model/values/identity'
import { mentionValue } from '../../model/values/spelling'
import type { Value } from '../../model/values/types'
import type { Workspace } from '../../store/history/workspace'
import { defaultOf } from '../../store/writes/row-builder'
import { callsRandom } from '../results/query-forms'
import { type Cells, gridOf } from '../results/result-set'
import { Clues } from '../search/clues'
import { rowChecksOf } from '../search/rules'
import { poolOf } from '../search/values'
import type { Counterexample } from '../verdict'
import type { Flaw } from './structure'

// What two tables with the same columns do to a new row: which they accept, and what they fill in.

export interface RowFlaw extends Flaw {
  readonly counterexample?: Counterexample
}

const rounds = 1_500

function filledIn(workspace: Workspace, table: Table, column: Column): { key?: string; words: string } {
  const expression = column.default === undefined ? undefined : parseExpression(column.default)
  if (expression && callsRandom(expression)) return { key: 'random', words: structureText.varyingDefault }
  const value = unless(Refusal, () => defaultOf(workspace, table, column)()) ?? null
  if (expression && readsClock(expression))
    return { key: `clock ${/^\d{4}-\d\d-\d\d/.exec(String(value))}`, words: structureText.varyingDefault }
  return { key: identityOf([value], [column.type]), words: `\`${mentionValue(value, column.type)}\`` }
}

/** Tries the constants of both sides' checks and their neighbours, changing one cell at a time of a row that passes. */
function disputedRow(
  workspace: Workspace,
  table: Table,
  own: Table,
): { row: Cells; checked: number[]; isGood: boolean } | undefined {
  const [ours, theirs] = [rowChecksOf(workspace, table), rowChecksOf(workspace, own)]
  const clues = new Clues()
  for (const { side } of [...ours, ...theirs]) unless(Refusal, () => clues.read(resolveQuery(side.query, side.schema)))
  for (const [at, column] of table.columns.entries()) clues.pass(own.columns[at] as Column, column)
  const pools = table.columns.map((column, at): Value[] => {
    const { hits, neighbours, usual } = poolOf(column, clues, [], table.primaryKey.includes(column.name))
    const values = [...usual, ...hits, ...neighbours, ...(column.type === 'text' ? [''] : [])]
    return refusesNull(table, column) || refusesNull(own, own.columns[at] as Column) ? values : [...values, null]
  })
  const checked = [...new Set([...ours, ...theirs].flatMap(({ positions }) => positions))].sort((a, b) => a - b)
  const failures = (row: Cells, checks: typeof ours): number => checks.filter(({ passes }) => !passes(row)).length
  restartRandom(1, 0)
  let base: Cells = pools.map(([first = null]) => first)
  for (let round = 0; round < rounds && checked.length > 0; round++) {
    const at = oneOf(checked)
    const other = oneOf(checked)
    const borrows =
      between(1, 5) === 1 && base[other] !== null && table.columns[other]?.type === table.columns[at]?.type
    const row = base.with(at, (borrows ? base[other] : oneOf(pools[at] ?? [])) ?? null)
    const [ourFailures, theirFailures] = [failures(row, ours), failures(row, theirs)]
    if ((ourFailures === 0) !== (theirFailures === 0)) return { row, checked, isGood: ourFailures === 0 }
    if (ourFailures + theirFailures <= failures(base, ours) + failures(base, theirs)) base = row
  }
  return undefined
}

/** `CHECK (x IS NOT NULL)` does what NOT NULL does. */
function takesNull(workspace: Workspace, table: Table): boolean[] {
  const checks = rowChecksOf(workspace, table)
  const nulls = table.columns.map(() => null)
  return table.columns.map(
    (column, at) =>
      !refusesNull(table, column) &&
      checks.every(({ positions, passes }) => positions.length > 1 || positions[0] !== at || passes(nulls)),
  )
}

export function rowRuleFlaw(workspace: Workspace, table: Table, given: Table): RowFlaw | undefined {
  const own = {
    ...given,
    columns: table.columns.map(({ name }) => given.columns.find((other) => sameName(other.name, name)) as Column),
  }
  const [wantedNulls, givenNulls] = [takesNull(workspace, table), takesNull(workspace, own)]
  for (const [at, column] of table.columns.entries()) {
    const name = `${table.name}.${column.name}`
    if (wantedNulls[at] !== givenNulls[at])
      return { difference: 'not-null', words: structureText.notNull(name, !wantedNulls[at]) }
    const [wanted, found] = [filledIn(workspace, table, column), filledIn(workspace, own, own.columns[at] as Column)]
    if (wanted.key !== found.key)
      return { difference: 'default', words: structureText.default(name, wanted.words, found.words) }
  }
  const conditionsOf = (each: Table): string => JSON.stringify(checksOf(each).map(({ expr }) => expr))
  const disputed = conditionsOf(table) === conditionsOf(own) ? undefined : disputedRow(workspace, table, own)
  if (!disputed) return undefined
  const { row, checked, isGood } = disputed
  const outcome = (accepts: boolean): Grid => ({
    columns: [{ name: structureText.outcome }],
    values: [[structureText.acceptance(accepts)]],
  })
  const grid = gridOf({ columns: table.columns.map(({ name, type }) => ({ name, type })), rows: [row] })
  return {
    difference: 'check',
    words: structureText.check(table.name, isGood),
    counterexample: {
      tables: [{ name: table.name, ...grid, relevant: checked }],
      expected: outcome(isGood),
      actual: outcome(!isGood),
    },
  }
}
