import { syntaxProblems } from '../../messages/syntax'
import type { Binary, Expression, Interval, IntervalUnit } from '../syntax/tree'
import { isName } from './atoms'
import type { Cursor } from './cursor'
import { level, parseAtLevel } from './expression'

const units: readonly IntervalUnit[] = ['year', 'month', 'week', 'day', 'hour', 'minute', 'second']
const shortUnits = new Map<string, IntervalUnit>([
  ['mon', 'month'],
  ['min', 'minute'],
  ['sec', 'second'],
])
const numberPattern = /^[-+]?\d+(\.\d+)?$/

export function unitOf(word: string): IntervalUnit | undefined {
  const singular = word.toLowerCase().replace(/s$/, '')
  return units.find((unit) => unit === singular) ?? shortUnits.get(singular)
}

/** At the word INTERVAL, which may also be a column's name. */
export function acceptInterval(cursor: Cursor): Interval | undefined {
  if (!startsInterval(cursor)) return undefined
  const { start } = cursor.advance()
  const written = parseAtLevel(cursor, cursor.token.kind === 'string' ? level.cast + 1 : level.sum)
  if (written.kind === 'string' && !numberPattern.test(written.value.trim())) {
    return { kind: 'interval', ...cursor.from(start), parts: readParts(cursor, written.value, written) }
  }
  const unit = unitOf(cursor.token.key)
  if (unit) cursor.advance()
  const part = {
    amount: written.kind === 'string' ? number(written.value, written) : written,
    unit: unit ?? cursor.expectOneOf(...units),
  }
  return { kind: 'interval', ...cursor.from(start), parts: [part] }
}

function startsInterval(cursor: Cursor): boolean {
  const next = cursor.peek()
  if (next.kind === 'string' || next.kind === 'number' || next.key === '(') return true
  if (next.key === '-' || next.key === '+') return unitOf(cursor.peek(3).key) !== undefined
  return isName(next) && unitOf(cursor.peek(cursor.peek(2).key === '.' ? 4 : 2).key) !== undefined
}

function number(text: string, { start, end }: Expression): Expression {
  return { kind: 'number', start, end, text: text.trim().replace('+', '') }
}

/** `'1 year 2 months'`. */
function readParts(cursor: Cursor, text: string, written: Expression): Interval['parts'] {
  const words = text.match(/[a-z]+|[^a-z\s]+/gi) ?? []
  const parts: Interval['parts'][number][] = []
  do {
    const amount = words[parts.length * 2] ?? ''
    const unit = unitOf(words[parts.length * 2 + 1] ?? '')
    if (!unit || !numberPattern.test(amount) || parts.length === units.length) {
      cursor.refuse(syntaxProblems.badInterval(units), written)
    }
    parts.push({ amount: number(amount, written), unit })
  } while (parts.length * 2 < words.length)
  return parts
}

export function intervalFromText(cursor: Cursor, text: Expression & { kind: 'string' }): Interval {
  return { kind: 'interval', start: text.start, end: text.end, parts: readParts(cursor, text.value, text) }
}

/** `n * INTERVAL '30 minutes'` is an interval of `n * 30` minutes. */
export function scaledInterval(product: Binary): Interval | undefined {
  const { start, end, operator, left, right } = product
  const [interval, factor] = left.kind === 'interval' ? [left, right] : [right, left]
  if (operator !== '*' || interval.kind !== 'interval') return undefined
  const parts = interval.parts.map(({ amount, unit }) => ({
    amount: { ...product, left: factor, right: amount },
    unit,
  }))
  return { kind: 'interval', start, end, parts }
}
