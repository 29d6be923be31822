import type { Expression } from '../syntax/expression'
import type { Cursor } from './cursor'
import { parseExpression } from './expression'
import { unitOf } from './interval'
import { takeName } from './names'
import { parseTypeName } from './type-name'

/** At a name and a bracket: other dialects' functions that are standard operators in disguise. */
export function acceptDialectCall(cursor: Cursor): Expression | undefined {
  const { key, start } = cursor.token
  const unit = key === 'dateadd' || key === 'timestampadd' ? unitOf(cursor.peek(2).key) : undefined
  if (!unit && !/^(date_(add|sub)|(add|sub)date|convert)$/.test(key)) return undefined
  takeName(cursor, 'function')
  cursor.expect('(')
  if (unit) {
    cursor.advance()
    cursor.expect(',')
  }
  const first = parseExpression(cursor)
  cursor.expect(',')
  if (key === 'convert') {
    const target = parseTypeName(cursor)
    cursor.expect(')')
    return { kind: 'cast', ...cursor.from(start), operand: first, target }
  }
  const second = parseExpression(cursor)
  cursor.expect(')')
  const [left, amount] = unit ? [second, first] : [first, second]
  const right: Expression =
    amount.kind === 'interval'
      ? amount
      : { kind: 'interval', start: amount.start, end: amount.end, parts: [{ amount, unit: unit ?? 'day' }] }
  return { kind: 'binary', ...cursor.from(start), operator: key.includes('sub') ? '-' : '+', left, right }
}
