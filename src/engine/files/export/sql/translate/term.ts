import type { Literal } from '../../../../language/syntax/expression'
import type { ValueType } from '../../../../model/values/column-type'

/** How tightly an operator binds. The dialects disagree about `||` and the bit operators, which are always bracketed. */
export const rank = { or: 1, and: 2, not: 3, comparison: 4, other: 5, sum: 6, product: 7, atom: 8 } as const

/** A translated expression. */
export interface Term {
  readonly sql: string
  /** The type that it has in the target. Absent for NULL. */
  readonly type?: ValueType
  /** Absent for an atom. */
  readonly rank?: number
  readonly literal?: Literal
}

export const nullTerm: Term = { sql: 'NULL' }

export function bound(term: Term, least: number = rank.atom): string {
  return (term.rank ?? rank.atom) < least ? `(${term.sql})` : term.sql
}

export function infix(left: Term, operator: string, right: Term, level: number, type?: ValueType): Term {
  const chains = level >= rank.sum || (operator === '||' && left.type === 'text' && left.rank === level)
  const least = level === rank.other ? rank.atom : level + 1
  return { sql: `${bound(left, chains ? level : least)} ${operator} ${bound(right, least)}`, rank: level, type }
}

export function test(sql: string): Term {
  return { sql, type: 'bool', rank: rank.comparison }
}

export function list(terms: readonly Term[]): string {
  return terms.map(({ sql }) => sql).join(', ')
}

export function call(name: string, args: readonly Term[], type?: ValueType): Term {
  return { sql: `${name}(${list(args)})`, type }
}

export function whole(value: number): Term {
  return { sql: String(value), type: 'int', literal: { kind: 'number', text: String(value), start: 0, end: 0 } }
}

export function isColumn(term: Term): boolean {
  return term.rank === undefined && /^["`]/.test(term.sql)
}

export function textOf(term: Term | undefined): string | undefined {
  return term?.literal?.kind === 'string' ? term.literal.value : undefined
}

export function numberOf(term: Term | undefined): number | undefined {
  return term?.literal?.kind === 'number' ? Number(term.literal.text) : undefined
}

/** Ends the translation of one view, check or default. Its message says what stood in the way. */
export class Untranslatable extends Error {}

export function giveUp(feature: string): never {
  throw new Untranslatable(feature)
}
