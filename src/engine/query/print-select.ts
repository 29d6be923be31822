import { isField, type Output } from '../language/resolve/resolution'
import type { OrderTerm, Select } from '../language/syntax/query'
import { convert } from './conversions'
import { keysOf, needsKeys } from './domains'
import { inSelect, printBinding, printCandidate, printExpression, printOutput } from './print-expression'
import { printFrom } from './print-from'
import { direction, notAPosition, printPositional, printSortKeys } from './print-ordering'
import type { Targets } from './print-query'
import { mentionsRandom, type Printer, resolved } from './printer'
import { columnList, columnName, columnTerm, list, nullTerm, type Sql, type Term } from './term'

export function selectList(columns: readonly Sql[]): string {
  return columns.map(({ sql }, index) => `${sql} AS ${columnName(index)}`).join(', ')
}

export function printSelect(select: Select, orderBy: readonly OrderTerm[], outer: Printer, targets: Targets): string {
  const { outputs, aggregates, ordersByOuterColumn } = resolved(outer.resolution.selects, select)
  const printer = inSelect(select, outer)
  const { positions } = printer.resolution
  const outputAt = (index: number): Term => (outputs[index] ? printOutput(outputs[index], printer) : nullTerm)
  const clauses = printClauses(select, printer, outputAt)
  const columns = outputs.map((output, index) => printColumn(output, targets[index], printer))
  const hasKeyedDistinct = select.distinct && outputs.some(({ typing }) => needsKeys(typing))
  // The storage takes a select for a summary only if it has GROUP BY or an aggregate among its columns.
  const hidesSummary =
    aggregates.length > 0 && select.groupBy.length === 0 && !outputs.some((output) => isSummary(output, printer))
  const sortsLongKeys = orderBy.some(({ expression }) => {
    const column = columns[positions.get(expression) ?? -1]
    return column && needsKeys(column.typing) && (column.sql.startsWith('(SELECT ') || mentionsRandom(column.sql))
  })

  if (!hasKeyedDistinct && !hidesSummary && !ordersByOuterColumn && !sortsLongKeys) {
    const order = orderBy.flatMap((term) => {
      const position = positions.get(term.expression)
      const isAsPrinted = position !== undefined && !targets[position] && !needsKeys(outputs[position]?.typing ?? {})
      if (isAsPrinted) return `${position + 1}${direction(term)}`
      return printSortKeys(printPositional(term.expression, printer, outputAt), term, printer)
    })
    return `SELECT ${select.distinct ? 'DISTINCT ' : ''}${selectList(columns)}${clauses}${orderClause(order)}`
  }

  // Otherwise an inner select computes the values, with further columns to sort by, and an outer one arranges them.
  const inner: Sql[] = [...columns]
  const order = orderBy.flatMap((term) => {
    const position = positions.get(term.expression)
    const value = printPositional(term.expression, printer, outputAt)
    const index = position !== undefined && !targets[position] ? position : inner.push(value) - 1
    return printSortKeys(columnTerm(value.typing, index), term, printer)
  })
  if (hidesSummary) inner.push({ sql: 'count(*)' })
  const keys = select.distinct
    ? columns.flatMap(({ typing }, index) => keysOf(columnTerm(typing, index), 'equality', printer))
    : []
  const grouping = keys.length > 0 ? ` GROUP BY ${list(keys)}` : ''
  return `SELECT ${columnList(columns.length)} FROM (SELECT ${selectList(inner)}${clauses}${unflattened})${grouping}${orderClause(order)}`
}

/** An OFFSET stops the storage from merging a subquery into its parent, which would repeat its expressions. */
export const unflattened = ' LIMIT -1 OFFSET 0'

export function orderClause(keys: readonly string[]): string {
  return keys.length > 0 ? ` ORDER BY ${keys.join(', ')}` : ''
}

function isSummary({ value }: Output, { resolution }: Printer): boolean {
  return !isField(value) && resolution.summarising.has(value)
}

function printColumn({ value, typing }: Output, target: Targets[number], printer: Printer): Term {
  const wanted = target?.typing ?? typing
  if (isField(value)) return convert(printBinding(value, printer), wanted, printer)
  return printCandidate(value, wanted, printer, target?.keepsSpelling)
}

function printClauses(select: Select, printer: Printer, outputAt: (index: number) => Term): string {
  const { from, where, groupBy, having } = select
  const groups = groupBy.flatMap((expression) =>
    keysOf(printPositional(expression, printer, outputAt), 'equality', printer),
  )
  return (
    (from ? ` FROM ${printFrom(from, printer)}` : '') +
    (where ? ` WHERE ${printExpression(where, printer).sql}` : '') +
    (groups.length > 0 ? ` GROUP BY ${groups.map(notAPosition).join(', ')}` : '') +
    (having ? ` HAVING ${printExpression(having, printer).sql}` : '')
  )
}
