import { isDate, storedDatetime } from './datetime'
import { computedDecimal, fitsInt, fullReal, integerPattern, numberPattern, plainDecimal } from './numbers'
import { displayValue } from './spelling'
import { storedTime } from './time'
import { type ColumnType, isShortid, type TypedValue, type Value, valueTypeOf } from './types'

type Present = Exclude<Value, null>
type Scalar = Exclude<Present, Uint8Array>

/**
 * The gate that every value passes on its way into a column: its stored form, or undefined when the type can't
 * hold it. Text that spells a value of the type is accepted; nothing is truncated to fit. NULL passes.
 */
export function coerce({ value, type }: TypedValue, target: ColumnType): Value | undefined {
  if (value === null) return null
  if (value instanceof Uint8Array) return target === 'blob' ? value : undefined
  if (typeof value === 'number' && !Number.isFinite(value)) return undefined
  const scalar = type === 'decimal' && typeof value === 'number' ? computedDecimal(value) : value
  if (target === 'shortid') return typeof scalar === 'string' && isShortid(scalar) ? scalar : undefined
  switch (valueTypeOf(target)) {
    case 'text':
      return toText(scalar, type)
    case 'int':
      return toInt(scalar)
    case 'real':
      return toReal(scalar)
    case 'decimal':
      return toDecimal(scalar)
    case 'bool':
      return toBool(scalar)
    case 'date':
      return typeof scalar === 'string' ? toDate(scalar) : undefined
    case 'datetime':
      return typeof scalar === 'string' ? storedDatetime(scalar) : undefined
    case 'time':
      return typeof scalar === 'string'
        ? storedTime(type === 'datetime' ? scalar.slice(11).replace(/Z$/, '') : scalar)
        : undefined
    case 'blob':
      return undefined
  }
}

/** Half of a surrogate pair has no UTF-8 form, so the storage would replace it. */
const loneSurrogate = /\p{Surrogate}/u

function toText(value: Scalar, type: TypedValue['type']): Value | undefined {
  if (type === 'datetime') return String(value).replace('T', ' ')
  if (typeof value === 'string') return loneSurrogate.test(value) ? undefined : value
  return typeof value === 'number' ? fullReal(value) : displayValue(value, type)
}

function toInt(value: Scalar): bigint | undefined {
  let whole: bigint | undefined
  if (typeof value === 'bigint') whole = value
  // Past 2^53 a real has been rounded, as when arithmetic overflows, and must not pass for an exact number.
  else if (typeof value === 'number') whole = Number.isSafeInteger(value) ? BigInt(value) : undefined
  else if (integerPattern.test(value)) whole = BigInt(value)
  else if (/^-?\d+\.0+$/.test(value)) whole = BigInt(value.slice(0, value.indexOf('.')))
  return whole !== undefined && fitsInt(whole) ? whole : undefined
}

function toReal(value: Scalar): number | undefined {
  if (typeof value === 'string' && !numberPattern.test(value)) return undefined
  const real = Number(value)
  // Adding zero turns -0 into 0.
  return Number.isFinite(real) ? real + 0 : undefined
}

function toDecimal(value: Scalar): string | undefined {
  if (typeof value === 'bigint') return String(value)
  if (typeof value === 'number') return computedDecimal(value)
  return numberPattern.test(value) ? plainDecimal(value) : undefined
}

function toBool(value: Scalar): bigint | undefined {
  const word = String(value).toLowerCase()
  if (word === 'true' || word === 't' || word === '1') return 1n
  return word === 'false' || word === 'f' || word === '0' ? 0n : undefined
}

function toDate(text: string): string | undefined {
  if (isDate(text)) return text
  const datetime = storedDatetime(text)
  return datetime && /T00:00:00(\.0+)?(Z|\+00:00)?$/.test(datetime) ? datetime.slice(0, 10) : undefined
}
