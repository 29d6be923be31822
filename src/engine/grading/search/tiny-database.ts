import { upperBound } from '../../commands/cost/survey'
import { quoteName } from '../../model/names'
import { Refusal } from '../../model/outcome'
import type { Table } from '../../model/schema'
import type { TableState } from '../../model/state'
import { toHex } from '../../model/values/spelling'
import { storageClassOf, type Value } from '../../model/values/types'
import { type CompiledQuery, compileQuery } from '../../sql/compile-query'
import { Workspace } from '../../store/history/workspace'
import { rowIdPosition } from '../../store/tables/layout'
import { attempted, type Cells, type Data, type ResultSet, resultOf, type Side } from '../results/result-set'

/** Rows held in memory, which a query reads from a parameter. Its tables come parents first. */
export type TinyDatabase = ReadonlyMap<Table, readonly Cells[]>

export const rowCountOf = (database: TinyDatabase): number =>
  [...database.values()].reduce((sum, rows) => sum + rows.length, 0)

/** The order that the rows would have if they were stored. */
export function inStoredOrder(table: Table, rows: readonly Cells[]): readonly Cells[] {
  const id = rowIdPosition(table)
  return id < 0 ? rows : rows.toSorted((a, b) => Number((a[id] as bigint) - (b[id] as bigint)))
}

type Arrangement = typeof inStoredOrder

const otherOrders: readonly Arrangement[] = [
  (table, rows) => inStoredOrder(table, rows).toReversed(),
  (table, rows) => inStoredOrder(table, rows).map((_, at, all) => all[(at + 1) % all.length] as Cells),
  (table, rows) => inStoredOrder(table, rows).map((_, at, all) => all.at(at - 1) as Cells),
  (_, rows) => rows,
]

function jsonOf(value: Value): string {
  if (typeof value === 'string') return JSON.stringify(value)
  return value instanceof Uint8Array ? `"${toHex(value)}"` : String(value)
}

/** Runs queries on rows in memory in place of some tables, and so writes nothing. Each query is compiled once. */
export class TinyStorage {
  private readonly compiled = new WeakMap<Side, CompiledQuery | Refusal>()
  /** The cost guard remembers what it has measured by these objects. */
  private readonly states = new Map<string, TableState>()

  constructor(
    private readonly workspace: Workspace,
    private readonly tables: readonly Table[],
  ) {}

  /** `onFailure` hears of each run that is refused, which may have been a long one. */
  holding(database: TinyDatabase, onFailure?: (refusal: Refusal) => void, arrange = inStoredOrder): Data {
    const rowsOf = (table: Table): string =>
      arrange(table, database.get(table) ?? [])
        .map((row) => `[${row.map(jsonOf).join()}]`)
        .join()
    const parameters = [`[${this.tables.map((table) => `[${rowsOf(table)}]`).join()}]`]
    return {
      run: (side): ResultSet => {
        const result = attempted(() => resultOf(this.workspace.db, this.compile(side), parameters))
        if (!(result instanceof Refusal)) return result
        onFailure?.(result)
        throw result
      },
      reordered: () => otherOrders.map((order) => this.holding(database, onFailure, order)),
    }
  }

  compile(side: Side): CompiledQuery {
    const compiled = this.compiled.get(side) ?? attempted(() => this.compileAnew(side))
    this.compiled.set(side, compiled)
    if (compiled instanceof Refusal) throw compiled
    return compiled
  }

  /** The most that a run could cost. */
  boundOf(side: Side, database: TinyDatabase): number {
    return this.boundAt(
      side,
      this.tables.map((table) => database.get(table)?.length ?? 0),
    )
  }

  /** The same, given the number of rows in each table. */
  boundAt(side: Side, sizes: readonly number[]): number {
    const { db, state } = this.workspace
    const tables = new Map(state.tables)
    for (const [at, table] of this.tables.entries()) {
      const rows = sizes[at] ?? 0
      const size = this.states.get(`${rows} ${table.name}`) ?? { rows, revision: 0 }
      this.states.set(`${rows} ${table.name}`, size)
      tables.set(table.name, size)
    }
    const compiled = this.compile(side)
    return compiled.sql.length + upperBound(new Workspace(db, { ...state, tables }, side.schema), compiled).work
  }

  /** The storage refuses a parameter that a statement has no place for. */
  private compileAnew({ query, schema }: Side): CompiledQuery {
    let filtersRows = false
    const standIn = (table: Table): string => {
      filtersRows ||= this.tables.includes(table)
      return this.standIn(table)
    }
    return { ...compileQuery(query, schema, { standIn }), filtersRows }
  }

  /** CAST gives each column the affinity of a stored one, and LIMIT has the rows unpacked once however they are joined. */
  private standIn(table: Table): string {
    const position = this.tables.indexOf(table)
    if (position < 0) return `SELECT * FROM ${quoteName(table.name)}`
    const columns = table.columns.map(({ name, type }, at) => {
      const storageClass = storageClassOf(type)
      const cell = storageClass === 'BLOB' ? `unhex(value ->> ${at})` : `CAST(value ->> ${at} AS ${storageClass})`
      return `${cell} AS ${quoteName(name)}`
    })
    return `SELECT ${columns.join(', ')} FROM json_each(?1, '$[${position}]') LIMIT -1`
  }
}
