import type { Database } from '../../model/database'
import { quoteName } from '../../model/names'
import type { Table } from '../../model/schema'
import { storageClassOf, type Value } from '../../model/values/types'
import { createTableSql, rowIdPosition } from './layout'
import { batchesOf, parameterLimit, parameterOf, placeholderRows } from './row'

/** New values for one column: a cell for every row of the table, by row id, or else the storage's own cast. */
export interface ColumnFill {
  readonly column: string
  readonly cells: Iterable<readonly [id: bigint, value: Value]> | 'cast'
}

export interface CopyPlan {
  readonly create: string
  /** Copies every row or, when a column is filled, the rows of `count` cells. */
  readonly copy: (count: number) => string
}

/** The SQL that copies a table into a new shape. Columns match by name, and rows keep their ids and their order. */
export function planCopy(from: Table, to: Table, storedName: string, fill?: ColumnFill): CopyPlan {
  const filled = fill?.cells === 'cast' ? undefined : fill?.column
  const copied = to.columns.filter(({ name }) => name === filled || from.columns.some((old) => old.name === name))
  const targets = copied.map(({ name }) => quoteName(name))
  const sources = copied.map(({ name, type }) => {
    if (name === filled) return 'cell.column2'
    return name === fill?.column ? `CAST(old.${quoteName(name)} AS ${storageClassOf(type)})` : `old.${quoteName(name)}`
  })
  // A result has at most 100 columns. Without the ids, a full-width table still keeps its order.
  if (rowIdPosition(to) < 0 && copied.length < 100) {
    targets.push('_rowid_')
    sources.push('old._rowid_')
  }
  const head = `INSERT INTO ${quoteName(storedName)} (${targets.join(', ')}) SELECT ${sources.join(', ')} FROM`
  const old = `${quoteName(from.name)} AS old`
  return {
    create: createTableSql(to, storedName),
    copy: (count) =>
      filled === undefined
        ? `${head} ${old} ORDER BY old._rowid_`
        : `${head} (VALUES ${placeholderRows(count, 2)}) AS cell CROSS JOIN ${old} ON old._rowid_ = cell.column1`,
  }
}

export function runCopy(db: Database, plan: CopyPlan, fill?: ColumnFill): void {
  db.run(plan.create)
  if (!fill || fill.cells === 'cast') {
    db.run(plan.copy(0))
    return
  }
  const size = parameterLimit / 2
  const fullBatch = plan.copy(size)
  for (const batch of batchesOf(fill.cells, size)) {
    const parameters = []
    for (const [id, value] of batch) parameters.push(parameterOf(id), parameterOf(value))
    db.run(batch.length === size ? fullBatch : plan.copy(batch.length), parameters)
  }
}
