import type { TypeDetails } from '../../model/schema'
import { castValue } from '../../model/values/cast'
import { storedDatetime } from '../../model/values/datetime'
import type { Interval } from '../../model/values/interval'
import { exceedsPrecision, placesIn, tidyDecimal, withPlaces } from '../../model/values/numbers'
import { storedTime } from '../../model/values/time'
import { type ExpressionType, isNumeric, isShortid, type Value, type ValueType } from '../../model/values/types'
import { literalValue } from '../syntax/literal'
import type { Literal } from '../syntax/tree'

/** What is known of a value before the query runs. */
export interface Typing {
  /** Absent only in the forms `null` and `json`. */
  readonly type?: ExpressionType
  /**
   * - `null`: always NULL, so it fits any type
   * - `open`: a quoted literal, which is text until it meets another type
   * - `json`: read out of JSON, so it is checked as it is converted
   * - `computed`: a decimal of at most 15 significant digits; any other decimal is exact
   * - `days`: a number that is the time between two moments, and can stand for an interval
   * - `whole-days`: an interval without hours, minutes or seconds, which leaves a date a date
   */
  readonly form?: 'null' | 'open' | 'json' | 'computed' | 'days' | 'whole-days'
  /** The places of a decimal, where every value has the same number. */
  readonly scale?: number
  /** The value is this literal, or a conversion of it. */
  readonly literal?: Literal
  /** What the literal has become, in the stored form of `type`. An interval's is the JSON of its three parts. */
  readonly value?: Value
}

/** A change of type. Unless it is implicit, the user wrote it as a cast. */
export interface Conversion extends TypeDetails {
  readonly type: ExpressionType
  /** Text that is no moment then gives NULL and a warning, where a cast would stop. */
  readonly isImplicit?: boolean
  /** Text that is only a time of day will do for a moment. */
  readonly allowsClock?: boolean
  /** The text must be a shortid. */
  readonly isShortid?: boolean
}

export const nullTyping: Typing = { form: 'null' }

export const implicitly = (type: ExpressionType): Conversion => ({ type, isImplicit: true })

export function literalTyping(literal: Literal): Typing {
  if (literal.kind === 'null') return { form: 'null', literal }
  const { type = 'text', value } = literalValue(literal, literal.kind === 'number' ? 'int' : undefined)
  return literal.kind === 'string'
    ? { type, form: 'open', literal, value }
    : constantTyping(type === 'decimal' ? tidyDecimal(String(value)) : value, type, literal)
}

export function constantTyping(value: Value, type: ExpressionType, literal?: Literal): Typing {
  if (type === 'decimal') return { type, scale: placesIn(String(value)), literal, value }
  const isWholeDays = type === 'interval' && String(value).endsWith(',0]')
  return { type, form: isWholeDays ? 'whole-days' : undefined, literal, value }
}

export function computedTyping(scale?: number): Typing {
  return { type: 'decimal', form: 'computed', scale }
}

/** The same value once it has passed through a column or a function, where its spelling is out of reach. */
export function passedOn(typing: Typing): Typing {
  const { type, form, scale, literal, value } = typing
  return literal || value !== undefined ? { type, form: form === 'open' ? undefined : form, scale } : typing
}

export function stringOf({ type, value }: Typing): string | undefined {
  return type === 'text' && typeof value === 'string' ? value : undefined
}

export function intervalIn({ type, value }: Typing): Interval | undefined {
  return type === 'interval' && typeof value === 'string' ? (JSON.parse(value) as Interval) : undefined
}

export function scaleOf({ type, scale }: Typing): number | undefined {
  return type === 'int' ? 0 : scale
}

export function isNow(typing: Typing): boolean {
  return stringOf(typing)?.toLowerCase() === 'now'
}

/** What a quoted literal looks like, where it stands beside a moment or an interval. */
export function spelledType(typing: Typing): ExpressionType | undefined {
  const text = stringOf(typing)?.trim() ?? ''
  if (isNow(typing) || storedDatetime(text)) return /^[\d/-]+$/.test(text) ? 'date' : 'datetime'
  return storedTime(text) ? 'time' : undefined
}

/** The typing after a conversion, with the new value of a constant. Undefined for a constant that doesn't fit. */
export function convertedTyping(from: Typing, conversion: Conversion): Typing | undefined {
  const { type, scale, length, precision } = conversion
  if (
    from.value === undefined ||
    !(from.type === 'text' || from.type === 'bool' || isNumeric(from.type)) ||
    (isNow(from) && type !== 'text')
  ) {
    if (scale !== undefined) return computedTyping(scale)
    if (type === from.type) return { ...passedOn(from), form: from.form === 'days' ? undefined : from.form }
    if (type === 'decimal' && from.type === 'real') return computedTyping()
    return type === 'decimal' && from.type === 'int'
      ? { type, scale: 0 }
      : { type, form: type === 'interval' && from.type === 'int' ? 'whole-days' : undefined }
  }
  let value = castValue(from.value, from.type as ValueType, type)
  if (value === undefined || (conversion.isShortid && !isShortid(String(value)))) return undefined
  if (scale !== undefined) value = withPlaces(String(value), scale)
  if (length !== undefined) value = [...String(value)].slice(0, length).join('')
  // The running query warns of a number that is too wide.
  if (precision !== undefined && exceedsPrecision(String(value), precision, scale ?? 0)) return computedTyping(scale)
  return constantTyping(value, type, from.literal)
}
