import type { Call, FrameBound, WindowSpec } from '../../language/syntax/tree'
import { untranslatable } from '../../messages/export'
import { findFunction, type SqlFunction, takenAs } from '../../model/functions/catalogue'
import { list, logical, type Sql } from './fragment'
import { termKeys } from './print-comparison'
import { printCandidate, printExpression, printOperand } from './print-expression'
import { orderClause, printOrder } from './print-select'
import { beforeGrouping, type CallSite, giveUp, need, type Printer, resolved } from './printer'

export function printCall(node: Call, outer: Printer, keepsSpelling: boolean): Sql {
  const definition = findFunction(node)
  if (!definition) throw new Error('An unknown function was resolved')
  const { name, kind } = definition
  const isAggregate = kind === 'aggregate' && !node.over
  const printer = isAggregate ? beforeGrouping(outer) : outer
  const result = resolved(printer.resolution.typings, node)
  // Only a function that passes a candidate on unseen can be given its spelling.
  const passesOn = keepsSpelling && definition.takesNull
  const args = node.args.map((argument, index) => {
    const takes = takenAs(definition, index)
    return takes === 'candidate'
      ? printCandidate(argument, result, printer, passesOn)
      : printOperand(argument, takes, printer)
  })
  const summary = kind === 'scalar' ? () => '' : summariser(node, definition, printer)
  const spelled =
    printer.printout.spellings[name][printer.dialect.name](args, { name, node, printer, result, summary }) ??
    giveUp(untranslatable.call(node.name.text))
  const printed = typeof spelled === 'string' ? { sql: spelled } : spelled
  // The storage takes an outer query's aggregate only in a select list, so it gets one of its own.
  const isMoved = isAggregate && printer.dialect.nestsQueries && belongsToOuterSelect(node, printer)
  return isMoved
    ? { sql: `(SELECT ${printed.sql})` }
    : { sql: printed.sql, rank: printed.rank, unrounded: printed.unrounded }
}

function belongsToOuterSelect(call: Call, { select, displaced, resolution }: Printer): boolean {
  return displaced || !select || !resolved(resolution.selects, select).aggregates.includes(call)
}

/** One call may become several, all over the same rows. */
function summariser(node: Call, { ignoresFrame }: SqlFunction, printer: Printer): CallSite['summary'] {
  if (node.orderBy?.length) need('order by in an aggregate', printer)
  const order = orderClause(printOrder(node.orderBy ?? [], printer), ' ')
  const window = printer.resolution.windows.get(node)
  const over = window ? ` OVER (${printWindow(ignoresFrame ? { ...window, frame: undefined } : window, printer)})` : ''
  const conditions: Sql[] = node.filter ? [printOperand(node.filter, 'condition', printer)] : []
  // Mentioning one of its select's columns keeps a displaced count(*) from counting the subquery's rows.
  const anchor = printer.displaced && printer.anchor && { sql: printer.anchor }
  if (anchor) conditions.push(printer.dialect.identical(anchor, anchor, false))
  const filter = conditions.length > 0 ? logical('and', conditions).sql : undefined
  return (name, args, ending = () => order) => {
    const [first = { sql: name === 'count' ? '*' : '' }, ...rest] = args
    // Aggregates pass over NULL, which can stand in for a FILTER.
    const isFolded = filter && printer.dialect.lacks.has('filter')
    const value = isFolded ? { sql: `CASE WHEN ${filter} THEN ${args[0]?.sql ?? 1} END` } : first
    const inside = `${node.distinct ? 'DISTINCT ' : ''}${list([value, ...rest])}${ending(order)}`
    return `${name}(${inside})${filter && !isFolded ? ` FILTER (WHERE ${filter})` : ''}${over}`
  }
}

function printWindow({ partitionBy, orderBy, frame }: WindowSpec, printer: Printer): string {
  const { dialect } = printer
  const partitions = partitionBy.flatMap((expression) =>
    termKeys(printExpression(expression, printer), 'equality', printer),
  )
  const [first] = orderBy
  const measuresDistance = frame?.unit === 'range' && ('offset' in frame.from || 'offset' in frame.to)
  const measured = first && measuresDistance ? printExpression(first.expression, printer) : undefined
  const key = measured && dialect.rangeKey(measured)
  const order = first && key ? [dialect.sorted(key.sql, key, first, true)] : printOrder(orderBy, printer)
  const printBound = (edge: FrameBound): string =>
    ('offset' in edge ? `${dialect.rangeOffset(edge.offset, measured, printer)} ` : '') + edge.kind.toUpperCase()
  const exclude = frame?.exclude === 'no others' ? undefined : frame?.exclude
  if (frame?.unit === 'groups' || exclude) need('a window frame', printer)
  const clauses = [
    partitions.length > 0 && `PARTITION BY ${list(partitions)}`,
    orderClause(order, ''),
    frame && `${frame.unit.toUpperCase()} BETWEEN ${printBound(frame.from)} AND ${printBound(frame.to)}`,
    exclude && `EXCLUDE ${exclude.toUpperCase()}`,
  ]
  return clauses.filter(Boolean).join(' ')
}
