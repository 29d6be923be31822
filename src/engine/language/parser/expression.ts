import { unsupported } from '../../messages/syntax-unsupported'
import type { Slot } from '../../model/expectation'
import type { Binary, BinaryOperator, ComparisonOperator, Expression, Like, Query } from '../syntax/tree'
import { isName, parseQualifiedName, parseTableName } from './atoms'
import type { Cursor } from './cursor'
import { parseOperand } from './operand'
import { atQuery, continueQuery, parseQuery } from './query'
import { selectAllFrom } from './select'
import { parseCastTarget, parseTypeName } from './type-name'

/** PostgreSQL's order of binding, from the loosest. Where it would refuse a chain, as of `<` and `=`, SQLite's holds. */
export const level = {
  or: 1,
  and: 2,
  not: 3,
  is: 4,
  equality: 5,
  order: 6,
  matching: 7,
  other: 8,
  sum: 9,
  product: 10,
  power: 11,
  arrow: 12,
  collate: 13,
  sign: 14,
  cast: 15,
} as const

const operatorsByLevel: readonly (readonly [number, readonly string[]])[] = [
  [level.or, ['or']],
  [level.and, ['and']],
  [level.is, ['is', 'isnull', 'notnull']],
  [level.equality, ['=', '==', '<>', '!=', '<=>']],
  [level.order, ['<', '<=', '>', '>=']],
  [level.matching, ['not', 'in', 'between', 'like', 'ilike', 'glob', 'similar', 'regexp', 'rlike']],
  [level.matching, ['~~', '~~*', '!~~', '!~~*', '~', '~*', '!~', '!~*']],
  [level.other, ['||', '&', '|', '<<', '>>']],
  [level.sum, ['+', '-']],
  [level.product, ['*', '/', '%', 'mod', 'div']],
  [level.power, ['^']],
  [level.arrow, ['->', '->>']],
  [level.collate, ['collate']],
  [level.cast, ['::']],
]
const levels = new Map(operatorsByLevel.flatMap(([rank, keys]) => keys.map((key) => [key, rank] as const)))
const synonyms = new Map(Object.entries({ '==': '=', '!=': '<>', '<=>': 'is', mod: '%' }))
const operatorSlot: Slot = { role: 'operator' }

export function parseExpression(cursor: Cursor): Expression {
  return parseAtLevel(cursor, level.or)
}

/** An expression whose operators bind at least as tightly as `least`. */
export function parseAtLevel(cursor: Cursor, least: number): Expression {
  return cursor.nested(() => {
    const { start } = cursor.token
    return parseOperators(cursor, parseOperand(cursor), start, least)
  })
}

function parseOperators(cursor: Cursor, first: Expression, start: number, least: number): Expression {
  let left = first
  for (;;) {
    const { key } = cursor.token
    const rank = levels.get(key)
    if (rank === undefined || rank < least || isAlias(cursor)) break
    cursor.deepen()
    if (key === 'and' || key === 'or') {
      const operands = [left]
      while (cursor.skip(key)) operands.push(parseAtLevel(cursor, rank + 1))
      left = { kind: 'logical', ...cursor.from(start), operator: key, operands }
    } else left = parseOperator(cursor, left, start, rank)
  }
  cursor.want(operatorSlot)
  return left
}

/** `SELECT a mod FROM t`: the operators that are not reserved can be aliases. */
function isAlias(cursor: Cursor): boolean {
  const { key } = cursor.token
  if (key === 'similar') return cursor.peek().key !== 'to'
  return /^(mod|div|glob|regexp|rlike)$/.test(key) && [',', 'from', ')', ';'].includes(cursor.peek().key)
}

