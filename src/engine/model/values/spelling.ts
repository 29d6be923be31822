import { canonicalDecimal, computedDecimal, fullReal } from './numbers'
import type { ColumnType, ResultType, Value } from './types'

/** A value as the user reads it. Without a type, its storage class decides. */
export function displayValue(value: Value, type?: ResultType): string | null {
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

const byteDigits = Array.from({ length: 256 }, (_, byte) => byte.toString(16).padStart(2, '0'))

export function toHex(bytes: Uint8Array): string {
  return Array.from(bytes, (byte) => byteDigits[byte]).join('')
}

/** Expects pairs of hexadecimal digits. */
export function fromHex(hex: string): Uint8Array {
  const bytes = new Uint8Array(hex.length >> 1)
  for (let at = 0; at < bytes.length; at++) bytes[at] = Number.parseInt(hex.slice(at * 2, at * 2 + 2), 16)
  return bytes
}
