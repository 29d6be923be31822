import { seedProblems, seedText } from '../../messages/seed'
import { refuse } from '../../model/outcome'
import { positionsOf, refusesNull, relationshipsFrom, type Table, typesOf, uniqueKeysOf } from '../../model/schema'
import { identityOf } from '../../model/values/identity'
import type { Value } from '../../model/values/types'
import type { Draft } from '../../store/history/draft'
import { allRows, rowsWithKeys } from '../../store/tables/read-rows'
import { type Key, keyReader } from '../../store/writes/keys'
import { type Ways, waysToPassChecks } from './check-rules'
import { columnSource } from './column-source'
import { ParentSource } from './parent-source'
import { between, oneOf } from './random'
import type { RowAttempt, ValueSource } from './source'
import { newPerson, type Person } from './text-meanings'
import { startOf } from './usual-ranges'

const mostTries = 500
/** A clash is first met with a whole new row, which keeps names and emails natural. */
const freshStarts = 2

/** Makes rows that honour the table's keys and relationships, and that are likely to pass its checks. */
export class RowMaker {
  private readonly ways: readonly Ways[]
  private readonly parents: ParentSource[] = []
  /** In the order that they fill a row. */
  private readonly sources: ValueSource[] = []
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

  private start(number: number, failures: number): RowAttempt {
    let person: Person | undefined
    const attempt: RowAttempt = {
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

  private unmetParent(attempt: RowAttempt): ParentSource | undefined {
    const lacksValue = (at: number): boolean => {
      const column = this.table.columns[at]
      return (attempt.cells[at] ?? null) === null && column !== undefined && refusesNull(this.table, column)
    }
    return this.parents.find((parent) => !parent.isMet(attempt) || parent.positions.some(lacksValue))
  }

  /** Only an optional one-to-one link may be left out. A pair with a missing half would be no use to anyone. */
  private doWithoutParent(key: UniqueKeyTracker, attempt: RowAttempt): void {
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

/** The keys of a larger table are looked up one by one, to spare memory. */
const mostLoadedRows = 50_000
const mostCombinations = 2_000_000
/** A prime above `mostCombinations`, so that stepping by it visits every combination once. */
const stride = 15_485_863

/** Knows which values of one unique key are taken. */
class UniqueKeyTracker {
  readonly sources: readonly ValueSource[]
  private readonly taken = new Set<string | undefined>()
  private readonly read: (row: readonly Value[]) => Key | undefined
  private readonly isLoaded: boolean
  private cursor = between(0, mostCombinations)

  constructor(
    private readonly draft: Draft,
    private readonly table: Table,
    readonly columns: readonly string[],
    sources: readonly ValueSource[],
  ) {
    const positions = positionsOf(table, columns)
    this.sources = sources.filter((source) => source.positions.some((at) => positions.includes(at)))
    this.read = keyReader(table, columns)
    this.isLoaded = draft.rowCount(table.name) <= mostLoadedRows
    if (!this.isLoaded) return
    const types = typesOf(table, columns)
    for (const { values } of allRows(draft.db, table, columns)) this.taken.add(identityOf(values, types))
  }

  isFree({ cells }: RowAttempt): boolean {
    const key = this.read(cells as Value[])
    if (!key) return true
    if (this.taken.has(key.identity)) return false
    if (this.isLoaded) return true
    return [...rowsWithKeys(this.draft, this.table, this.columns, new Map([[key.identity, key.values]]))].length === 0
  }

  take(row: readonly Value[]): void {
    this.taken.add(this.read(row)?.identity)
  }

  release(row: readonly Value[]): void {
    this.taken.delete(this.read(row)?.identity)
  }

  /** Changes the key's cells, by going through every combination if they can be listed. False if none is free. */
  retry(attempt: RowAttempt, clashes: number): boolean {
    const combinations = this.sources.reduce((product, { size }) => product * (size ?? Number.POSITIVE_INFINITY), 1)
    if (combinations > mostCombinations) {
      for (const source of this.sources) source.fill(attempt, clashes)
      return true
    }
    for (let step = 0; step < combinations; step++) {
      this.cursor = (this.cursor + stride) % combinations
      let rest = this.cursor
      for (const source of this.sources) {
        const size = source.size ?? 1
        source.fill(attempt, clashes, rest % size)
        rest = Math.floor(rest / size)
      }
      if (this.isFree(attempt)) return true
    }
    return false
  }
}
