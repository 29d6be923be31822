import type { Typing } from '../../language/resolve/resolution'
import type { Cte, Query, QueryBody, Values } from '../../language/syntax/query'
import { printCompound } from './print-compound'
import { printCandidate, printExpression } from './print-expression'
import { longestInlineList, selectFromJson } from './print-literal'
import { printPositional, printSortKeys } from './print-ordering'
import { printRecursion } from './print-recursion'
import { orderClause, printSelect, selectList } from './print-select'
import { aliasOf, cteName, type Printer, resolved, shallow, withinLimit } from './printer'
import { columnTerm, list, type Term } from './term'

/** For each result column that can't be printed as it is: the typing it must take, and whether it is to be stored. */
export type Targets = readonly ({ readonly typing?: Typing; readonly keepsSpelling: boolean } | undefined)[]

export function printQuery(query: Query, printer: Printer, targets: Targets = []): string {
  return withCtes(printCtes(query, printer), printMain(query, printer, targets))
}

const longestShallowQuery = 300

/** A query that stands inside an expression. */
export function printSubquery(query: Query, printer: Printer): string {
  const sql = printQuery(query, printer)
  // Read through a FROM, a compound's column or an explicit collation could compare differently.
  const isMovable = query.body.kind === 'select' && !sql.includes(' COLLATE ')
  return isMovable && sql.length > longestShallowQuery ? shallow(sql) : sql
}

export function withCtes(ctes: readonly string[], main: string): string {
  return withinLimit(ctes.length > 0 ? `WITH ${ctes.join(', ')} ${main}` : main)
}

export function printCtes(query: Query, printer: Printer): string[] {
  return query.ctes.map((cte) => `${cteName(cte, printer)} AS (${printCte(cte, printer)})`)
}

function printCte(cte: Cte, printer: Printer): string {
  const recursion = printer.resolution.recursions.get(cte)
  const { body } = cte.query
  return recursion && body.kind === 'compound'
    ? printRecursion(cte, body, recursion, printer)
    : printQuery(cte.query, printer)
}

/** Everything after the WITH list. */
export function printMain(query: Query, outer: Printer, targets: Targets): string {
  const { body, orderBy } = query
  const printer = { statement: outer.statement, resolution: outer.resolution, subtotal: outer.subtotal }
  const limit = printLimit(query, printer)
  if (body.kind === 'select') return printSelect(body, orderBy, printer, targets) + limit
  if (orderBy.length === 0) {
    const rows = printBody(body, printer, targets)
    return (body.kind === 'query' ? `SELECT * FROM (${rows})` : rows) + limit
  }
  const source = resolved(printer.resolution.sources, query)
  // Numbers kept as their spelling would sort as text.
  const sortable = targets.map((target) => target && { ...target, keepsSpelling: false })
  const columnAt = (index: number): Term =>
    columnTerm(sortable[index]?.typing ?? source.columns[index]?.typing ?? {}, index)
  const order = orderBy.flatMap((term) =>
    printSortKeys(printPositional(term.expression, printer, columnAt), term, printer),
  )
  return `SELECT * FROM (${printBody(body, printer, sortable)}) AS ${aliasOf(source, printer)}${orderClause(order)}${limit}`
}

export function printLimit({ limit, offset }: Query, printer: Printer): string {
  if (!limit && !offset) return ''
  const count = limit && limit.kind !== 'null' ? printExpression(limit, printer).sql : '-1'
  return ` LIMIT ${count}${offset ? ` OFFSET ${printExpression(offset, printer).sql}` : ''}`
}

export function printBody(body: QueryBody, printer: Printer, targets: Targets): string {
  switch (body.kind) {
    case 'query':
      return printQuery(body, printer, targets)
    case 'select':
      return printSelect(body, [], printer, targets)
    case 'compound':
      return printCompound(body, printer, targets).sql
    case 'values':
      return printValues(body, printer, targets)
  }
}

function printValues(values: Values, printer: Printer, targets: Targets): string {
  const columns = resolved(printer.resolution.results, values)
  const rows = values.rows.map(({ items }) =>
    items.map((item, index) => {
      const target = targets[index]
      return printCandidate(item, target?.typing ?? columns[index]?.typing ?? {}, printer, target?.keepsSpelling)
    }),
  )
  if (rows.length === 1) return `SELECT ${selectList(rows.flat())}`
  const packed = rows.length * columns.length > longestInlineList ? selectFromJson(rows, printer) : undefined
  const names = columns.map(({ name }) => ({ sql: name }))
  return packed ?? `SELECT ${selectList(names)} FROM (VALUES ${rows.map((row) => `(${list(row)})`).join(', ')})`
}
