import { unsupported } from '../../messages/syntax-unsupported'
import type { ComparisonOperator, Expression } from '../syntax/expression'
import type { Query } from '../syntax/query'
import type { Cursor } from './cursor'
import { parseExpression } from './expression'
import { atQuery, continueQuery, parseQuery } from './query'
import { parseTypeName } from './type-name'

/** What stands in brackets: a query, or a list of values. */
export function parseBracketedItems(cursor: Cursor, mayBeEmpty: boolean): Query | Expression[] {
  return cursor.bracketed(() => {
    if (atQuery(cursor)) return parseQuery(cursor)
    if (mayBeEmpty && cursor.is(')')) return []
    const items = cursor.list(parseExpression)
    const [first] = items
    return items.length === 1 && first?.kind === 'subquery' ? continueQuery(cursor, first.query, first.start) : items
  })
}

/** After a comparison operator, at ALL, ANY or SOME. */
export function parseQuantified(
  cursor: Cursor,
  operand: Expression,
  start: number,
  operator: ComparisonOperator,
): Expression {
  const word = cursor.advance()
  const quantifier = word.key === 'all' ? 'all' : 'any'
  const isArray = cursor.is('( array [') || cursor.is('( ( array [')
  const inside = isArray ? parseArray(cursor) : parseBracketedItems(cursor, false)
  const span = cursor.from(start)
  if (!Array.isArray(inside)) return { kind: 'quantified', ...span, operator, quantifier, operand, query: inside }
  // pg_dump writes IN as `= ANY (ARRAY[…])`, and NOT IN as `<> ALL (ARRAY[…])`.
  if (operator !== (quantifier === 'any' ? '=' : '<>')) cursor.unsupported(unsupported('quantifiedList'), word)
  return { kind: 'in-list', ...span, negated: quantifier === 'all', operand, items: inside }
}

function parseArray(cursor: Cursor): Expression[] {
  return cursor.bracketed(() => {
    const items = cursor.is('(') ? parseArray(cursor) : parseArrayItems(cursor)
    if (cursor.skip('::')) parseTypeName(cursor)
    return items
  })
}

function parseArrayItems(cursor: Cursor): Expression[] {
  cursor.expect('array [')
  const items = cursor.list(parseExpression)
  cursor.expect(']')
  return items
}
