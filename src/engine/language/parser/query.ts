import { slips } from '../../messages/syntax-slips'
import { unsupported } from '../../messages/syntax-unsupported'
import type { Span } from '../../model/outcome'
import type { Compound, Cte, Expression, OrderTerm, Query, QueryBody } from '../syntax/tree'
import { isName, parseName, parseNewNames, parseTableName } from './atoms'
import { atNextCommand } from './command-boundary'
import type { Cursor } from './cursor'
import { parseExpression } from './expression'
import { parseValues } from './insert'
import { parseSelect, selectAllFrom } from './select'

export function atQuery(cursor: Cursor): boolean {
  return cursor.at('select') || cursor.is('with') || cursor.is('table') || (cursor.is('values') && !cursor.inUpsert)
}

export function parseQuery(cursor: Cursor): Query {
  const { start } = cursor.token
  cursor.subquery ??= cursor.token
  return parseQueryAfterCtes(cursor, parseCtes(cursor), start)
}

export function parseQueryAfterCtes(cursor: Cursor, ctes: readonly Cte[], start: number): Query {
  return cursor.nested(() => finishQuery(cursor, ctes, parseTerm(cursor), start))
}

/** A query in brackets was read before it was known that it begins a longer one, as in `((SELECT 1) UNION …)`. */
export function continueQuery(cursor: Cursor, first: Query, start: number): Query {
  const continues = ['union', 'intersect', 'except', 'order', 'limit', 'offset', 'fetch'].includes(cursor.token.key)
  return continues ? cursor.nested(() => finishQuery(cursor, [], first, start)) : first
}

export function parseCtes(cursor: Cursor): Cte[] {
  if (!cursor.skip('with')) return []
  if (cursor.at('recursive') && isName(cursor.peek())) cursor.advance()
  return cursor.nested(() => cursor.list(parseCte))
}

function parseCte(cursor: Cursor): Cte {
  const name = parseName(cursor, 'new-name')
  const columns = cursor.is('(') && cursor.peek().key !== 'select' ? parseNewNames(cursor) : undefined
  cursor.expect('as')
  cursor.skipOneOf('materialized', 'not materialized')
  const query = cursor.bracketed(parseQuery)
  return { ...cursor.from(name.start), name, columns, query }
}

function parseTerm(cursor: Cursor): QueryBody {
  const { start } = cursor.token
  if (cursor.is('(')) return cursor.bracketed(parseQuery)
  if (cursor.is('values')) return parseValues(cursor)
  if (!cursor.skip('table')) return parseSelect(cursor)
  const table = parseTableName(cursor)
  return selectAllFrom(table, cursor.from(start))
}

function finishQuery(cursor: Cursor, ctes: readonly Cte[], first: QueryBody, start: number): Query {
  const rest: Compound['rest'][number][] = []
  for (;;) {
    const word = cursor.acceptOneOf('union', 'intersect', 'except')
    if (!word) break
    const all = cursor.accept('all')
    if (!all) cursor.skip('distinct')
    rest.push({ operator: all ? `${word} all` : word, body: parseTerm(cursor) })
  }
  const body: QueryBody =
    rest.length > 0 ? compoundOf(first, rest, cursor.from(ctes.length > 0 ? first.start : start)) : first
  const orderBy = parseOrderBy(cursor)
  const range = parseRange(cursor)
  if (range.withTies && orderBy.length === 0) cursor.refuse(slips.tiesNeedOrder(), cursor.previous)
  if (cursor.is('for update') || cursor.is('for share')) cursor.unsupported(unsupported('rowLocks'))
  return { kind: 'query', ...cursor.from(start), ctes, body, orderBy, ...range }
}

/** INTERSECT binds more tightly than UNION and EXCEPT. */
function compoundOf(first: QueryBody, rest: Compound['rest'], span: Span): Compound {
  const steps: Compound['rest'][number][] = []
  let inner: Compound | undefined
  for (const step of rest) {
    const last = steps.at(-1)
    if (last && step.operator.startsWith('intersect') && !last.operator.startsWith('intersect')) {
      const run = last.body === inner ? inner : { first: last.body, rest: [] }
      inner = {
        kind: 'compound',
        start: run.first.start,
        end: step.body.end,
        first: run.first,
        rest: [...run.rest, step],
      }
      steps[steps.length - 1] = { operator: last.operator, body: inner }
    } else steps.push(step)
  }
  return { kind: 'compound', ...span, first, rest: steps }
}

export function parseOrderBy(cursor: Cursor): OrderTerm[] {
  if (!cursor.acceptClause('order by')) return []
  const terms = cursor.list(parseOrderTerm)
  cursor.clause = 'order by'
  return terms
}

function parseOrderTerm(cursor: Cursor): OrderTerm {
  const { start } = cursor.token
  const expression = parseExpression(cursor)
  const descending = !atNextCommand(cursor) && cursor.acceptOneOf('asc', 'desc') === 'desc'
  const nulls = cursor.skip('nulls') ? cursor.expectOneOf('first', 'last') : undefined
  return { ...cursor.from(start), expression, descending, nulls }
}

function parseRange(cursor: Cursor): Pick<Query, 'limit' | 'offset' | 'withTies'> {
  const { end } = cursor
  let limit = parseLimit(cursor)
  let offset: Expression | undefined
  if (limit && cursor.skip(',')) [offset, limit] = [limit, parseExpression(cursor)]
  else if (limit ? cursor.accept('offset') : cursor.skip('offset')) {
    offset = parseExpression(cursor)
    cursor.skipOneOf('rows', 'row')
    limit ??= parseLimit(cursor)
  }
  const withTies = limit !== undefined && cursor.skip('with ties')
  if (withTies && !offset && cursor.skip('offset')) offset = parseExpression(cursor)
  if (cursor.end > end) cursor.clause = 'limit'
  return { limit, offset, ...(withTies && { withTies }) }
}

function parseLimit(cursor: Cursor): Expression | undefined {
  if (cursor.accept('limit')) return cursor.skip('all') ? undefined : parseExpression(cursor)
  if (!cursor.skip('fetch')) return undefined
  cursor.expectOneOf('first', 'next')
  const { start, end } = cursor.token
  const count: Expression =
    cursor.is('row') || cursor.is('rows') ? { kind: 'number', start, end, text: '1' } : parseExpression(cursor)
  cursor.expectOneOf('rows', 'row')
  if (!cursor.at('with ties')) cursor.expect('only')
  return count
}
