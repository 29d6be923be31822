import { resolveQuery } from '../../language/resolve/resolve-query'
import { Refusal } from '../../model/outcome'
import type { Column, Table } from '../../model/schema'
import { unless } from '../../model/unless'
import { type Value, valueTypeOf } from '../../model/values/types'
import type { Workspace } from '../../store/history/workspace'
import { allRows } from '../../store/tables/read-rows'
import { weightOf } from '../../store/tables/row'
import type { Cells } from '../results/result-set'
import type { Clues } from './clues'
import { Rules, withAncestors } from './rules'
import { type Pool, poolOf } from './values'

const sampledRows = 12
const samplesKept = 6
const heaviestSample = 120

/** What the databases of one search are made of: their tables, and the values for each column. */
export class Domain {
  readonly rules: Rules
  /** Those that are read, and those that they refer to. Parents come first. */
  readonly tables: readonly Table[]
  readonly read: ReadonlySet<Table>
  /** The columns whose values matter. */
  readonly columns: ReadonlySet<Column>
  private readonly pools = new Map<Column, Pool>()
  private readonly samples = new Map<Table, readonly Cells[]>()

  constructor(
    private readonly workspace: Workspace,
    readonly clues: Clues,
  ) {
    const { schema } = workspace
    this.rules = new Rules(workspace)
    this.read = new Set(clues.tables)
    this.columns = new Set(clues.columns)
    this.tables = withAncestors(schema, this.read)
    for (const table of this.tables.toReversed()) {
      for (const { side } of this.rules.of(table).checks)
        unless(Refusal, () => clues.read(resolveQuery(side.query, schema)))
      for (const { parent, positions, parentPositions } of this.rules.of(table).links)
        for (const [place, at] of positions.entries())
          clues.pass(table.columns[at] as Column, parent.columns[parentPositions[place] as number] as Column)
    }
  }

  /** Some of the template's rows. */
  samplesOf(table: Table): readonly Cells[] {
    const known = this.samples.get(table)
    if (known) return known
    const rows: Cells[] = []
    for (const { values } of allRows(this.workspace.db, table)) if (rows.push(values) === sampledRows) break
    this.samples.set(table, rows)
    return rows
  }

  /** Every value passes the checks that are about this column alone. */
  poolOf(table: Table, at: number): Pool {
    const column = table.columns[at] as Column
    const known = this.pools.get(column)
    if (known) return known
    const { checks, keys } = this.rules.of(table)
    const samples = new Set(this.samplesOf(table).map((row) => row[at] ?? null))
    const light = [...samples].filter((value) => value !== null && weightOf([value]) < heaviestSample)
    const isKey = keys.some(({ positions }) => positions.length === 1 && positions[0] === at)
    const { hits, neighbours, usual } = poolOf(column, this.clues, light.slice(0, samplesKept), isKey)
    const own = checks.filter(({ positions }) => positions.length === 1 && positions[0] === at)
    const allowed = (values: readonly Value[]): Value[] =>
      values.filter((value) =>
        own.every(({ passes }) => passes(table.columns.map((each) => (each === column ? value : null)))),
      )
    const pool = { hits: allowed(hits), neighbours: allowed(neighbours), usual: allowed(usual) }
    this.pools.set(column, pool)
    return pool
  }

  /** The columns that it is compared with, and whose values it could hold. */
  peersOf(column: Column): Column[] {
    return this.clues.peersOf(column).filter(({ type }) => valueTypeOf(type) === valueTypeOf(column.type))
  }
}
