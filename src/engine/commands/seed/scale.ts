import type { Column } from '../../model/schema'
import type { Value } from '../../model/values/types'
import type { Order, Rule } from './check-rules'

/** Whole steps, both ends included. */
export interface Range {
  readonly low: number
  readonly high: number
}

/** Lays the values of an ordered type out as whole steps: units, hundredths, days or minutes. */
export interface Scale {
  readonly limits: Range
  /** May fall between two steps. NaN for a value of another kind. */
  stepOf(value: Value): number
  valueAt(step: number): Value
}

const safe: Range = { low: -1e15, high: 1e15 }
const wholeNumbers: Scale = { limits: safe, stepOf: Number, valueAt: BigInt }

function fractions(type: 'real' | 'decimal', places: number, wholeDigits = 15): Scale {
  const unit = 10 ** places
  const high = Math.min(10 ** (wholeDigits + places) - 1, safe.high)
  return {
    limits: { low: -high, high },
    stepOf: (value) => Number((Number(value) * unit).toPrecision(15)),
    valueAt: (step) => (type === 'real' ? step / unit + 0 : (step / unit).toFixed(places)),
  }
}

function moments(milliseconds: number, length: number): Scale {
  const stepOf = (value: Value): number =>
    Date.parse(/T[\d:.]+$/.test(String(value)) ? `${value}Z` : String(value)) / milliseconds
  return {
    limits: { low: stepOf('0001-01-01'), high: stepOf('9999-12-31') },
    stepOf,
    valueAt: (step) => new Date(step * milliseconds).toISOString().slice(0, length),
  }
}

const quarterHours: Scale = {
  limits: { low: 0, high: 95 },
  stepOf: (value) => Date.parse(`1970-01-01T${value}Z`) / 900_000,
  valueAt: (step) => new Date(step * 900_000).toISOString().slice(11, 19),
}

/** Fractions have two places, or more when the rules leave little room, and never more than their column. */
export function stepsOf({ type, precision = 15, scale }: Column, rules: readonly Rule[]): Scale | undefined {
  switch (type) {
    case 'int':
    case 'serial':
      return wholeNumbers
    case 'date':
      return moments(86_400_000, 10)
    case 'datetime':
      return moments(60_000, 19)
    case 'time':
      return quarterHours
    case 'real':
    case 'decimal': {
      const scales = [2, 4, 6, 9].map((places) =>
        fractions(type, Math.min(places, scale ?? places), precision - (scale ?? 0)),
      )
      return scales.find((steps) => rangeSize(allowedRange(steps, rules, [])) > 10) ?? scales[0]
    }
    case 'text':
    case 'shortid':
    case 'bool':
    case 'blob':
      return undefined
  }
}

export function rangeSize({ low, high }: Range): number {
  return high - low + 1
}

export function narrowed({ low, high }: Range, order: Order, step: number): Range {
  if (Number.isNaN(step)) return { low, high }
  return {
    low: order[0] === '<' ? low : Math.max(low, order === '>' ? Math.floor(step) + 1 : Math.ceil(step)),
    high: order[0] === '>' ? high : Math.min(high, order === '<' ? Math.ceil(step) - 1 : Math.floor(step)),
  }
}

/** What the rules allow, given the cells of the row that are filled so far. */
export function allowedRange(scale: Scale, rules: readonly Rule[], row: readonly (Value | undefined)[]): Range {
  let range = scale.limits
  for (const rule of rules) {
    if (rule.kind !== 'bound' && rule.kind !== 'versus' && rule.kind !== 'length') continue
    if (rule.kind === 'length') {
      if (scale !== wholeNumbers) continue
      const digits = narrowed({ low: 1, high: 15 }, rule.order, Number(rule.value))
      range = narrowed(narrowed(range, '>=', 10 ** (digits.low - 1)), '<', 10 ** digits.high)
      continue
    }
    const value = (rule.kind === 'versus' ? row[rule.other] : rule.value) ?? null
    if (value !== null) range = narrowed(range, rule.order, scale.stepOf(value))
  }
  return range
}

/** The part of `usual` that is allowed or, when there is little or none, as wide a stretch that is. */
export function preferredRange(usual: Range, allowed: Range): Range {
  const shared = { low: Math.max(usual.low, allowed.low), high: Math.min(usual.high, allowed.high) }
  if (rangeSize(shared) > 1) return shared
  const width = rangeSize(usual)
  return allowed.low >= usual.high
    ? { low: allowed.low, high: Math.min(allowed.high, allowed.low + width) }
    : { low: Math.max(allowed.low, allowed.high - width), high: allowed.high }
}
