import { seedProblems, seedText } from '../../messages/seed'
import { refuse } from '../../model/refusal'
import { relationshipsFrom, uniqueKeysOf } from '../../model/schema/constraints'
import type { Table } from '../../model/schema/model'
import { positionsOf, refusesNull } from '../../model/schema/table'
import type { Value } from '../../model/values/value'
import type { Draft } from '../../store/history/draft'
import { type Ways, waysToPassChecks } from './check-rules'
import { columnSource } from './column-source'
import { ParentSource } from './parent-source'
import { oneOf } from './random'
import type { Attempt, Source } from './source'
import { newPerson, type Person } from './text-meanings'
import { UniqueKeyTracker } from './unique-key'
import { startOf } from './usual-ranges'

const mostTries = 500
/** A clash is first met with a whole new row, which keeps names and emails natural. */
const freshStarts = 2

/** Makes rows that honour the table's keys and relationships, and that are likely to pass its checks. */
export class RowMaker {
  private readonly ways: readonly Ways[]
  private readonly parents: ParentSource[] = []
  /** In the order that they fill a row. */
  private readonly sources: Source[] = []
  private readonly keys: readonly UniqueKeyTracker[]
  /** Keys that ran out of parents, which there is no use in searching again. */
  private readonly spent = new Set<UniqueKeyTracker>()
  private held = 0

  constructor(
    draft: Draft,
    private readonly table: Table,
  ) {
    this.ways = waysToPassChecks(table)
    const fixed = this.ways.flatMap((ways) => (ways.length === 1 ? ways.flat() : []))
    const filled = (): number[] => this.sources.flatMap(({ positions }) => positions)
    const relationships = relationshipsFrom(draft.schema, table.name).sort(
      (a, b) => b.child.columns.length - a.child.columns.length,
    )
    const selfReferences = relationships.filter(({ parent }) => parent.table === table.name)
    const addParents = (list: typeof relationships): void => {
      for (const relationship of list) {
        const source = new ParentSource(draft, table, relationship, filled())
        this.parents.push(source)
        this.sources.push(source)
      }
    }
    addParents(relationships.filter((relationship) => !selfReferences.includes(relationship)))
    const referring = selfReferences.flatMap(({ parent, child }) =>
      positionsOf(
        table,
        child.columns.filter((name) => !parent.columns.includes(name)),
      ),
    )
    const ends = table.columns.filter((column) => startOf(column, table.columns))
    for (const column of [...table.columns.filter((other) => !ends.includes(other)), ...ends]) {
      const at = table.columns.indexOf(column)
      if (filled().includes(at) || referring.includes(at)) continue
      this.sources.push(
        columnSource(
          draft,
          table,
          column,
          fixed.filter((rule) => rule.at === at),
        ),
      )
    }
    addParents(selfReferences)
    this.keys = uniqueKeysOf(draft.schema, table).map(
      ({ columns }) => new UniqueKeyTracker(draft, table, columns, this.sources),
    )
  }

  get refersToItself(): boolean {
    return this.parents.some(({ isSelf }) => isSelf)
  }

  get notes(): string[] {
    return this.parents.filter(({ fellShort }) => fellShort).map(({ relationship }) => seedText.leftNull(relationship))
  }

  /** The row holds its keys until it is discarded. */
  make(number: number, failures: number): Value[] {
    let attempt = this.start(number, failures)
    for (let tries = 1; ; tries++) {
      const current = attempt
      const unmet = this.unmetParent(current)
      const clash = this.keys.find((key) => !key.isFree(current))
      if (unmet) {
        if (tries > mostTries) refuse(seedProblems.parentsDisagree(unmet.relationship))
        attempt = this.start(number, failures)
      } else if (!clash) break
      else if (tries <= freshStarts) attempt = this.start(number, failures)
      else if (tries > mostTries) this.refuseMore(clash)
      else if (this.spent.has(clash) || !clash.retry(current, tries)) this.doWithoutParent(clash, current)
    }
    const row = Array.from(this.table.columns, (_, at) => attempt.cells[at] ?? null)
    for (const key of this.keys) key.take(row)
    this.held++
    return row
  }

  discard(row: readonly Value[]): void {
    for (const key of this.keys) key.release(row)
    this.spent.clear()
    this.held--
  }

  keep(row: readonly Value[]): void {
    for (const parent of this.parents) parent.adopt(row)
    if (this.refersToItself) this.spent.clear()
  }

  private start(number: number, failures: number): Attempt {
    let person: Person | undefined
    const attempt: Attempt = {
      number,
      failures,
      cells: [],
      rules: this.ways.flatMap((ways) => oneOf(ways)),
      person: () => {
        person ??= newPerson()
        return person
      },
    }
    for (const source of this.sources) source.fill(attempt, 0)
    return attempt
  }

  private unmetParent(attempt: Attempt): ParentSource | undefined {
    const lacksValue = (at: number): boolean => {
      const column = this.table.columns[at]
      return (attempt.cells[at] ?? null) === null && column !== undefined && refusesNull(this.table, column)
    }
    return this.parents.find((parent) => !parent.isMet(attempt) || parent.positions.some(lacksValue))
  }

  /** Only an optional one-to-one link may be left out. A pair with a missing half would be no use to anyone. */
  private doWithoutParent(key: UniqueKeyTracker, attempt: Attempt): void {
    const [source, another] = key.sources
    if (another || !(source instanceof ParentSource) || !source.doWithout(attempt)) this.refuseMore(key)
    this.spent.add(key)
  }

  private refuseMore(key: UniqueKeyTracker): never {
    const parents = this.parents.filter((parent) => !parent.isSelf && key.sources.includes(parent))
    const names = new Set(parents.map(({ relationship }) => relationship.parent.table))
    return refuse(seedProblems.tooFewValues(this.table.name, key.columns, this.held, [...names]))
  }
}
