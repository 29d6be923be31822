import { Refusal } from '../../model/outcome'
import type { Table } from '../../model/schema'
import { unless } from '../../model/unless'
import { haveSameRows } from '../results/compare'
import type { QueryPair } from '../results/query-pair'
import type { Cells, ResultSet } from '../results/result-set'
import type { Domain } from '../search/domain'
import { type TinyDatabase, TinyStorage } from '../search/tiny-database'
import { type Bench, storedRows } from './script'

const mostRowsHeld = 2_000

/** Which of a table's rows go, by position. Each is tried when those before it leave the solution's result as it was. */
const removals: readonly ((position: number, count: number) => boolean)[] = [
  (position, count) => count > 3 && position === count >> 1,
  (position) => position % 3 === 0,
  (position) => position % 3 !== 0,
  () => true,
]

/** Hands each row's other columns on to the row before it. They move together, so a row stays consistent in itself. */
function withFactsShifted({ rules }: Domain, table: Table, rows: readonly Cells[]): Cells[] {
  const { keys, links } = rules.of(table)
  const staying = new Set([...keys, ...links].flatMap(({ positions }) => positions))
  return rows.map((row, place) =>
    row.map((value, at) => (staying.has(at) ? value : (rows[(place + 1) % rows.length]?.[at] ?? null))),
  )
}

/**
 * The lenient judge's one demand beyond the template: that the answer is worked out and not typed out. It takes rows
 * away and moves facts to other keys until a copy of the template's result would be wrong, and so brings in no new
 * value or tie. Of a template too large to hold, it asks only that the result changes when the tables are empty.
 */
export function followsTheData(
  bench: Bench,
  domain: Domain,
  pair: QueryPair,
  original: ResultSet,
  given: ResultSet,
): boolean {
  const { workspace, budget } = bench
  const storage = new TinyStorage(workspace, domain.tables)
  const size = domain.tables.reduce((sum, { name }) => sum + workspace.rowCount(name), 0)
  const read = (): TinyDatabase => new Map(domain.tables.map((table) => [table, storedRows(workspace, table)]))
  const template = size > mostRowsHeld ? undefined : unless(Refusal, read)
  for (const goes of template ? removals : []) {
    const thinned = Array.from(template ?? [], ([table, rows]): [Table, readonly Cells[]] => [
      table,
      domain.read.has(table) ? withFactsShifted(domain, table, rows).filter((_, at) => !goes(at, rows.length)) : rows,
    ])
    const database = domain.rules.kept(new Map(thinned), { asTrees: false, dropsOrphans: true })
    if (![pair.solution, pair.answer].every((side) => budget.affords(storage.boundOf(side, database)))) break
    const comparison = pair.compare(storage.holding(database))
    if (comparison?.outcome === 'different') return false
    if (comparison?.outcome === 'same' && !haveSameRows(comparison.expected, original)) return true
  }
  const onEmpty = pair.compare(storage.holding(new Map()))
  return !(
    onEmpty?.outcome === 'different' &&
    !(onEmpty.actual instanceof Refusal) &&
    haveSameRows(onEmpty.actual, given)
  )
}
