import { isField } from '../../language/resolve/resolution'
import type { Expression, OrderTerm, Select } from '../../language/syntax/tree'
import { hasSeveralSpellings } from '../../model/values/identity'
import { columnNames, columnTerm, list, type Sql, signatureOf, type Term } from '../base/fragment'
import { termKeys } from '../base/print-comparison'
import {
  groupKeys,
  orderClause,
  printClauses,
  printColumns,
  printSelectTerm,
  printSortKeys,
  selectList,
} from '../base/print-select'
import { type Grouping, mentionsRandom, type Printer, resolved, type Shape } from '../base/printer'
import { bundled } from './compounds'

/** An OFFSET stops the storage from merging a subquery into its parent, which would repeat its expressions. */
export const unflattened = ' LIMIT -1 OFFSET 0'

/**
 * For a select that the storage can't run as it stands. Inner selects compute the values, with further columns to
 * sort and choose by, and an outer one arranges them.
 */
export function printInStages(
  select: Select,
  orderBy: readonly OrderTerm[],
  printer: Printer,
  shape: Shape,
  plainColumns: () => Term[],
): string | undefined {
  if (!needsStages(select, orderBy, printer, plainColumns)) return undefined
  const { selects, positions } = printer.resolution
  const { outputs } = resolved(selects, select)
  const { groupingSets, distinctOn = [] } = select
  const groups = select.groupBy.map((term) => printSelectTerm(term, select, printer))
  const groupedBy = (set: readonly number[]): Printer => ({ ...printer, grouping: subtotal(groups, set) })
  const extras: Expression[] = []
  const columnOf = (expression: Expression): Term => {
    const position = positions.get(expression)
    const isShown = position !== undefined && !shape.targets?.[position]
    const { typing } = printSelectTerm(expression, select, groupingSets ? groupedBy([]) : printer)
    return columnTerm(typing, isShown ? position : outputs.length + extras.push(expression) - 1)
  }
  const order = orderClause(orderBy.flatMap((term) => printSortKeys(columnOf(term.expression), term, printer)))
  const partition = distinctOn.flatMap((expression) => termKeys(columnOf(expression), 'equality', printer))
  const printSet = (set?: readonly number[]): string => {
    const grouped = set ? groupedBy(set) : printer
    const values: Sql[] = [
      ...printColumns(select, shape, grouped),
      ...extras.map((expression) => printSelectTerm(expression, select, grouped)),
    ]
    if (set || hidesSummary(select, printer)) values.push({ sql: 'count(*)' })
    const keys = groupKeys(
      groups.filter((_, index) => !set || set.includes(index)),
      printer,
    )
    return `SELECT ${selectList(values, columnNames(values.length))}${printClauses(select, keys, printer, grouped)}`
  }
  let rows = `(${bundled(groupingSets?.map(printSet) ?? [printSet()], 'union all', 1)[0]}${unflattened})`
  if (partition.length > 0) {
    rows = `(SELECT *, row_number() OVER (PARTITION BY ${list(partition)}${order}) AS place FROM ${rows}) WHERE place = 1`
  }
  const distinct = (select.distinct ? outputs : []).map(({ typing }, at) =>
    columnTerm(shape.targets?.[at]?.typing ?? typing, at),
  )
  const keys = groupKeys(distinct, printer)
  return `SELECT ${columnNames(outputs.length).join(', ')} FROM ${rows}${keys && ` GROUP BY ${keys}`}${order}`
}

function needsStages(select: Select, orderBy: readonly OrderTerm[], printer: Printer, columns: () => Term[]): boolean {
  const { selects, positions } = printer.resolution
  const { outputs, ordersByOuterColumn } = resolved(selects, select)
  if (select.groupingSets || select.distinctOn || ordersByOuterColumn || hidesSummary(select, printer)) return true
  if (select.distinct && outputs.some(({ typing }) => hasSeveralSpellings(typing.type))) return true
  return orderBy.some(({ expression }) => {
    const column = columns()[positions.get(expression) ?? -1]
    return (
      column &&
      hasSeveralSpellings(column.typing.type) &&
      (column.sql.startsWith('(SELECT ') || mentionsRandom(column.sql))
    )
  })
}

/** The storage takes a select for a summary only if it has GROUP BY or an aggregate among its columns. */
function hidesSummary(select: Select, { resolution }: Printer): boolean {
  const { outputs, aggregates } = resolved(resolution.selects, select)
  const showsOne = outputs.some(({ value }) => !isField(value) && resolution.summarising.has(value))
  return aggregates.length > 0 && select.groupBy.length === 0 && !showsOne
}

/** For the rows of one grouping set, in which the other terms of the GROUP BY are NULL. */
function subtotal(groups: readonly Term[], set: readonly number[]): Grouping {
  const all = new Set(groups.map(signatureOf))
  const kept = new Set(groups.filter((_, index) => set.includes(index)).map(signatureOf))
  const term = (plain: Term): Term | undefined => {
    if (!all.has(signatureOf(plain))) return undefined
    return kept.has(signatureOf(plain))
      ? { ...plain, isTotalled: false }
      : { sql: 'NULL', typing: plain.typing, isTotalled: true }
  }
  return { term, column: (plain) => term(plain) ?? plain }
}
