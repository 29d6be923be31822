import { type UniqueKey, uniqueKeysOf } from '../../model/schema/constraints'
import type { Schema, Table } from '../../model/schema/model'
import { quoteName } from '../../model/schema/names'
import { columnNamed, isWholeKey } from '../../model/schema/table'
import { storageClassOf, valueTypeOf } from '../../model/values/column-type'
import { printTable } from '../../sql/base/print-table'
import { comparisonKeys } from '../../sql/storage/comparison-keys'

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
