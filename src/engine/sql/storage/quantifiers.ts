import { untyped } from '../../language/resolve/resolution'
import type { Quantified } from '../../language/syntax/tree'
import { columnNames, columnTerm, logical, nullTerm, type Sql } from '../base/fragment'
import { compareTerms, termKeys } from '../base/print-comparison'
import { printExpression } from '../base/print-expression'
import { printSubquery } from '../base/print-query'
import { type Printer, resolved, share } from '../base/printer'

/** SQLite has no ANY or ALL, so the operand is compared with the subquery's least or greatest value. */
export function printExtremeComparison({ operand, operator, quantifier, query }: Quantified, printer: Printer): Sql {
  const isAll = quantifier === 'all'
  const rows = printSubquery(query, printer, { names: columnNames(1) })
  const column = columnTerm(resolved(printer.resolution.results, query)[0]?.typing ?? untyped, 0)
  const value = printExpression(operand, printer)
  const against = (direction: string): Sql => {
    const order = termKeys(column, 'order', printer).map(({ sql }) => `${sql} ${direction}`)
    const sql = `(SELECT c1 FROM (${rows}) WHERE c1 IS NOT NULL ORDER BY ${order.join(', ')} LIMIT 1)`
    return compareTerms(value, operator, { sql, typing: column.typing }, printer)
  }
  const directions =
    operator === '=' || operator === '<>' ? ['ASC', 'DESC'] : [operator.startsWith('>') === isAll ? 'DESC' : 'ASC']
  const joiner = isAll ? 'and' : 'or'
  const test = { ...logical(joiner, directions.map(against)), pinned: value.pinned }
  const { truth } = printer.dialect
  return share(printer, [test], (holds) => {
    const withNulls = logical(joiner, [{ sql: holds }, nullTerm]).sql
    const cases = `WHEN ${truth.false} THEN ${holds} WHEN ${truth.true} THEN ${withNulls} ELSE ${truth[`${isAll}`]}`
    return `CASE (SELECT max(c1 IS NULL) FROM (${rows})) ${cases} END`
  })
}
