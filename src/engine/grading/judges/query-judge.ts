import { resolveQuery } from '../../language/resolve/resolve-query'
import { verdictText } from '../../messages/exercises'
import { Refusal } from '../../model/outcome'
import { missOf } from '../results/difference'
import { type Mismatch, QueryPair } from '../results/query-pair'
import { attempted, type ResultSet, type Side } from '../results/result-set'
import { Clues } from '../search/clues'
import { Domain } from '../search/domain'
import { Search, shapeOf } from '../search/search'
import { Trials } from '../search/trials'
import type { Finding, Marking } from '../verdict'
import {
  doesNotRun,
  exerciseBroken,
  failure,
  type Miss,
  onHiddenData,
  onTemplate,
  withCounterexample,
} from './findings'
import { followsTheData } from './perturbed'
import type { Bench } from './script'
import { queryDataset, storedData } from './stored-data'

const rounds = 500

/** A computed column's header may be a piece of the solution's text, and so may an alias. */
function anonymous({ query, schema }: Side, result: ResultSet): ResultSet {
  const resolved = resolveQuery(query, schema).results.get(query) ?? []
  const columns = result.columns.map(({ type }, at) => ({
    name: resolved[at]?.origin?.column.name ?? verdictText.column(at + 1),
    type,
  }))
  return { ...result, columns }
}

function describe(solution: Side, { expected: named, actual }: Mismatch): Miss {
  const expected = anonymous(solution, named)
  return actual instanceof Refusal
    ? failure(expected, actual.problem)
    : { ...missOf(expected, actual), expected, actual }
}

/** The answer runs first, so that a runaway is refused before anything else is paid for. */
export function judgeQuery(bench: Bench, marking: Marking, solution: Side, answer: Side): Finding | undefined {
  const { workspace, budget } = bench
  const template = storedData(bench)
  const given = attempted(() => template.run(answer))
  if (given instanceof Refusal) return doesNotRun(given.problem)
  const pair = new QueryPair(solution, answer)
  const comparison = pair.compare(template, given)
  if (!comparison) return exerciseBroken
  const miss = comparison.outcome === 'same' ? undefined : onTemplate(describe(solution, comparison))
  if (miss?.difference === 'column-count') return miss

  const clues = new Clues().read(resolveQuery(solution.query, solution.schema))
  const { foldsCase } = clues
  clues.read(resolveQuery(answer.query, answer.schema))
  // An answer that ignores case is only being careful.
  clues.foldsCase = foldsCase
  const domain = new Domain(workspace, clues)
  const failsHidden = (): boolean =>
    marking.datasets.some(
      (dataset) =>
        queryDataset(bench, dataset, [solution, answer], (data) => pair.compare(data))?.outcome === 'different',
    )

  if (marking.judge === 'template') {
    if (miss) return miss
    if (failsHidden()) return onHiddenData
    if (followsTheData(bench, domain, pair, comparison.expected, given)) return undefined
    return { difference: 'rows', verdict: verdictText.onlyThisData, rightOnTemplate: true }
  }

  const wrong = comparison.outcome === 'different' ? miss : undefined
  const trials = new Trials(workspace, budget, [...domain.read], [solution, answer])
  const search = new Search(domain, budget)
  const found = search.find(trials.arePossible() ? rounds : 0, (database) => {
    const data = trials.on(database)
    const compared = data && pair.compare(data)
    if (!compared || compared.outcome === 'undecided') return undefined
    if (compared.outcome === 'same') return { shape: shapeOf(compared.expected) }
    return Trials.isAboutData(compared.actual) ? { shape: '', mismatch: compared } : undefined
  })
  if (found) return withCounterexample(wrong, domain, found.database, describe(solution, found.mismatch))
  // Where the template decides nothing, some other data must have.
  if (wrong || (miss && search.telling.length === 0)) return miss
  const isOpen =
    pair.mayLeaveOrderOpen() &&
    search.telling.some((database) => {
      const data = trials.on(database)
      return data && pair.leavesOrderOpen(data)
    })
  if (isOpen) return { difference: 'open-order', verdict: verdictText.openOrder, rightOnTemplate: true }
  return failsHidden() ? onHiddenData : undefined
}