function parseOperator(cursor: Cursor, operand: Expression, start: number, rank: number): Expression {
  const token = cursor.advance()
  const negated = token.key === 'not'
  const key = negated
    ? (cursor.skipOneOf('null', 'ilike', 'glob', 'similar', 'regexp', 'rlike') ??
      cursor.expectOneOf('in', 'like', 'between'))
    : token.key
  switch (key) {
    case '::': {
      const target = parseCastTarget(cursor)
      return { kind: 'cast', ...cursor.from(start), operand, target }
    }
    case 'collate': {
      const collation = parseQualifiedName(cursor, 'collation')
      return { kind: 'collate', ...cursor.from(start), operand, collation }
    }
    case 'isnull':
    case 'notnull':
    case 'null': {
      const right: Expression = { kind: 'null', ...cursor.from(token.start) }
      return binary(cursor, start, key === 'isnull' ? 'is' : 'is not', operand, right)
    }
    case 'is':
      return parseIs(cursor, operand, start)
    case 'between': {
      const low = parseAtLevel(cursor, level.equality)
      cursor.expect('and')
      const high = parseAtLevel(cursor, level.other)
      return { kind: 'between', ...cursor.from(start), negated, operand, low, high }
    }
    case 'in': {
      const inside = atTableName(cursor) ? parseWholeTable(cursor) : parseBracketedItems(cursor, true)
      const test = { ...cursor.from(start), negated, operand }
      return Array.isArray(inside)
        ? { kind: 'in-list', ...test, items: inside }
        : { kind: 'in-query', ...test, query: inside }
    }
    case 'like':
    case 'ilike':
    case 'glob':
      return parseLike(cursor, operand, start, key, negated)
    case 'similar':
      cursor.expect('to')
      return parseLike(cursor, operand, start, key, negated)
    case '^': {
      const args = [operand, parseAtLevel(cursor, rank + 1)]
      return { kind: 'call', ...cursor.from(start), name: { start: token.start, end: token.end, text: 'power' }, args }
    }
    case 'regexp':
    case 'rlike':
      return parseLike(cursor, operand, start, 'iregexp', negated)
    case 'div':
      return wholePart(binary(cursor, start, '/', operand, parseAtLevel(cursor, rank + 1)))
  }
  if (key.includes('~~')) return parseLike(cursor, operand, start, key.endsWith('*') ? 'ilike' : 'like', key[0] === '!')
  if (key.includes('~'))
    return parseLike(cursor, operand, start, key.endsWith('*') ? 'iregexp' : 'regexp', key[0] === '!')
  const operator = (synonyms.get(key) ?? key) as BinaryOperator
  if (rank <= level.order && operator !== 'is' && (cursor.is('all') || cursor.is('any (') || cursor.is('some ('))) {
    return parseQuantified(cursor, operand, start, operator as ComparisonOperator)
  }
  return binary(cursor, start, operator, operand, parseAtLevel(cursor, rank + 1))
}

/** `x IN t`, and not a list or a column that lacks its brackets. */
function atTableName(cursor: Cursor): boolean {
  return cursor.token.kind === 'word' && isName(cursor.token) && !['.', '('].includes(cursor.peek().key)
}

function parseWholeTable(cursor: Cursor): Query {
  const name = parseTableName(cursor)
  const span = cursor.from(name.start)
  return { kind: 'query', ...span, ctes: [], body: selectAllFrom(name, span), orderBy: [] }
}

function wholePart(quotient: Expression): Expression {
  const at = { start: quotient.start, end: quotient.end }
  const operand: Expression = { kind: 'call', ...at, name: { ...at, text: 'trunc' }, args: [quotient] }
  return { kind: 'cast', ...at, operand, target: { ...at, type: 'int', written: 'int', modifiers: [] } }
}

function binary(cursor: Cursor, start: number, operator: BinaryOperator, left: Expression, right: Expression): Binary {
  return { kind: 'binary', start, end: cursor.end, operator, left, right }
}

function parseIs(cursor: Cursor, left: Expression, start: number): Expression {
  const negated = cursor.accept('not')
  const distinct = cursor.accept('distinct')
  if (distinct) cursor.expect('from')
  else cursor.want('null')
  const right: Expression =
    !distinct && cursor.skip('unknown')
      ? { kind: 'null', ...cursor.from(cursor.previous.start) }
      : parseAtLevel(cursor, distinct ? level.equality : level.other)
  return binary(cursor, start, negated === distinct ? 'is' : 'is not', left, right)
}

function parseLike(
  cursor: Cursor,
  operand: Expression,
  start: number,
  operator: Like['operator'],
  negated: boolean,
): Like {
  if (cursor.is('any (') || cursor.is('all (')) cursor.unsupported(unsupported('quantifiedPattern'))
  const pattern = parseAtLevel(cursor, level.other)
  const escapeWith = cursor.skip('escape') ? parseAtLevel(cursor, level.other) : undefined
  return { kind: 'like', ...cursor.from(start), operator, negated, operand, pattern, escape: escapeWith }
}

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
function parseQuantified(cursor: Cursor, operand: Expression, start: number, operator: ComparisonOperator): Expression {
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
