import type { Typing } from '../../language/resolve/resolution'

/** How tightly the storage's operators bind, loosest first. */
export const rank = {
  or: 1,
  and: 2,
  not: 3,
  equality: 4,
  order: 5,
  bits: 6,
  sum: 7,
  product: 8,
  concat: 9,
  collate: 10,
  sign: 11,
  atom: 12,
} as const

export interface Sql {
  readonly sql: string
  /** That of its outermost operator. Absent for an atom. */
  readonly rank?: number
  /** It holds an aggregate or window call, which would change its meaning inside a subquery. */
  readonly pinned?: boolean
}

/** A printed expression. */
export interface Term extends Sql {
  readonly typing: Typing
}

export const nullTerm: Term = { sql: 'NULL', typing: { form: 'null' } }

/** The text, bracketed if its operator binds more loosely than `least`. */
export function bound(operand: Sql, least: number): string {
  return (operand.rank ?? rank.atom) < least ? `(${operand.sql})` : operand.sql
}

export function infix(left: Sql, operator: string, right: Sql, level: number): Sql {
  return {
    sql: `${bound(left, level)} ${operator} ${bound(right, level + 1)}`,
    rank: level,
    pinned: left.pinned || right.pinned,
  }
}

export function negation(operand: Sql): Sql {
  return { sql: `NOT ${bound(operand, rank.not)}`, rank: rank.not }
}

export function list(items: readonly Sql[]): string {
  return items.map((item) => item.sql).join(', ')
}

const longestRun = 8

/** Each operator of a run adds a level to the storage's tree, which has at most 100, so long runs are halved. */
export function logical(operator: 'and' | 'or', operands: readonly Sql[]): Sql {
  if (operands.length === 1 && operands[0]) return operands[0]
  const half = operands.length >> 1
  const parts =
    operands.length > longestRun
      ? [logical(operator, operands.slice(0, half)), logical(operator, operands.slice(half))]
      : operands
  return {
    sql: parts.map((part) => bound(part, rank[operator] + 1)).join(` ${operator.toUpperCase()} `),
    rank: rank[operator],
  }
}

/** What every printed query calls its result columns. */
export function columnName(index: number): string {
  return `c${index + 1}`
}

export function columnList(count: number): string {
  return Array.from({ length: count }, (_, index) => columnName(index)).join(', ')
}

/** A column of a printed query, as the query around it reads it. */
export function columnTerm(typing: Typing, index: number): Term {
  return { sql: columnName(index), typing: { type: typing.type, form: typing.form } }
}
