import type { Expression } from '../../language/syntax/expression'
import type { OrderTerm } from '../../language/syntax/query'
import { keysOf } from './domains'
import { collated, printExpression } from './print-expression'
import type { Printer } from './printer'
import type { Sql, Term } from './term'

export function direction({ descending, nulls }: OrderTerm): string {
  return (descending ? ' DESC' : '') + (nulls ? ` NULLS ${nulls.toUpperCase()}` : '')
}

/** In ORDER BY and GROUP BY the storage would take a constant integer for a column's position. */
export function notAPosition({ sql }: Sql): string {
  return /^[-+(]*\d+\)*( COLLATE \w+)*$/.test(sql) ? 'NULL' : sql
}

export function printSortKeys(value: Term, term: OrderTerm, printer: Printer): string[] {
  return keysOf(value, 'order', printer).map((key) => notAPosition(key) + direction(term))
}

/** Prints a term of ORDER BY or GROUP BY. If it stands for a result column, `columnAt` prints that. */
export function printPositional(expression: Expression, printer: Printer, columnAt: (index: number) => Term): Term {
  if (expression.kind === 'collate') {
    const operand = printPositional(expression.operand, printer, columnAt)
    return { ...operand, ...collated(operand, expression.collation.text) }
  }
  const position = printer.resolution.positions.get(expression)
  return position === undefined ? printExpression(expression, printer) : columnAt(position)
}
