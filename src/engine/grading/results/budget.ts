import { CostBudget } from '../../commands/cost/budget'
import type { Problem } from '../../model/outcome'

/** In the cost guard's steps. A search is charged upper bounds, which are far above what it really takes. */
const mostWork = { check: 300_000_000, search: 120_000_000, run: 8_000_000 }

/** What one check may cost: its runs on the template, and then its search. */
export class CheckBudget extends CostBudget {
  used = 0
  private searched = 0

  override admits(bound: number, most: number): boolean {
    const isAdmitted = super.admits(bound, most)
    if (isAdmitted) this.used += bound
    return isAdmitted
  }

  override spend(work: number, problem?: () => Problem): void {
    this.used += work
    super.spend(work, problem)
  }

  get isSpent(): boolean {
    return this.used >= mostWork.check || this.searched >= mostWork.search
  }

  /** Charges for a run on made-up data, unless it is too costly to try. */
  affords(work: number): boolean {
    if (this.isSpent || !(work <= mostWork.run)) return false
    this.charge(work)
    return true
  }

  charge(work: number): void {
    this.used += work
    this.searched += work
  }
}
