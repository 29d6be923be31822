import type { ColumnType } from './column-type'
import { displayValue } from './display'
import { fullReal } from './numbers'
import type { Value } from './value'

/** The literal that reads back as this value. */
export function writeLiteral(value: Value, type?: ColumnType): string {
  if (typeof value === 'string' && type !== 'decimal') return `'${value.replaceAll("'", "''")}'`
  if (typeof value === 'number' && type !== 'decimal' && Number.isFinite(value)) return fullReal(value)
  return displayValue(value, type) ?? 'NULL'
}

/** A value for use inside a sentence: its literal, cut short when long. */
export function mentionValue(value: Value, type?: ColumnType): string {
  const literal = writeLiteral(value instanceof Uint8Array ? value.subarray(0, 41) : value, type)
  return literal.length > 80 ? `${literal.slice(0, 76).replace(/[\ud800-\udbff]$/, '')}…` : literal
}
