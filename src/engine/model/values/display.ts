import type { ColumnType } from './column-type'
import { toHex } from './hex'
import { canonicalDecimal, computedDecimal } from './numbers'
import type { Value } from './value'

/** A value as the user reads it. Without a type, its storage class decides. */
export function displayValue(value: Value, type?: ColumnType): string | null {
  if (value === null || typeof value === 'string') return value
  if (typeof value === 'bigint') return type === 'bool' ? String(value !== 0n) : String(value)
  if (typeof value !== 'number') return `x'${toHex(value)}'`
  if (!Number.isFinite(value)) return String(value)
  return type === 'decimal' ? computedDecimal(value) : displayReal(value)
}

function displayReal(value: number): string {
  const [digits = '', exponent] = value.toPrecision(15).split('e')
  const trimmed = canonicalDecimal(digits)
  return `${trimmed}${trimmed.includes('.') ? '' : '.0'}${exponent ? `e${exponent}` : ''}`
}
