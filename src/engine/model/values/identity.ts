import { instantOf } from './datetime'
import { canonicalDecimal } from './numbers'
import { toHex } from './spelling'
import { type ColumnType, type ResultType, type Value, type ValueType, valueTypeOf } from './types'

/** The same text for stored values that count as equal, such as 1.5 and 1.50. Undefined if any of them is NULL. */
export function identityOf(values: readonly Value[], types: readonly ColumnType[]): string | undefined {
  if (values.includes(null)) return undefined
  const parts = values.map((value, at) => partOf(value, types[at]))
  return parts.length === 1 ? parts[0] : JSON.stringify(parts)
}

/** For the types whose equal values may be stored in different spellings, the one spelling that stands for them all. */
const canonical: Readonly<Record<ValueType, ((stored: string) => string) | null>> = {
  text: null,
  int: null,
  real: null,
  decimal: canonicalDecimal,
  bool: null,
  date: null,
  datetime: instantOf,
  time: null,
  blob: null,
}

export function hasSeveralSpellings(type: ResultType | undefined): boolean {
  if (type === 'interval') return true
  return type !== undefined && canonical[valueTypeOf(type)] !== null
}

function partOf(value: Value, type: ColumnType | undefined): string {
  if (value instanceof Uint8Array) return toHex(value)
  return (type && canonical[valueTypeOf(type)]?.(String(value))) ?? String(value)
}

/** Equal to the letter: 1.5 and 1.50 differ. */
export function sameValue(a: Value | undefined, b: Value | undefined): boolean {
  if (!(a instanceof Uint8Array && b instanceof Uint8Array)) return a === b
  return a.length === b.length && a.every((byte, at) => byte === b[at])
}
