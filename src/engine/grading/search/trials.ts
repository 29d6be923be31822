import { exerciseProblems } from '../../messages/exercises'
import { queryMessages } from '../../messages/query'
import { Refusal } from '../../model/outcome'
import type { Table } from '../../model/schema'
import { unless } from '../../model/unless'
import type { Workspace } from '../../store/history/workspace'
import type { CheckBudget } from '../results/budget'
import type { Data, ResultSet, Side } from '../results/result-set'
import { type TinyDatabase, TinyStorage } from './tiny-database'

/** The storage's own limits, which say nothing of whether an answer is right. */
const limitCodes = [
  exerciseProblems.tooManyRows,
  queryMessages.tooManyTables,
  queryMessages.tooDeep,
  queryMessages.tooLarge,
  queryMessages.valueTooLarge,
  queryMessages.integerOverflow,
  queryMessages.notRunnable,
].map((problem) => problem().code)
const slightWork = 60_000
const endlessWork = 20_000_000

/** Runs of some queries on made-up databases, each charged to the check's budget. */
export class Trials {
  private readonly storage: TinyStorage
  private readonly costs = new Map<string, number>()
  /** A recursion has no useful bound, so a run is taken to cost what the check has so far. */
  private readonly recursionWork: number

  constructor(
    workspace: Workspace,
    private readonly budget: CheckBudget,
    private readonly tables: readonly Table[],
    private readonly sides: readonly Side[],
  ) {
    this.storage = new TinyStorage(workspace, tables)
    this.recursionWork = budget.used
  }

  static isAboutData(outcome: ResultSet | Refusal): boolean {
    return !(outcome instanceof Refusal && limitCodes.includes(outcome.problem.code))
  }

  /** Reading from a parameter makes a statement longer and deeper, which may be too much. */
  arePossible(): boolean {
    return this.sides.every((side) => unless(Refusal, () => this.storage.compile(side)))
  }

  /** Undefined if running the queries on it would cost too much. */
  on(database: TinyDatabase): Data | undefined {
    // Most queries are cheap even if every table is as long as the longest, and that takes few bounds to tell.
    const sizes = this.tables.map((table) => database.get(table)?.length ?? 0)
    const rough = this.costAt(sizes.map(() => Math.max(...sizes)))
    const cost = rough <= slightWork ? rough : this.costAt(sizes)
    if (!this.budget.affords(cost)) return undefined
    return this.storage.holding(database, ({ problem }) => {
      if (problem.code === 'endless_recursion' || problem.code === 'too_many_rows') this.budget.charge(endlessWork)
    })
  }

  private costAt(sizes: readonly number[]): number {
    const costOf = (side: Side): number =>
      this.storage.compile(side).recursions.length > 0 ? this.recursionWork : this.storage.boundAt(side, sizes)
    const cost = this.costs.get(sizes.join()) ?? this.sides.reduce((sum, side) => sum + costOf(side), 0)
    this.costs.set(sizes.join(), cost)
    return cost
  }
}
