import type { Dialect } from '../../../language/parse'
import { scriptNotes } from '../../../messages/export-sql'
import type { Column } from '../../../model/schema/model'
import { type ValueType, valueTypeOf } from '../../../model/values/column-type'
import type { Extent } from './survey'

/** How a column is declared in the target. */
export interface ColumnPlan {
  readonly column: Column
  /** Unquoted. */
  readonly name: string
  readonly type: string
  /** A decimal that the dialect's numbers can't hold. */
  readonly asText: boolean
  /** A serial that the dialect can fill. */
  readonly counts: boolean
  /** The most that it adds to an index entry. */
  readonly keyBytes: number
}

export interface ColumnFacts {
  readonly name: string
  readonly extent: Extent
  readonly counts: boolean
  /** For a column that MySQL must index: how many characters to allow, unless its values need more. */
  readonly room?: number
}

/** In SQLite an `INTEGER` key would fill itself, which only a serial may. */
export const typeNames: Readonly<Record<ValueType, Readonly<Record<Dialect, string>>>> = {
  text: { sqlite: 'TEXT', postgres: 'TEXT', mysql: 'LONGTEXT' },
  int: { sqlite: 'BIGINT', postgres: 'BIGINT', mysql: 'BIGINT' },
  real: { sqlite: 'REAL', postgres: 'DOUBLE PRECISION', mysql: 'DOUBLE' },
  decimal: { sqlite: 'NUMERIC', postgres: 'NUMERIC', mysql: 'DECIMAL' },
  bool: { sqlite: 'BOOLEAN', postgres: 'BOOLEAN', mysql: 'BOOLEAN' },
  date: { sqlite: 'DATE', postgres: 'DATE', mysql: 'DATE' },
  datetime: { sqlite: 'DATETIME', postgres: 'TIMESTAMP', mysql: 'DATETIME' },
  blob: { sqlite: 'BLOB', postgres: 'BYTEA', mysql: 'LONGBLOB' },
}

export const mostKeyBytes: Readonly<Record<Dialect, number>> = {
  sqlite: Number.POSITIVE_INFINITY,
  postgres: 2680,
  mysql: 3072,
}

function holdsDecimals({ significantDigits, wholeDigits, places }: Extent, dialect: Dialect): boolean {
  if (dialect === 'sqlite') return significantDigits <= 15 && places < 300
  return dialect === 'mysql' ? places <= 30 && wholeDigits + places <= 65 : places <= 16_383 && wholeDigits <= 131_072
}

function mysqlType(type: ValueType, { extent, room }: ColumnFacts): [type: string, keyBytes: number] {
  if (type === 'decimal') {
    const places = extent.length === 0 ? 10 : extent.places
    return [`DECIMAL(${Math.min(65, Math.max(extent.wholeDigits, 18) + places)},${places})`, 32]
  }
  if (type === 'datetime' && extent.places > 0) return [`DATETIME(${Math.min(extent.places, 6)})`, 8]
  if (type !== 'text' && type !== 'blob') return [typeNames[type].mysql, 8]
  const size = Math.max(extent.length, room ?? Number.POSITIVE_INFINITY)
  const bytes = type === 'text' ? size * 4 : size
  if (bytes > mostKeyBytes.mysql) return [typeNames[type].mysql, Number.POSITIVE_INFINITY]
  return [`${type === 'text' ? 'VARCHAR' : 'VARBINARY'}(${size})`, bytes]
}

function declaredType(type: ValueType, facts: ColumnFacts, dialect: Dialect): [type: string, keyBytes: number] {
  if (dialect === 'mysql') return mysqlType(type, facts)
  if (dialect === 'sqlite' && facts.counts) return ['INTEGER', 8]
  if (dialect === 'postgres' && facts.extent.hasZone) return ['TIMESTAMPTZ', 8]
  return [typeNames[type][dialect], facts.extent.bytes + 8]
}

function lossesOf({ name, type }: Column, extent: Extent, dialect: Dialect): string[] {
  if (dialect === 'sqlite') return []
  const isPadded = dialect === 'mysql' && type === 'decimal' && -extent.negatedFewestPlaces < extent.places
  return [
    extent.hasZone && scriptNotes.zonesDropped(name),
    extent.hasUnheldMoment && scriptNotes.momentsCut(name),
    extent.hasOddZeros && scriptNotes.decimalRespelled(name),
    isPadded && scriptNotes.decimalPadded(name, extent.places),
    dialect === 'postgres' && extent.hasNul && scriptNotes.nulReplaced(name),
  ].filter((note) => typeof note === 'string')
}

export function planColumn(column: Column, facts: ColumnFacts, dialect: Dialect, notes: string[]): ColumnPlan {
  const { name, extent, counts } = facts
  const asText = column.type === 'decimal' && !holdsDecimals(extent, dialect)
  const isUnfilled = column.type === 'shortid' || (column.type === 'serial' && !counts)
  if (isUnfilled) notes.push(scriptNotes.notFilled(column.name))
  notes.push(...(asText ? [scriptNotes.decimalAsText(column.name)] : lossesOf(column, extent, dialect)))
  const [type, keyBytes] = declaredType(asText ? 'text' : valueTypeOf(column.type), facts, dialect)
  // The importer reads this comment, and gives the column its own type back.
  return { column, name, asText, counts, keyBytes, type: asText || isUnfilled ? `${type} /* ${column.type} */` : type }
}
