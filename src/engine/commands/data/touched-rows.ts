import { resolveQuery } from '../../language/resolve/resolve-query'
import type { Delete, Insert, Update } from '../../language/syntax/command'
import { itemOf, rowFilter, rowId, selectFrom } from '../../language/table-query'
import { limits } from '../../model/limits'
import type { Outcome } from '../../model/outcome'
import type { Table } from '../../model/schema'
import type { CompiledQuery } from '../../sql/compile-query'
import { runQuery } from '../../store/queries/run-query'
import { idList, type Row } from '../../store/tables/row'
import { rowsGrid } from '../../store/writes/keys'
import { type CommandContext, prepareQuery, RowCollector } from '../request/context'

/** Counts the rows that a write touches, and shows them: as RETURNING asks, or else the first of them whole. */
export class TouchedRows {
  count = 0
  private readonly first: Row[] = []
  private readonly returning?: { query: CompiledQuery; withIds: boolean; collector: RowCollector }

  constructor(
    private readonly table: Table,
    command: Pick<Insert | Update | Delete, 'table' | 'alias' | 'ctes' | 'returning'>,
    private readonly context: CommandContext,
  ) {
    if (!command.returning) return
    const target = { table: command.table, alias: command.alias, ctes: command.ctes }
    const plain = selectFrom(target, command.returning, rowFilter)
    const { columns } = resolveQuery(plain, context.workspace.schema)
    // The ids put the results in the order of the write, if a result has room for one more column.
    const withIds = columns.length < limits.columns
    const query = prepareQuery(
      context,
      withIds ? selectFrom(target, [...command.returning, itemOf(rowId)], rowFilter) : plain,
    )
    this.returning = { query, withIds, collector: new RowCollector(columns, context.budget) }
  }

  /** The rows must be in the table at the time. */
  readonly add = (rows: readonly Row[]): void => {
    this.count += rows.length
    this.first.push(...rows.slice(0, limits.detailRows - this.first.length))
    if (!this.returning || this.returning.collector.isFull) return
    const parameters = [idList(rows.map(({ id }) => id))]
    const { db, remarks } = this.context.workspace
    const results = runQuery(db, this.returning.query, { parameters, warn: remarks.warn })
    if (!this.returning.withIds) {
      this.returning.collector.add(results)
      return
    }
    const byId = new Map(Array.from(results, (values) => [values.at(-1), values]))
    this.returning.collector.add(rows.map(({ id }) => byId.get(id)).filter((values) => values !== undefined))
  }

  get returned(): Pick<Outcome, 'rows'> {
    return this.returning ? { rows: this.returning.collector.rows } : {}
  }

  get shown(): Pick<Outcome, 'rows' | 'blocks'> {
    if (this.returning || this.count === 0) return this.returned
    return { blocks: [{ kind: 'grid', grid: rowsGrid(this.table, this.first, this.count) }] }
  }
}
