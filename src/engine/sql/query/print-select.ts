import { isField, type Output } from '../../language/resolve/resolution'
import type { Expression } from '../../language/syntax/expression'
import type { OrderTerm, Select } from '../../language/syntax/query'
import { convert } from './conversions'
import { keysOf, needsKeys } from './domains'
import { inSelect, printBinding, printCandidate, printExpression, printOutput } from './print-expression'
import { printFrom } from './print-from'
import { direction, notAPosition, printPositional, printSortKeys } from './print-ordering'
import type { Targets } from './print-query'
import { mentionsRandom, type Printer, resolved } from './printer'
import { subtotalOf, unionAll } from './subtotals'
import { columnList, columnName, columnTerm, list, nullTerm, type Sql, type Term } from './term'

export function selectList(columns: readonly Sql[]): string {
  return columns.map(({ sql }, index) => `${sql} AS ${columnName(index)}`).join(', ')
}

export function printSelect(select: Select, orderBy: readonly OrderTerm[], outer: Printer, targets: Targets): string {
  const { outputs, ordersByOuterColumn } = resolved(outer.resolution.selects, select)
  const printer = inSelect(select, outer)
  const hasKeyedDistinct = select.distinct && outputs.some(({ typing }) => needsKeys(typing))
  if (
    select.groupingSets ||
    select.distinctOn ||
    hasKeyedDistinct ||
    ordersByOuterColumn ||
    hidesSummary(select, printer)
  )
    return printInStages(select, orderBy, printer, targets)
  const { positions } = printer.resolution
  const columns = outputs.map((output, index) => printColumn(output, targets[index], printer))
  const sortsLongKeys = orderBy.some(({ expression }) => {
    const column = columns[positions.get(expression) ?? -1]
    return column && needsKeys(column.typing) && (column.sql.startsWith('(SELECT ') || mentionsRandom(column.sql))
  })

  if (sortsLongKeys) return printInStages(select, orderBy, printer, targets)
  const order = orderBy.flatMap((term) => {
    const position = positions.get(term.expression)
    const isAsPrinted = position !== undefined && !targets[position] && !needsKeys(outputs[position]?.typing ?? {})
    if (isAsPrinted) return `${position + 1}${direction(term)}`
    return printSortKeys(printTerm(term.expression, select, printer), term, printer)
  })
  const clauses = printClauses(select, select.groupBy, printer, printer)
  return `SELECT ${select.distinct ? 'DISTINCT ' : ''}${selectList(columns)}${clauses}${orderClause(order)}`
}

/** Inner selects compute the values, with further columns to sort and choose by, and an outer one arranges them. */
function printInStages(select: Select, orderBy: readonly OrderTerm[], printer: Printer, targets: Targets): string {
  const { selects, positions } = printer.resolution
  const { outputs } = resolved(selects, select)
  const { groupBy, groupingSets, distinctOn = [] } = select
  const extras: Expression[] = []
  const columnOf = (expression: Expression): Term => {
    const position = positions.get(expression)
    const isShown = position !== undefined && !targets[position]
    const { typing } = printTerm(expression, select, groupingSets ? groupedBy([]) : printer)
    return columnTerm(typing, isShown ? position : outputs.length + extras.push(expression) - 1)
  }
  const groupedBy = (set: readonly number[]): Printer => {
    const terms = groupBy.map((term) => printTerm(term, select, printer))
    return { ...printer, subtotal: subtotalOf(terms, set) }
  }
  const order = orderClause(orderBy.flatMap((term) => printSortKeys(columnOf(term.expression), term, printer)))
  const partition = distinctOn.flatMap((expression) => keysOf(columnOf(expression), 'equality', printer))

  const printRows = (groups: readonly Expression[], grouped: Printer): string => {
    const values: Sql[] = [
      ...outputs.map((output, index) => printColumn(output, targets[index], grouped)),
      ...extras.map((expression) => printTerm(expression, select, grouped)),
    ]
    if (groupingSets || hidesSummary(select, printer)) values.push({ sql: 'count(*)' })
    return `SELECT ${selectList(values)}${printClauses(select, groups, printer, grouped)}`
  }
  const printSet = (set: readonly number[]): string => {
    const groups = groupBy.filter((_, index) => set.includes(index))
    return printRows(groups, groupedBy(set))
  }
  let rows = `(${groupingSets ? unionAll(groupingSets.map(printSet)) : printRows(groupBy, printer)}${unflattened})`
  if (partition.length > 0) {
    rows = `(SELECT *, row_number() OVER (PARTITION BY ${list(partition)}${order}) AS place FROM ${rows}) WHERE place = 1`
  }
  const keys = (select.distinct ? outputs : []).flatMap(({ typing }, index) =>
    keysOf(columnTerm(targets[index]?.typing ?? typing, index), 'equality', printer),
  )
  return `SELECT ${columnList(outputs.length)} FROM ${rows}${keys.length > 0 ? ` GROUP BY ${list(keys)}` : ''}${order}`
}

/** A term of GROUP BY or ORDER BY, which may stand for a result column. */
function printTerm(expression: Expression, select: Select, printer: Printer): Term {
  const { outputs } = resolved(printer.resolution.selects, select)
  return printPositional(expression, printer, (index) =>
    outputs[index] ? printOutput(outputs[index], printer) : nullTerm,
  )
}

/** The storage takes a select for a summary only if it has GROUP BY or an aggregate among its columns. */
function hidesSummary(select: Select, printer: Printer): boolean {
  const { outputs, aggregates } = resolved(printer.resolution.selects, select)
  return aggregates.length > 0 && select.groupBy.length === 0 && !outputs.some((output) => isSummary(output, printer))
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

function printClauses(select: Select, groupBy: readonly Expression[], printer: Printer, grouped: Printer): string {
  const { from, where, having } = select
  const groups = groupBy.flatMap((expression) => keysOf(printTerm(expression, select, printer), 'equality', printer))
  return (
    (from ? ` FROM ${printFrom(from, printer)}` : '') +
    (where ? ` WHERE ${printExpression(where, printer).sql}` : '') +
    (groups.length > 0 ? ` GROUP BY ${groups.map(notAPosition).join(', ')}` : '') +
    (having ? ` HAVING ${printExpression(having, grouped).sql}` : '')
  )
}
