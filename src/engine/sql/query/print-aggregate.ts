import { isTemporal } from '../../language/resolve/typing'
import type { Call, FrameBound, WindowSpec } from '../../language/syntax/expression'
import { asNumber, toFifteenDigits, withoutNoise } from './decimals'
import { keysOf, pickByKey, singleKey } from './domains'
import { printSeconds } from './print-calendar'
import { printExpression } from './print-expression'
import { direction, printSortKeys } from './print-ordering'
import type { Printer } from './printer'
import { bound, list, logical, nullTerm, rank, type Sql, type Term } from './term'

/** Prints an aggregate or window call. One call may become several, all over the same rows. */
export function printAggregate(call: Call, name: string, args: readonly Term[], printer: Printer): string {
  const window = printer.resolution.windows.get(call)
  const order = (call.orderBy ?? []).flatMap((term) =>
    printSortKeys(printExpression(term.expression, printer), term, printer),
  )
  const ending =
    (order.length > 0 ? ` ORDER BY ${order.join(', ')})` : ')') +
    printFilter(call, printer) +
    (window ? ` OVER (${printWindow(window, printer)})` : '')
  const apply = (applied: string, values: string): string =>
    `${applied}(${call.distinct ? 'DISTINCT ' : ''}${values}${ending}`
  const [value = nullTerm, separator] = args
  const number = asNumber(value).sql
  switch (name) {
    case 'count':
      if (args.length > 0) return apply(name, (call.distinct ? singleKey(value, printer) : value).sql)
      return apply(name, '*')
    case 'min':
    case 'max':
      return pickByKey([value], value.typing, printer, (values) => apply(name, list(values)))
    case 'sum':
    case 'total':
    case 'avg': {
      if (value.typing.type !== 'decimal') return apply(name, number)
      const sum = withoutNoise(apply('total', number), apply(name === 'total' ? name : 'sum', `abs(${number})`))
      return toFifteenDigits(name === 'avg' ? `${sum} / ${apply('count', number)}` : sum)
    }
    case 'bool_and':
    case 'bool_or':
      return apply(name === 'bool_and' ? 'min' : 'max', `NOT NOT ${bound(value, rank.not)}`)
    case 'var_samp':
    case 'var_pop':
    case 'stddev_samp':
    case 'stddev_pop': {
      const count = apply('count', number)
      const squares = apply('total', `pow(${number}, 2)`)
      const spread = withoutNoise(`${count} * ${squares} - pow(${apply('total', number)}, 2)`, `${count} * ${squares}`)
      const variance = `(max(${spread}, 0.0) / ${count} / (${count} - ${name.endsWith('samp') ? 1 : 0}))`
      return name.startsWith('var') ? variance : `sqrt${variance}`
    }
    case 'group_concat': {
      if (!call.distinct || !separator) return apply(name, list(args))
      // With DISTINCT the storage joins only by commas, so each value carries a mark that tells those from its own.
      const marked = apply(name, `${bound(value, rank.concat)} || char(31)`)
      return `rtrim(replace(${marked}, char(31) || ',', ${separator.sql}), char(31))`
    }
    default:
      return apply(name, list(name.startsWith('json') ? args.map(asNumber) : args))
  }
}

function printFilter({ filter }: Call, printer: Printer): string {
  const conditions: Sql[] = filter ? [printExpression(filter, printer)] : []
  // Mentioning one of its select's columns keeps a displaced count(*) from counting the subquery's rows.
  if (printer.displaced && printer.anchor) conditions.push({ sql: `(${printer.anchor} IS ${printer.anchor})` })
  return conditions.length > 0 ? ` FILTER (WHERE ${logical('and', conditions).sql})` : ''
}

function printWindow({ partitionBy, orderBy, frame }: WindowSpec, printer: Printer): string {
  const partitions = partitionBy.flatMap((expression) =>
    keysOf(printExpression(expression, printer), 'equality', printer),
  )
  const measuresDistance = frame?.unit === 'range' && ('offset' in frame.from || 'offset' in frame.to)
  const sorted = orderBy.map((term) => ({ term, value: printExpression(term.expression, printer) }))
  const isInSeconds = measuresDistance && sorted.some(({ value }) => isTemporal(value.typing))
  const order = sorted.flatMap(({ term, value }) => {
    if (!measuresDistance) return printSortKeys(value, term, printer)
    return (isInSeconds ? `unixepoch(${value.sql}, 'subsec')` : asNumber(value).sql) + direction(term)
  })
  const printBound = (edge: FrameBound): string => {
    if (!('offset' in edge)) return edge.kind.toUpperCase()
    const { offset } = edge
    if (offset.kind === 'interval') return `${printSeconds(offset, printer)} ${edge.kind.toUpperCase()}`
    return `${bound(printExpression(offset, printer), rank.product)}${isInSeconds ? ' * 86400' : ''} ${edge.kind.toUpperCase()}`
  }
  const clauses = [
    partitions.length > 0 && `PARTITION BY ${list(partitions)}`,
    order.length > 0 && `ORDER BY ${order.join(', ')}`,
    frame && `${frame.unit.toUpperCase()} BETWEEN ${printBound(frame.from)} AND ${printBound(frame.to)}`,
    frame?.exclude && `EXCLUDE ${frame.exclude.toUpperCase()}`,
  ]
  return clauses.filter(Boolean).join(' ')
}
