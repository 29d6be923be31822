import { between, oneOf, restartRandom } from '../../commands/seed/random'
import type { Table } from '../../model/schema'
import type { CheckBudget } from '../results/budget'
import type { Cells, ResultSet } from '../results/result-set'
import { Builder, chance } from './builder'
import type { Domain } from './domain'
import type { Rules } from './rules'
import { rowCountOf, type TinyDatabase } from './tiny-database'

/** What one database showed. `shape` says roughly what the solution did with it. Undefined if it decides nothing. */
export type Experiment<M> = (database: TinyDatabase) => { readonly shape: string; readonly mismatch?: M } | undefined

export interface Separation<M> {
  readonly database: TinyDatabase
  readonly mismatch: M
}

const seed = 1
const keptPerShape = 3
/** Besides the rows that a `LIMIT` or a count asks for. */
const mostRowsKept = 20
/** Making a row takes far longer than querying it, so large databases get fewer rounds. */
const mostRowsMade = 16_000

/** Results of one shape are much alike: as many rows, with repeats and NULLs in the same places. */
export function shapeOf({ columns, rows }: ResultSet): string {
  const kinds = columns.slice(0, 4).map((_, at) => {
    const values = new Set(rows.map((row) => row[at]))
    return `${Math.min(values.size, 2)}${values.has(null) ? 'n' : ''}${values.has(0n) ? 'z' : ''}`
  })
  return rows.length === 0 ? '' : `${Math.min(rows.length, 4)} ${kinds.join()}`
}

/** One fewer than a size that matters, or up to two more. */
const nearSize = ({ clues }: Domain): number => oneOf([...clues.sizes]) + oneOf([-1, 0, 0, 1, 1, 2])

function fresh(domain: Domain): TinyDatabase {
  const builder = new Builder(domain)
  const most = oneOf([1, 2, 3, 4, 6])
  const tables = domain.tables.filter((table) => domain.read.has(table))
  const large = domain.clues.sizes.size > 0 && chance(30) ? oneOf(tables) : undefined
  for (const table of tables) {
    const count = table === large ? nearSize(domain) : chance(6) ? 0 : between(1, most)
    for (let made = 0; made < count; made++) builder.add(table)
  }
  return builder.finish()
}

function altered(domain: Domain, database: TinyDatabase): TinyDatabase {
  const builder = new Builder(domain, database)
  for (let edits = oneOf([1, 1, 2, 2, 3, 5]); edits > 0; edits--) {
    // Copying a parent that is only referred to copies a whole group of the rows that are read.
    const table = oneOf(chance(15) ? domain.tables : [...domain.read])
    const rows = builder.rowsOf(table)
    const position = between(0, rows.length - 1)
    const row = rows[position]
    const roll = between(1, 100)
    if (!row || roll <= 10) builder.add(table)
    else if (roll <= 20) rows.splice(position, 1)
    else if (roll <= 60) builder.alter(table, position)
    else {
      const fills = domain.clues.sizes.size > 0 && chance(25)
      const [levels, varies] = [domain.read.has(table) ? oneOf([0, 0, 1, 3, 3]) : 3, chance(50)]
      for (let copies = fills ? nearSize(domain) - oneOf([1, rows.length]) : 1; copies > 0; copies--) {
        builder.copy(table, row, levels)
        if (varies) builder.alter(table, rows.length - 1)
      }
    }
  }
  return builder.finish()
}

/**
 * A seeded search for a database on which an experiment finds a mismatch. Random rows seldom get through every join
 * and condition, so it keeps those on which the solution did something new, and mostly alters them.
 */
export class Search {
  private readonly kept = new Map<string, TinyDatabase[]>()

  constructor(
    private readonly domain: Domain,
    private readonly budget: CheckBudget,
  ) {}

  /** The databases on which the solution did something. */
  get telling(): TinyDatabase[] {
    return [...this.kept].flatMap(([shape, databases]) => (shape === '' ? [] : databases))
  }

  find<M>(rounds: number, experiment: Experiment<M>): Separation<M> | undefined {
    const { domain, budget } = this
    restartRandom(seed, 0)
    const largestKept = mostRowsKept + domain.tables.length + 2 * Math.max(0, ...domain.clues.sizes)
    let rowsLeft = domain.read.size > 0 ? mostRowsMade : 0
    for (let round = 0; round < rounds && rowsLeft > 0 && !budget.isSpent; round++) {
      const shapes = [...this.kept.values()]
      const base =
        round > 20 && shapes.length > 0 && chance(shapes.length > 1 ? 70 : 25) ? oneOf(oneOf(shapes)) : undefined
      const database = base ? altered(domain, base) : fresh(domain)
      rowsLeft -= rowCountOf(database)
      const trial = experiment(database)
      if (trial?.mismatch) return shrunk(domain.rules, { database, mismatch: trial.mismatch }, experiment)
      if (trial && rowCountOf(database) <= largestKept) this.keep(trial.shape, database)
    }
    return undefined
  }

  private keep(shape: string, database: TinyDatabase): void {
    this.kept.set(shape, [database, ...(this.kept.get(shape) ?? [])].slice(0, keptPerShape))
  }
}

/** Takes rows away, many at a time and then singly, until none can go. */
function shrunk<M>(rules: Rules, found: Separation<M>, experiment: Experiment<M>): Separation<M> {
  let best = found
  function tryWithout(table: Table, from: number, count: number): boolean {
    const rows: readonly Cells[] = best.database.get(table) ?? []
    const database = rules.kept(new Map(best.database).set(table, rows.toSpliced(from, count)), { asTrees: false })
    const mismatch = experiment(database)?.mismatch
    if (mismatch) best = { database, mismatch }
    return mismatch !== undefined
  }
  const sizeOf = (table: Table): number => best.database.get(table)?.length ?? 0
  for (let before = Infinity; rowCountOf(best.database) < before; ) {
    before = rowCountOf(best.database)
    for (const table of [...best.database.keys()].reverse()) {
      for (let count = sizeOf(table); count > 0; count >>= 1)
        for (let from = 0; from < sizeOf(table); ) if (!tryWithout(table, from, count)) from += count
    }
  }
  return best
}
