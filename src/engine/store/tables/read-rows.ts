import type { Database, SqlCell, SqlParameter } from '../../model/database'
import { quoteName } from '../../model/names'
import { columnNamesOf, type Relationship, type Schema, type Table, tableNamed, typesOf } from '../../model/schema'
import { identityOf } from '../../model/values/identity'
import { storageClassOf, type Value } from '../../model/values/types'
import { comparisonKeys } from '../../sql/storage/domains'
import { isIndexed, keyExpressions } from './layout'
import { batchesOf, idIsListed, idList, parameterLimit, parameterOf, type Row } from './row'

interface Reading {
  /** All of them, unless given. */
  readonly columns?: readonly string[]
  /** What follows the table's name. */
  readonly clause?: string
  readonly parameters?: readonly SqlParameter[]
}

/** An integer comes back as a double, so one that a double can't hold is asked for as text. */
function exactInteger(sql: string): string {
  return `iif(${sql} BETWEEN -9007199254740991 AND 9007199254740991, ${sql}, CAST(${sql} AS TEXT))`
}

function* readRows(db: Database, table: Table, { columns, clause = '', parameters }: Reading): Generator<Row> {
  const names = columns ?? columnNamesOf(table)
  const integers = (columns ? typesOf(table, columns) : table.columns.map(({ type }) => type)).map(
    (type) => storageClassOf(type) === 'INT',
  )
  const outputs = names.map((name, at) => (integers[at] ? exactInteger(quoteName(name)) : quoteName(name)))
  const select = (list: readonly string[]): Iterable<SqlCell[]> =>
    db.rows(`SELECT ${list.join(', ')} FROM ${quoteName(table.name)} ${clause}`, parameters)
  const id = exactInteger('_rowid_')
  // A result has at most 100 columns, so the ids of a full-width table are read on their own.
  const ids = names.length < 100 ? undefined : Array.from(select([id]), ([cell]) => cell).values()
  for (const cells of select(ids ? outputs : [...outputs, id])) {
    const rowId = ids ? ids.next().value : cells.pop()
    yield { id: BigInt(rowId as number | string), values: cells.map((cell, at) => storedValue(cell, integers[at])) }
  }
}

function storedValue(cell: SqlCell, isInteger: boolean | undefined): Value {
  if (cell instanceof ArrayBuffer) return new Uint8Array(cell)
  return isInteger && cell !== null ? BigInt(cell) : cell
}

/** Every row, in the order that a plain query shows them. */
export function allRows(db: Database, table: Table, columns?: readonly string[]): Iterable<Row> {
  return readRows(db, table, { columns, clause: 'ORDER BY _rowid_' })
}

export function rowsInKeyOrder(db: Database, table: Table): Iterable<Row> {
  const order = [...keyExpressions(table, table.primaryKey), '_rowid_']
  return readRows(db, table, { clause: `ORDER BY ${order.join(', ')}` })
}

/** In id order. Ids that no row has are passed over. */
export function rowsById(db: Database, table: Table, ids: readonly bigint[]): Row[] {
  return [...readRows(db, table, { clause: `WHERE ${idIsListed} ORDER BY _rowid_`, parameters: [idList(ids)] })]
}

/** Values of some columns, by their `identityOf`. */
export type Keys = ReadonlyMap<string, readonly Value[]>

/** The rows whose `columns` equal one of `keys`, with only those columns. */
export function* rowsWithKeys(
  { db, schema }: { readonly db: Database; readonly schema: Schema },
  table: Table,
  columns: readonly string[],
  keys: Keys,
): Generator<Row> {
  const types = typesOf(table, columns)
  const expressions = keyExpressions(table, columns)
  const keysPerLookup = Math.floor(parameterLimit / columns.length)
  if (keys.size > 4 * keysPerLookup && !isIndexed(schema, table, columns)) {
    for (const row of allRows(db, table, columns)) {
      const identity = identityOf(row.values, types)
      if (identity !== undefined && keys.has(identity)) yield row
    }
    return
  }
  // An index serves `x IN (…)` only for one plain column. Wider keys are ORed, well short of the depth limit.
  const isPlain = expressions.length === 1
  for (const batch of batchesOf(keys.values(), isPlain ? keysPerLookup : Math.min(keysPerLookup, 40))) {
    const wanted = batch.map((_, row) =>
      types.flatMap((type, at) => comparisonKeys(`?${row * columns.length + at + 1}`, type)).join(', '),
    )
    const condition = isPlain
      ? `${expressions[0]} IN (${wanted.join(', ')})`
      : wanted.map((key) => `(${expressions.join(', ')}) = (${key})`).join(' OR ')
    yield* readRows(db, table, { columns, clause: `WHERE ${condition}`, parameters: batch.flat().map(parameterOf) })
  }
}

export function countRows(db: Database, table: string): number {
  return Number(firstCell(db, `SELECT count(*) FROM ${quoteName(table)}`))
}

/** How many rows are not NULL in a column. */
export function countValues(db: Database, table: Table, column: string): number {
  return Number(firstCell(db, `SELECT count(${quoteName(column)}) FROM ${quoteName(table.name)}`))
}

/** Whether every value of a text column is an integer, spelled as the storage would spell it. */
export function holdsPlainIntegers(db: Database, table: Table, column: string): boolean {
  const name = quoteName(column)
  return !firstCell(
    db,
    `SELECT 1 FROM ${quoteName(table.name)} WHERE CAST(CAST(${name} AS INT) AS TEXT) <> ${name} LIMIT 1`,
  )
}

/** Whether some row of the child refers to no row of the parent. */
export function hasOrphans(db: Database, schema: Schema, { child, parent }: Relationship): boolean {
  const [own, wanted] = [child, parent].map(({ table, columns }) => ({
    keys: keyExpressions(tableNamed(schema, table), columns).join(', '),
    rows: `FROM ${quoteName(table)} WHERE ${columns.map((name) => `${quoteName(name)} NOT NULL`).join(' AND ')}`,
  }))
  return !!firstCell(
    db,
    `SELECT 1 ${own?.rows} AND (${own?.keys}) NOT IN (SELECT ${wanted?.keys} ${wanted?.rows}) LIMIT 1`,
  )
}

/** The largest value of an integer column, or 0 when it has none. */
export function largestValue(db: Database, table: Table, column: string): bigint {
  return BigInt(
    String(firstCell(db, `SELECT CAST(max(${quoteName(column)}) AS TEXT) FROM ${quoteName(table.name)}`) ?? 0),
  )
}

/** About the bytes that a table's rows take. */
export function tableBytes(db: Database, table: Table): number {
  const lengths = table.columns.map(({ name }) => `total(octet_length(${quoteName(name)}) + 1)`)
  const [totals = []] = db.rows(`SELECT ${lengths.join(', ')} FROM ${quoteName(table.name)}`)
  return totals.reduce((sum: number, total) => sum + Number(total), 8 * countRows(db, table.name))
}

function firstCell(db: Database, sql: string): SqlCell {
  const [row] = [...db.rows(sql)]
  return row?.[0] ?? null
}
