import { unsupported } from '../../messages/syntax-unsupported'
import type { Span } from '../../model/outcome'
import { intervalUnits } from '../../model/values/interval'
import { decimalPattern, numberPattern } from '../../model/values/numbers'
import type { Cast, Expression } from '../syntax/tree'
import { isName } from './atoms'
import type { Cursor } from './cursor'
import { level, parseAtLevel } from './expression'

const isUnit = (word: string): boolean => word.length > 2 && intervalUnits.has(word)

/** `INTERVAL 'text'`, as if it stood at `at`. */
export function intervalOf(value: string, { start, end }: Span): Cast {
  const at = { start, end }
  const target = { ...at, type: 'interval', written: 'interval', modifiers: [] } as const
  return { kind: 'cast', ...at, operand: { kind: 'string', ...at, value }, target }
}

export function timesUnit(amount: Expression, unit: string, { start, end }: Span): Expression {
  const digits = amount.kind === 'number' ? amount.text : amount.kind === 'string' ? amount.value : ''
  if (decimalPattern.test(digits.trim())) return intervalOf(`${digits} ${unit}`, { start, end })
  return { kind: 'binary', start, end, operator: '*', left: amount, right: intervalOf(`1 ${unit}`, { start, end }) }
}

/** At the word INTERVAL, which may also be a column's name. */
export function acceptInterval(cursor: Cursor): Expression | undefined {
  if (!startsInterval(cursor)) return undefined
  const { start } = cursor.advance()
  const written = parseAtLevel(cursor, cursor.token.kind === 'string' ? level.cast + 1 : level.sum)
  const hasUnit = isUnit(cursor.token.key)
  if (/^[a-z]+_(month|hour|minute|second)$/.test(cursor.token.key) || (hasUnit && cursor.peek().key === 'to'))
    cursor.unsupported(unsupported('intervalRanges'))
  if (written.kind === 'string' && !(hasUnit && numberPattern.test(written.value.trim()))) {
    return { ...intervalOf(written.value, cursor.from(start)), operand: written }
  }
  const unit = hasUnit
    ? cursor.advance().key
    : cursor.expectOneOf('year', 'month', 'week', 'day', 'hour', 'minute', 'second')
  return timesUnit(written, unit, cursor.from(start))
}

function startsInterval(cursor: Cursor): boolean {
  const next = cursor.peek()
  if (next.kind === 'string' || next.kind === 'number' || next.key === '(') return true
  if (next.key === '-' || next.key === '+') return isUnit(cursor.peek(3).key)
  const after = cursor.peek(2).key
  return (isName(next) || next.key === 'null') && (after === '(' || isUnit(after === '.' ? cursor.peek(4).key : after))
}
