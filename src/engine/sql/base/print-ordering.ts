import { isNullable } from '../../language/resolve/resolution'
import type { Expression } from '../../language/syntax/expression'
import type { OrderTerm } from '../../language/syntax/query'
import type { Sql, Term } from './fragment'
import { keysOf } from './print-comparison'
import { collated, printExpression } from './print-expression'
import type { Printer } from './printer'

export function orderClause(keys: readonly string[], before = ' '): string {
  return keys.length > 0 ? `${before}ORDER BY ${keys.join(', ')}` : ''
}

/** In ORDER BY and GROUP BY a bare constant would be taken for a column's position, or refused. */
export function notAPosition({ sql }: Sql): string {
  return /^([-+(]*[\d.]+\)*|NULL|TRUE|FALSE|E?'([^']|'')*')( COLLATE \w+)*$/.test(sql) ? `coalesce(${sql}, NULL)` : sql
}

export function printSortKey(key: string, value: Sql, term: OrderTerm, { dialect, resolution }: Printer): string {
  const binding = term.expression.kind === 'column' ? resolution.references.get(term.expression) : undefined
  return dialect.sorted(key, value, term, !binding || isNullable(binding))
}

export function printSortKeys(value: Term, term: OrderTerm, printer: Printer): string[] {
  return keysOf(value, 'order', printer).map((key) => printSortKey(notAPosition(key), key, term, printer))
}

export function printOrder(terms: readonly OrderTerm[], printer: Printer): string[] {
  return terms.flatMap((term) => printSortKeys(printExpression(term.expression, printer), term, printer))
}

/** Prints a term of ORDER BY or GROUP BY. If it stands for a result column, `columnAt` prints that. */
export function printPositional(expression: Expression, printer: Printer, columnAt: (index: number) => Term): Term {
  if (expression.kind === 'collate') {
    const operand = printPositional(expression.operand, printer, columnAt)
    return { ...operand, ...collated(operand, expression.collation, printer) }
  }
  const position = printer.resolution.positions.get(expression)
  return position === undefined ? printExpression(expression, printer) : columnAt(position)
}
