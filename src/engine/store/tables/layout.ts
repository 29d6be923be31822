import type { Database } from '../../model/database'
import { quoteName } from '../../model/names'
import { columnNamed, isWholeKey, type Schema, type Table, type UniqueKey, uniqueKeysOf } from '../../model/schema'
import { storageClassOf, valueTypeOf } from '../../model/values/types'
import { printTable } from '../../sql/base/print-table'
import { comparisonKeys } from '../../sql/storage/domains'

/** The position of the column that doubles as the row id, or -1. A key of one integer does, and needs no index. */
export function rowIdPosition(table: Table): number {
  return table.columns.findIndex((column) => isWholeKey(table, column.name) && valueTypeOf(column.type) === 'int')
}

/**
 * A stored table has types and nothing else. Uniqueness is in its indexes, and `writes/` enforces the rest, so
 * dropping a table can't fire a cascade and most constraints come and go without a rebuild.
 */
export function createTableSql(table: Table, storedName: string): string {
  const rowId = rowIdPosition(table)
  const columns = table.columns.map(({ name, type }, at) => ({
    name,
    type: at === rowId ? 'INTEGER' : storageClassOf(type),
  }))
  const primaryKey = rowId < 0 ? [] : table.primaryKey
  return `${printTable({ name: storedName, columns, primaryKey }, [], { quote: quoteName })} STRICT`
}

export function keyExpressions(table: Table, columns: readonly string[]): string[] {
  return columns.flatMap((name) => comparisonKeys(quoteName(name), columnNamed(table, name).type))
}

export interface StoredIndex extends UniqueKey {
  readonly table: string
  readonly unique: boolean
  /** Has no spaces, so it can be picked out of a query plan. */
  readonly storedName: string
  readonly sql: string
}

const known = new WeakMap<Schema, readonly StoredIndex[]>()

/** Every index that the storage holds for a schema: the user's own, and one for each key. */
export function storedIndexesOf(schema: Schema): readonly StoredIndex[] {
  const indexes = known.get(schema) ?? schema.tables.flatMap((table) => indexesOfTable(schema, table))
  known.set(schema, indexes)
  return indexes
}

function indexesOfTable(schema: Schema, table: Table): StoredIndex[] {
  const keys = uniqueKeysOf(schema, table).filter((key) => key.kind !== 'primary-key' || rowIdPosition(table) < 0)
  const plain = schema.indexes.filter((index) => index.table === table.name && !index.unique)
  return [
    ...keys.map((key) => storedIndex(table, key, true)),
    ...plain.map(({ name, columns }) => storedIndex(table, { kind: 'index', name, columns }, false)),
  ]
}

function storedIndex(table: Table, key: UniqueKey, unique: boolean): StoredIndex {
  const storedName = `__rdbms_${key.kind}/${encodeURIComponent(table.name)}/${encodeURIComponent(key.name)}`
  const target = `${quoteName(table.name)} (${keyExpressions(table, key.columns).join(', ')})`
  const sql = `CREATE ${unique ? 'UNIQUE ' : ''}INDEX IF NOT EXISTS ${quoteName(storedName)} ON ${target}`
  return { ...key, table: table.name, unique, storedName, sql }
}

/** Whether rows can be found by these columns without reading the whole table. */
export function isIndexed(schema: Schema, table: Table, columns: readonly string[]): boolean {
  if (columns.includes(table.columns[rowIdPosition(table)]?.name ?? '')) return true
  return storedIndexesOf(schema).some((index) => index.table === table.name && columns.includes(index.columns[0] ?? ''))
}

/** A table that only the history refers to: one that was dropped, rebuilt, or created and then undone. */
export function keptTableName(number: number): string {
  return `__rdbms_kept_${number}`
}

/** A rename in the storage: of a table, or of a column when `table` is set. Every schema change is made of these. */
export interface Move {
  readonly table?: string
  readonly from: string
  readonly to: string
}

export function reversed(moves: readonly Move[]): Move[] {
  return moves.map((move) => ({ ...move, from: move.to, to: move.from })).reverse()
}

export function runMove(db: Database, { table, from, to }: Move): void {
  if (table === undefined) db.run(`ALTER TABLE ${quoteName(from)} RENAME TO ${quoteName(to)}`)
  else db.run(`ALTER TABLE ${quoteName(table)} RENAME COLUMN ${quoteName(from)} TO ${quoteName(to)}`)
}

/**
 * Drops the indexes that `after` doesn't have or whose table is about to be replaced.
 * Returns the DDL of those that stay.
 */
export function dropStaleIndexes(
  db: Database,
  before: Schema,
  after: Schema,
  replaced: readonly string[],
): Set<string> {
  const wanted = new Set(storedIndexesOf(after).map((index) => index.sql))
  const staying = new Set<string>()
  for (const index of storedIndexesOf(before)) {
    if (wanted.has(index.sql) && !replaced.includes(index.table)) staying.add(index.sql)
    else db.run(`DROP INDEX IF EXISTS ${quoteName(index.storedName)}`)
  }
  return staying
}

export function createMissingIndexes(db: Database, schema: Schema, present: ReadonlySet<string> = new Set()): void {
  for (const index of storedIndexesOf(schema)) if (!present.has(index.sql)) db.run(index.sql)
}
