import { unbracketed } from '../../language/resolve/ctes'
import type { Compound, Cte, QueryBody } from '../../language/syntax/query'
import { quoteName } from '../../model/schema/names'
import type { Shape } from '../base/dialect'
import { columnName, columnNames, numberTerm } from '../base/fragment'
import { orderClause, printPositional, printSortKey } from '../base/print-ordering'
import { printAsTerm, printCtes, printLimit, termShape } from '../base/print-query'
import { type Printer, resolved } from '../base/printer'
import { asOneTerm, printChain } from './compounds'
import { raiseSignal } from './signals'
import { unflattened } from './staged-select'

const mostRows = 1_000_000
/** The length of a step's SQL stands in for the time it takes. */
const longestQuickStep = 200
const mostSlowRows = 500_000
/** So that rows which keep growing are stopped sooner. */
const mostBytes = 100_000_000
/** A step that reads tables is slower, and may queue many rows for each one it takes. */
const joined = { mostRows: 200_000, mostRowsRead: 20_000_000, mostRowsQueued: 2_000_000 }

/**
 * Prints the query of a recursive CTE inside a guard. The guard counts rows and bytes as they stream past and stops
 * the statement when there are too many, so a reader that needs only the first rows never trips it.
 */
export function printRecursion(cte: Cte, compound: Compound, printer: Printer, outer: Shape): string {
  const { query } = cte
  const { anchors } = resolved(printer.resolution.recursions, cte)
  const shape = termShape(compound, printer, outer)
  const steps = compound.rest.slice(anchors - 1).map(({ operator, body }) => ({ operator, body: unbracketed(body) }))
  const terms = steps.map(({ operator, body }) => ` ${operator.toUpperCase()} ${printAsTerm(body, printer, shape)}`)
  const order = query.orderBy.map((term) => {
    const key = printPositional(term.expression, printer, (index) => numberTerm(index + 1))
    return printSortKey(key.sql, key, term, printer)
  })
  const start = asOneTerm(printChain(compound, printer, outer, anchors))
  const name = `${printer.printout.names.cte(cte)}_step`
  const rows = `${name} AS NOT MATERIALIZED (${start}${terms.join('')}${orderClause(order)} LIMIT ${mostRows + 1})`

  const columns = resolved(printer.resolution.results, compound)
  const names = columnNames(columns.length).join(', ')
  const sizes = columns.flatMap(({ typing: { type } }, index) =>
    !type || type === 'text' || type === 'blob' ? `ifnull(octet_length(${columnName(index)}), 0)` : [],
  )
  const running = 'OVER (ROWS UNBOUNDED PRECEDING)'
  const bytes = sizes.length > 0 ? `, sum(${sizes.join(' + ')}) ${running} AS bytes` : ''
  const bodies = steps.map(({ body }) => body)
  const isWithin = `made <= ${rowAllowance(bodies, terms.join('').length, printer)}${bytes && ` AND bytes <= ${mostBytes}`}`
  const stop = raiseSignal('recursion', printer.printout.recursions.push(cte) - 1, '(made - 1)')
  const counted = `SELECT ${names}, count(*) ${running} AS made${bytes} FROM ${name}`
  const guarded = `SELECT ${names} FROM (${counted}) WHERE iif(${isWithin}, 1, ${stop})`
  // Merged into its reader, the guard could be skipped for the rows that the reader's own conditions reject.
  const limited =
    query.limit || query.offset
      ? `SELECT * FROM (${guarded}${unflattened})${printLimit(query, printer)}`
      : guarded + unflattened
  return `WITH ${[...printCtes(query, printer), rows].join(', ')} ${limited}`
}

/** SQL for how many rows the recursion may make. A walk that meets each row of its tables twice always fits. */
function rowAllowance(steps: readonly QueryBody[], stepLength: number, { resolution }: Printer): string {
  const selects = steps.filter((step) => step.kind === 'select')
  const others = selects
    .flatMap((select) => resolved(resolution.selects, select).sources)
    .filter((source) => source.kind !== 'cte' || !source.recursive)
  if (others.length === 0) return String(stepLength > longestQuickStep ? mostSlowRows : mostRows)
  const counts = others.map((source) =>
    source.kind === 'table' ? `(SELECT count(*) FROM ${quoteName(source.table.name)})` : '1',
  )
  const isCrossed = selects.some(
    ({ where, from }) => !where && from?.joins.every((join) => !join.on && !join.using && !join.natural),
  )
  const work = isCrossed ? joined.mostRowsQueued : joined.mostRowsRead
  const allowance = `min(${mostRows}, max(${isCrossed ? 1 : '2 * size'}, min(${joined.mostRows}, ${work} / size)))`
  return `(SELECT ${allowance} FROM (SELECT max(1, ${counts.join(' + ')}) AS size))`
}
