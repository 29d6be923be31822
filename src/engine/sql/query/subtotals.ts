import type { Expression } from '../../language/syntax/expression'
import { childrenOf } from '../../language/syntax/walk'
import type { Printer } from './printer'
import type { Sql } from './term'

/** For one grouping set: each term of the GROUP BY, by its signature, and whether the set totals over it. */
export type Subtotal = ReadonlyMap<string, boolean>

/** The same for two printings of one expression, which may number their shared values differently. */
export function signatureOf({ sql }: Sql): string {
  return sql.replace(/'[^']*'|"[^"]*"|\bv\d+\b/g, (word) => (word.startsWith('v') ? 'v' : word))
}

export function subtotalOf(terms: readonly Sql[], set: readonly number[]): Subtotal {
  const kept = new Set(terms.filter((_, index) => set.includes(index)).map(signatureOf))
  return new Map(terms.map(signatureOf).map((signature) => [signature, !kept.has(signature)]))
}

/** The printer for what is computed before the rows are grouped. */
export function beforeGrouping(printer: Printer): Printer {
  return printer.subtotal ? { ...printer, subtotal: undefined } : printer
}

export function mayBeGrouped(expression: Expression, { resolution }: Printer): boolean {
  if (resolution.summarising.has(expression) || resolution.typings.get(expression)?.literal) return false
  return !callsGrouping(expression)
}

function callsGrouping(expression: Expression): boolean {
  const isCall = expression.kind === 'call' && expression.name.text.toLowerCase() === 'grouping'
  return isCall || childrenOf(expression).some(callsGrouping)
}

/** The storage joins at most five selects at a time. */
export function unionAll(selects: readonly string[]): string {
  if (selects.length <= 5) return selects.join(' UNION ALL ')
  return unionAll([`SELECT * FROM (${unionAll(selects.slice(0, 5))})`, ...selects.slice(5)])
}
