import { simpleProblems } from '../../messages/syntax-simple'
import type { Expression, Literal } from '../syntax/expression'
import type { Cursor } from './cursor'
import { parseExpression } from './expression'
import { acceptLiteral } from './literals'
import { isName } from './names'

export function parseLiteral(cursor: Cursor): Literal {
  const literal = acceptLiteral(cursor)
  if (literal) return literal
  const { token } = cursor
  if (isName(token)) {
    const next = cursor.peek()
    const calculated = next.kind === 'symbol' && !/^[,);@]$/.test(next.key)
    if (!calculated && next.kind !== 'string') cursor.refuse(simpleProblems.textNeedsQuotes(token.value))
  }
  cursor.want({ role: 'literal' })
  return cursor.fail()
}

/** Runs `parse`, and refuses what it read if that holds a subquery. */
export function withoutSubquery<T>(cursor: Cursor, parse: (cursor: Cursor) => T): T {
  cursor.subquery = undefined
  const parsed = parse(cursor)
  if (cursor.subquery) cursor.refuse(simpleProblems.subquery(), cursor.subquery)
  return parsed
}

export function acceptWhere(cursor: Cursor): Expression | undefined {
  if (!cursor.accept('where')) return undefined
  const condition = withoutSubquery(cursor, parseExpression)
  cursor.clause = 'where'
  return condition
}
