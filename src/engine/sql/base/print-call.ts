import type { Call, FrameBound, Select, WindowSpec } from '../../language/syntax/tree'
import { untranslatable } from '../../messages/export'
import { findFunction, type SqlFunction, takenAs } from '../../model/functions/catalogue'
import { asCommon } from './convert'
import { bound, list, nullTerm, numberOf, type Sql, type Term } from './fragment'
import { termKeys } from './print-comparison'
import { printExpression } from './print-expression'
import { orderClause, printOrder } from './print-select'
import { askForStages, beforeGrouping, type CallSite, giveUp, need, type Printer, resolved } from './printer'

export function printCall(node: Call, outer: Printer): Sql {
  const definition = findFunction(node)
  if (!definition) throw new Error('An unknown function was resolved')
  const { name, kind } = definition
  const printer = kind === 'aggregate' && !node.over ? beforeGrouping(outer) : outer
  const { dialect, printout } = printer
  const result = resolved(printer.resolution.typings, node)
  const args = node.args.map((argument, index): Term => {
    const [term, takes] = [printExpression(argument, printer), takenAs(definition, index)]
    if (takes === 'candidate') return asCommon(term, result, printer)
    const isSmall = Math.abs(numberOf(term) ?? Number.POSITIVE_INFINITY) < 2 ** 31
    return takes === 'whole' && !isSmall ? { ...dialect.position(term), typing: { type: 'int' } } : term
  })
  const spelled =
    printout.spellings[name][dialect.name](args, {
      name,
      node,
      printer,
      result,
      ...(kind === 'scalar' ? noRows : rowsOf(node, definition, printer)),
    }) ?? giveUp(untranslatable.call(node.name.text))
  return typeof spelled === 'string'
    ? { sql: spelled }
    : { sql: spelled.sql, rank: spelled.rank, working: spelled.working }
}

type OverRows = Pick<CallSite, 'summary' | 'ahead'>

const noRows: OverRows = { summary: () => nullTerm, ahead: () => nullTerm.sql }

/** The select whose rows an aggregate or window call looks at, which may be one around the call's own. */
function ownerOf(call: Call, { select, resolution }: Printer): Select | undefined {
  if (call.over || (select && resolved(resolution.selects, select).aggregates.includes(call))) return select
  return [...resolution.selects].find(([, { aggregates }]) => aggregates.includes(call))?.[0]
}

/** One call may become several, all over the same rows. */
function rowsOf(node: Call, { ignoresFrame, isOrdered }: SqlFunction, printer: Printer): OverRows {
  const { dialect } = printer
  const owner = ownerOf(node, printer)
  const stages = owner && printer.stages?.get(owner)
  // The storage takes an aggregate only in its own select's clauses.
  if (dialect.nestsQueries && (owner !== printer.select || printer.displaced)) askForStages(printer, owner)
  const sorted = isOrdered ? [] : (node.orderBy ?? [])
  if (sorted.length > 0) need('order by in an aggregate', printer)
  const order = orderClause(printOrder(sorted, printer), ' ')
  const window = printer.resolution.windows.get(node)
  const over = window ? ` OVER (${printWindow(ignoresFrame ? { ...window, frame: undefined } : window, printer)})` : ''
  const filter = node.filter && printExpression(node.filter, printer).sql
  const parts = new Set<string>()
  printer.printout.overRows.set(node, parts)
  return {
    summary(name, args, ending = () => order) {
      const [first = { sql: name === 'count' ? '*' : '' }, ...rest] = args
      // Aggregates pass over NULL, which can stand in for a FILTER.
      const isFolded = filter && dialect.lacks.has('filter')
      const value = isFolded ? { sql: `CASE WHEN ${filter} THEN ${args[0]?.sql ?? 1} END` } : first
      const inside = `${node.distinct ? 'DISTINCT ' : ''}${list([value, ...rest])}${ending(order)}`
      const sql = `${name}(${inside})${filter && !isFolded ? ` FILTER (WHERE ${filter})` : ''}${over}`
      parts.add(sql)
      return stages ? { sql: stages.lift(sql, window ? 'windows' : 'groups') } : { sql, pinned: true }
    },
    ahead(call, keys) {
      askForStages(printer, owner)
      const groups = window ? list(partitionKeys(window, printer)) : stages?.groupKeys()
      const partition = [groups, filter && `(${filter}) IS 1`].filter(Boolean).join(', ')
      const sql = `${call} OVER (${partition && `PARTITION BY ${partition}`}${keys ? ` ORDER BY ${keys}` : ''})`
      parts.add(sql)
      return stages?.lift(sql, window ? 'before windows' : 'before groups') ?? sql
    },
  }
}

function partitionKeys({ partitionBy }: WindowSpec, printer: Printer): Sql[] {
  return partitionBy.flatMap((expression) => termKeys(printExpression(expression, printer), 'equality', printer))
}

function printWindow(window: WindowSpec, printer: Printer): string {
  const { orderBy, frame } = window
  const { dialect } = printer
  const partitions = partitionKeys(window, printer)
  const [first] = orderBy
  const measuresDistance = frame?.unit === 'range' && ('offset' in frame.from || 'offset' in frame.to)
  const measured = first && measuresDistance ? printExpression(first.expression, printer) : undefined
  const key = measured && dialect.rangeKey(measured, printer)
  const order = first && key ? [dialect.sorted(key.sql, key, first, true)] : printOrder(orderBy, printer)
  const printBound = (edge: FrameBound): string => {
    const offset = 'offset' in edge ? printExpression(edge.offset, printer) : undefined
    const distance = offset && measured ? dialect.rangeOffset(offset, measured, printer) : offset
    return (distance ? `${bound(distance)} ` : '') + edge.kind.toUpperCase()
  }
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
