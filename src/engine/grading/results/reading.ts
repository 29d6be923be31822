import { resolveQuery } from '../../language/resolve/resolve-query'
import type { Query } from '../../language/syntax/tree'
import { Refusal } from '../../model/outcome'
import type { Schema } from '../../model/schema'
import { unless } from '../../model/unless'
import { haveSameRows, meets } from './compare'
import { type Expectation, inAnyOrder, inOrderOf, inThisOrder } from './expectation'
import { settled, tieBroken, uncut, withRanks, withSkippedRows } from './query-forms'
import type { Data, ResultSet, Side } from './result-set'

type BothWays = readonly [Side, Side]

function runBoth(data: Data, [one, other]: BothWays): [ResultSet, ResultSet] | undefined {
  return unless(Refusal, () => [data.run(one), data.run(other)])
}

function bothWays(query: Query, schema: Schema): BothWays {
  const resolution = unless(Refusal, () => resolveQuery(query, schema))
  const way = (descending: boolean): Side => ({ query: resolution ? tieBroken(resolution, descending) : query, schema })
  return [way(false), way(true)]
}

/**
 * What a query means once chance is set aside, found by running forms of it in which every tie falls one way and then
 * the other. A form that can't run, as when too many rows lie past a LIMIT, is done without.
 */
export class Reading {
  readonly steady: Side
  readonly broken: BothWays
  private readonly uncut?: BothWays
  /** Pairs that have the same rows unless a tie decides something. */
  private readonly witnesses: readonly BothWays[]

  constructor(
    private readonly written: Side,
    sortsLists: boolean,
  ) {
    const { schema } = written
    const query = settled(resolveQuery(written.query, schema), sortsLists)
    const [skipping, ranking] = [withSkippedRows(query), withRanks(query)]
    this.steady = { query, schema }
    this.broken = bothWays(query, schema)
    if (query.limit ?? query.offset) this.uncut = bothWays(uncut(query), schema)
    this.witnesses = [
      this.broken,
      ...(skipping === query ? [] : [bothWays(skipping, schema)]),
      ...(ranking === query ? [] : [[this.broken[0], bothWays(ranking, schema)[0]] as const]),
    ]
  }

  /** `written` is the result of the query as it was written. */
  expectationOn(data: Data, written: ResultSet): Expectation {
    const result = unless(Refusal, () => data.run(this.steady)) ?? written
    const { orderBy, offset } = this.steady.query
    if (orderBy.length === 0) return inAnyOrder(result)
    const skipped = offset ? (offset.kind === 'number' ? Number(offset.text) : undefined) : 0
    const whole = skipped !== undefined && this.uncut && runBoth(data, this.uncut)
    const tied = whole ? inOrderOf(...whole, { skipped, taken: result.rows.length }) : undefined
    const broken = tied ? undefined : runBoth(data, this.broken)
    return tied ?? (broken && inOrderOf(...broken)) ?? inThisOrder(result)
  }

  /** Whether its rows are the same however ties fall, in whatever order the data is stored, and a moment later. */
  isSingleOn(data: Data, written: ResultSet): boolean {
    const agree = (pair: BothWays): boolean => {
      const results = runBoth(data, pair)
      return !results || haveSameRows(...results)
    }
    if (!this.witnesses.every(agree)) return false
    const expectation = this.expectationOn(data, written)
    const [first, ...others] = [data, ...(data.reordered?.() ?? [])].flatMap(
      (each) => unless(Refusal, () => each.run(this.steady)) ?? [],
    )
    if (first && !others.every((result) => haveSameRows(result, first) && meets(expectation, result))) return false
    return haveSameRows(written, unless(Refusal, () => data.run(this.written)) ?? written)
  }
}
