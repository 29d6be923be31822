import { nowhere } from '../../language/table-query'
import { literalTyping, passedOn, type Typing } from '../../language/types/typing'
import { type ExpressionType, isNumeric } from '../../model/values/types'

/**
 * How tightly a printed operator binds, loosest first. The dialects disagree about `||` and the bit operators, so those
 * bind loosely as operands and bracket their own.
 */
export const rank = {
  or: 1,
  and: 2,
  not: 3,
  comparison: 4,
  bits: 5,
  concat: 6,
  sum: 7,
  product: 8,
  sign: 9,
  atom: 10,
} as const

export interface Sql {
  readonly sql: string
  /** That of its outermost operator. Absent for an atom. */
  readonly rank?: number
  /** It holds an aggregate or window call, which would change its meaning inside a subquery. */
  readonly pinned?: boolean
  /** For a number that the storage computes: what a further calculation can go on from. */
  readonly working?: Working
  /** For a term of a GROUP BY with subtotals: whether the rows being printed total over it. */
  readonly isTotalled?: boolean
}

export interface Working {
  /** The number before it is checked for overflow, or spelled as a decimal. */
  readonly number: Sql
  /** A decimal's calculation before any rounding, and SQL for its places. A quotient may need more than those. */
  readonly addends?: readonly { readonly sign: '+' | '-'; readonly value: Sql }[]
  readonly places?: string
  readonly isQuotient?: boolean
}

/** A printed expression. */
export interface Term extends Sql {
  readonly typing: Typing
}

export const nullTerm: Term = { sql: 'NULL', typing: { form: 'null' } }

export function ofType(value: Sql | string, type: ExpressionType | undefined): Term {
  return typeof value === 'string'
    ? { sql: value, typing: { type } }
    : { sql: value.sql, rank: value.rank, pinned: value.pinned, typing: { type } }
}

export function numberTerm(digits: string | number): Term {
  const text = String(digits)
  const typing = literalTyping({ kind: 'number', text, ...nowhere })
  return { sql: text, rank: text.startsWith('-') ? rank.sign : undefined, typing }
}

export function numberOf(term: Term | undefined): number | undefined {
  return term?.typing.value !== undefined && isNumeric(term.typing.type) ? Number(term.typing.value) : undefined
}

/** The text, bracketed if its operator binds more loosely than `least`. */
export function bound(operand: Sql, least: number = rank.atom): string {
  return (operand.rank ?? rank.atom) < least ? `(${operand.sql})` : operand.sql
}

export function infix(left: Sql, operator: string, right: Sql, level: number): Sql {
  const least = level === rank.bits || level === rank.concat ? rank.sign : level + 1
  const chains = level >= rank.sum || (level === rank.concat && left.rank === level)
  return {
    sql: `${bound(left, chains ? level : least)} ${operator} ${bound(right, least)}`,
    rank: level,
    pinned: left.pinned || right.pinned,
  }
}

export function comparison(sql: string): Sql {
  return { sql, rank: rank.comparison }
}

export function negation(operand: Sql, isNegated = true): Sql {
  return isNegated ? { sql: `NOT ${bound(operand, rank.sign)}`, rank: rank.not, pinned: operand.pinned } : operand
}

export function list(items: readonly Sql[]): string {
  return items.map((item) => item.sql).join(', ')
}

export function call(name: string, ...args: readonly Sql[]): Sql {
  return { sql: `${name}(${list(args)})`, pinned: args.some(({ pinned }) => pinned) }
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

/** The name of a result column that only printed SQL reads. */
export function columnName(index: number): string {
  return `c${index + 1}`
}

export function columnNames(count: number): string[] {
  return Array.from({ length: count }, (_, index) => columnName(index))
}

/** Such a column, as the query around it reads it. */
export function columnTerm(typing: Typing, index: number): Term {
  return { sql: columnName(index), typing: passedOn(typing) }
}

/** The same for two printings of one expression, which may number their shared values differently. */
export function signatureOf({ sql }: Sql): string {
  return sql.replace(/'[^']*'|"[^"]*"|`[^`]*`|\bv\d+\b/g, (word) => (word.startsWith('v') ? 'v' : word))
}
