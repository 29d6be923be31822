import { coerce } from './coerce'
import { momentOf, storedDatetime, utcClock } from './datetime'
import { parseInterval } from './interval'
import { integerPattern, realAsDecimal, tidyDecimal } from './numbers'
import { fromHex } from './spelling'
import type { ExpressionType, Value, ValueType } from './types'

/** The words that a cast reads as true and as false. */
export const truthWords = { true: ['true', 't', 'yes', 'y', 'on', '1'], false: ['false', 'f', 'no', 'n', 'off', '0'] }

/**
 * What a cast makes of text, a number or a bool, in its stored form, or undefined if the type can't hold it. Unlike a
 * column, a cast may drop a number's fraction or a datetime's time.
 */
export function castValue(value: Value, from: ValueType, to: ExpressionType): Value | undefined {
  if (from === to) return value
  if (from === 'text') return readText(String(value), to)
  if (to === 'interval') return undefined
  if (to === 'bool') return Number(value) === 0 ? 0n : 1n
  const whole = typeof value === 'number' ? realAsDecimal(value) : String(value)
  return coerce(to === 'int' ? { value: whole.replace(/\..*/, '') } : { value, type: from }, to)
}

function readText(written: string, type: ExpressionType): Value | undefined {
  const text = written.trim()
  const moment = storedDatetime(text)
  switch (type) {
    case 'interval': {
      const interval = parseInterval(text)
      return interval && JSON.stringify(interval)
    }
    case 'blob':
      // PostgreSQL's spelling of bytes.
      return /^\\x([\da-f]{2})*$/i.test(written) ? fromHex(written.slice(2)) : new TextEncoder().encode(written)
    case 'bool':
      return truthWords.true.includes(text.toLowerCase())
        ? 1n
        : truthWords.false.includes(text.toLowerCase())
          ? 0n
          : undefined
    case 'int':
      return integerPattern.test(text) ? coerce({ value: text }, type) : undefined
    case 'date':
      return moment && utcClock(momentOf(moment))?.slice(0, 10)
    case 'time':
      return coerce(moment && text.includes(':') ? { value: moment, type: 'datetime' } : { value: text }, type)
    case 'decimal': {
      const decimal = coerce({ value: text }, type)
      return decimal && tidyDecimal(String(decimal))
    }
    default:
      return coerce({ value: text }, type)
  }
}
