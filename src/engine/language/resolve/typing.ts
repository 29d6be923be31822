import type { ValueType } from '../../model/values/column-type'
import { isDate, storedDatetime } from '../../model/values/datetime'
import type { ArithmeticOperator, Literal } from '../syntax/expression'
import { literalValue } from '../syntax/literal'
import type { Typing } from './resolution'

export const untyped: Typing = {}
export const computedDecimal: Typing = { type: 'decimal', form: 'computed' }

export function literalTyping(literal: Literal): Typing {
  if (literal.kind === 'null') return { form: 'null', literal }
  if (literal.kind === 'blob') return { type: 'blob', literal }
  return { type: literalValue(literal).type, form: literal.kind === 'number' ? 'constant' : undefined, literal }
}

/** The same value once it has passed through a column or a function, where its spelling is out of reach. */
export function passedOn(typing: Typing): Typing {
  return typing.literal ? { type: typing.type, form: typing.form } : typing
}

export function stringOf({ literal }: Typing): string | undefined {
  return literal?.kind === 'string' ? literal.value : undefined
}

/** A date or datetime, or a text literal that spells one. */
export function temporalType(typing: Typing): 'date' | 'datetime' | undefined {
  if (typing.type === 'date' || typing.type === 'datetime') return typing.type
  const text = stringOf(typing)
  if (text === undefined) return undefined
  if (isDate(text)) return 'date'
  return storedDatetime(text) ? 'datetime' : undefined
}

/** The typing of a value that may be any one of these, as in CASE, coalesce and UNION. */
export function commonTyping(typings: readonly Typing[]): Typing {
  const known = typings.filter((typing) => typing.form !== 'null')
  const [first] = known
  if (!first) return { form: 'null' }
  const has = (type: ValueType): boolean => known.some((typing) => typing.type === type)
  if (has('decimal')) return commonNumber(known)
  const form = known.every((typing) => typing.form === 'constant') ? 'constant' : undefined
  if (known.every((typing) => typing.type === first.type)) return { type: first.type, form }
  if ((has('date') || has('datetime')) && known.every(temporalType)) {
    return { type: known.some((typing) => temporalType(typing) === 'datetime') ? 'datetime' : 'date' }
  }
  return { form: has('text') ? 'mixed' : form }
}

function commonNumber(typings: readonly Typing[]): Typing {
  const others = typings.filter(({ type }) => type !== 'decimal' && type !== 'int')
  if (others.some(({ type, form }) => type !== 'real' && form !== 'constant')) return untyped
  if (others.some(({ form }) => form !== 'constant')) return { type: 'real' }
  const isExact = others.every(({ literal }) => literal) && typings.every(({ form }) => form !== 'computed')
  return isExact ? { type: 'decimal' } : computedDecimal
}

export function isWhole({ type, form }: Typing): boolean {
  return type === 'int' || type === 'bool' || form === 'null'
}

export function arithmeticTyping(operator: ArithmeticOperator, left: Typing, right: Typing): Typing {
  const temporal = calendarType(operator, left, right)
  if (temporal) return { type: temporal }
  if (left.type === 'decimal' || right.type === 'decimal') {
    const meetsReal = [left, right].some(({ type, form }) => type === 'real' && form !== 'constant')
    return meetsReal ? { type: 'real' } : computedDecimal
  }
  const form = left.form === 'constant' && right.form === 'constant' ? 'constant' : undefined
  if (left.type === 'real' || right.type === 'real') return { type: 'real', form }
  return isWhole(left) && isWhole(right) ? { type: 'int', form } : { form }
}

/** The type of a date moved by some days, or of the days between two dates. Undefined for other arithmetic. */
export function calendarType(operator: ArithmeticOperator, left: Typing, right: Typing): ValueType | undefined {
  if ((operator !== '+' && operator !== '-') || !(isTemporal(left) || isTemporal(right))) return undefined
  const [from, to] = [temporalType(left), temporalType(right)]
  if (!from || !to) return operator === '+' ? (from ?? to) : from
  if (operator === '+') return undefined
  return from === 'date' && to === 'date' ? 'int' : 'real'
}

/** Where a moment is expected, a number is the days between two. */
export function isDays({ type }: Typing): boolean {
  return type === 'int' || type === 'real'
}

export function isTemporal({ type }: Typing): boolean {
  return type === 'date' || type === 'datetime'
}

/** Of `-x`, `abs(x)`, `sum(x)` and the like, which keep a number's type. */
export function numericTyping(typing: Typing): Typing {
  if (typing.type === 'decimal') return computedDecimal
  const form = typing.form === 'constant' ? 'constant' : undefined
  if (isWhole(typing)) return { type: 'int', form }
  return { type: typing.type === 'real' ? 'real' : undefined, form }
}
