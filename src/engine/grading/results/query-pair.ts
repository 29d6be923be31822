import { Refusal } from '../../model/outcome'
import { unless } from '../../model/unless'
import { areIdentical, meets } from './compare'
import { inAnyOrder, inThisOrder } from './expectation'
import { goesByOrder, hasUnorderedList, reliesOnInnerOrder, withNullsMoved } from './query-forms'
import { Reading } from './reading'
import { attempted, type Data, type ResultSet, type Side } from './result-set'

export interface Mismatch {
  readonly expected: ResultSet
  readonly actual: ResultSet | Refusal
}

export type Comparison =
  | { readonly outcome: 'same'; readonly expected: ResultSet }
  /** `undecided` if the solution has no single answer on this data. */
  | (Mismatch & { readonly outcome: 'different' | 'undecided' })

export function hasSingleAnswer(side: Side, data: Data): boolean {
  return new Reading(side, false).isSingleOn(data, data.run(side))
}

/** A solution and an answer, to be compared on one database after another. */
export class QueryPair {
  /** Real databases disagree on where NULLs sort, so a solution that doesn't say is read each way. */
  private readonly wanted: readonly Reading[]
  private readonly given: Reading

  constructor(
    readonly solution: Side,
    readonly answer: Side,
  ) {
    const { query, schema } = solution
    const sortsLists = hasUnorderedList(query)
    this.wanted = [query, ...withNullsMoved(query)].map((each) => new Reading({ query: each, schema }, sortsLists))
    this.given = new Reading(answer, sortsLists)
  }

  /** Undefined where the solution fails. `known` saves running the answer again. */
  compare(data: Data, known?: ResultSet): Comparison | undefined {
    const expected = unless(Refusal, () => data.run(this.solution))
    if (!expected) return undefined
    const actual = known ?? attempted(() => data.run(this.answer))
    if (!(actual instanceof Refusal)) {
      const { orderBy, limit } = this.solution.query
      const steady = (): ResultSet => unless(Refusal, () => data.run(this.given.steady)) ?? actual
      const isRight =
        areIdentical(expected, actual) ||
        meets(orderBy.length > 0 ? inThisOrder(expected) : inAnyOrder(expected), actual) ||
        this.allows(data, expected, [actual, steady()])
      if (isRight) return { outcome: 'same', expected }
      // A LIMIT with no ORDER BY leaves open which rows, but not how many.
      if (limit && orderBy.length === 0 && expected.rows.length !== actual.rows.length)
        return { outcome: 'different', expected, actual }
    }
    return { outcome: this.isSingleOn(data, expected) ? 'different' : 'undecided', expected, actual }
  }

  mayLeaveOrderOpen(): boolean {
    const { query } = this.answer
    return (this.solution.query.orderBy.length > 0 || goesByOrder(query)) && !reliesOnInnerOrder(query)
  }

  /** Whether the answer is right on this data only because its ties happen to fall as they do. */
  leavesOrderOpen(data: Data): boolean {
    const expected = unless(Refusal, () => data.run(this.solution))
    if (!expected) return false
    const results = this.given.broken.flatMap((side) => unless(Refusal, () => data.run(side)) ?? [])
    const isWrong = (result: ResultSet): boolean =>
      !areIdentical(expected, result) && !this.allows(data, expected, [result])
    return results.some(isWrong) && this.isSingleOn(data, expected)
  }

  private allows(data: Data, expected: ResultSet, results: readonly ResultSet[]): boolean {
    return this.wanted.some((reading) => {
      const expectation = reading.expectationOn(data, expected)
      return results.some((result) => meets(expectation, result))
    })
  }

  private isSingleOn(data: Data, expected: ResultSet): boolean {
    return this.wanted[0]?.isSingleOn(data, expected) ?? true
  }
}
