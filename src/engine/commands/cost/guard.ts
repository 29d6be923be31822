import { costProblems } from '../../messages/cost'
import { StorageError } from '../../model/database'
import { Refusal, refuse } from '../../model/refusal'
import { unless } from '../../model/unless'
import type { CompiledQuery } from '../../sql/compile-query'
import type { Workspace } from '../../store/history/workspace'
import { diagnose } from './diagnose'
import { Estimator, totalWork } from './estimate'
import { remembered } from './probes'
import { refuseIfUnplannable, surveyQuery, withProbes } from './survey'
import { upperBound } from './upper-bound'

/** In steps, of which the storage takes about 40 million a second. */
const mostWork = { query: 100_000_000, input: 250_000_000, unmeasured: 60_000_000 }
const smallWork = 4_000_000
const trivialWork = 3_000

/** What the queries of one input may still cost. */
export class CostBudget {
  private measured = 0
  private unmeasured = 0

  /** Upper bounds are far too high to refuse by, so they draw on an allowance of their own. After it, work is measured. */
  admits(bound: number, most: number): boolean {
    if (bound <= trivialWork) return true
    if (!(bound <= most) || this.unmeasured + bound > mostWork.unmeasured) return false
    this.unmeasured += bound
    return true
  }

  spend(work: number): void {
    this.measured += work
    if (this.measured > mostWork.input) refuse(costProblems.inputTooCostly())
  }
}

const verdicts = new WeakMap<object, Map<string, number>>()

/**
 * Refuses a query that would run for much over two seconds, since nothing can stop it once it starts. It looks only
 * as closely as it must: at the row counts, then at the plan, then at the data. `limit` is the most rows to be read.
 */
export function guardCost(
  workspace: Workspace,
  compiled: CompiledQuery,
  budget: CostBudget,
  { limit }: { limit?: number } = {},
): void {
  const bound = upperBound(workspace, compiled.resolution)
  refuseIfUnplannable(bound)
  const isPlainRead = bound.sources <= 1 && bound.work < bound.rows * 50
  if (budget.admits(bound.work, isPlainRead ? mostWork.query : smallWork)) return

  const known = remembered(verdicts, workspace)
  const key = JSON.stringify([limit, compiled.sql, compiled.constants])
  const remembers = known.get(key)
  if (remembers !== undefined && budget.admits(remembers, mostWork.query)) return

  const survey = unless(StorageError, () => surveyQuery(workspace, compiled))
  if (!survey) return
  const planned = totalWork(new Estimator(survey).estimate(limit))
  if (budget.admits(planned, smallWork)) {
    known.set(key, planned)
    return
  }

  const probed = withProbes(survey)
  const estimate = new Estimator(probed).estimate(limit)
  const work = Math.min(totalWork(estimate), planned || Infinity)
  if (!(work <= mostWork.query)) throw new Refusal(diagnose(probed, estimate.peak))
  known.set(key, work)
  budget.spend(work + probed.probes.spent)
}
