import { findFunction, isCandidate, type SqlFunction } from '../../language/resolve/functions'
import type { Call } from '../../language/syntax/expression'
import { queryMessages } from '../../messages/query'
import { refuse } from '../../model/refusal'
import { asText } from './conversions'
import { printAggregate } from './print-aggregate'
import { printCandidate, printExpression } from './print-expression'
import { type Printer, resolved } from './printer'
import { scalarRewrites } from './scalar-rewrites'
import { beforeGrouping, signatureOf } from './subtotals'
import { list, type Sql, type Term } from './term'

const choosers = new Set(['coalesce', 'ifnull', 'iif'])

export function printCall(call: Call, outer: Printer, keepsSpelling: boolean): Sql {
  const definition = findFunction(call.name.text, call.args.length)
  if (!definition) throw new Error('An unknown function was resolved')
  const printer = definition.kind === 'aggregate' ? beforeGrouping(outer) : outer
  if (definition.name === 'grouping') return printGrouping(call, printer)
  const typing = resolved(printer.resolution.typings, call)
  const { name, kind, result } = definition
  const args = call.args.map((argument, index) =>
    result === 'common' && isCandidate(definition, index)
      ? printCandidate(argument, typing, printer, keepsSpelling && choosers.has(name))
      : prepared(printExpression(argument, printer), definition, index, printer),
  )
  if (kind !== 'scalar') {
    const sql = printAggregate(call, name, args, printer)
    // The storage takes an outer query's aggregate only in a select list, so it gets one of its own.
    return { sql: !call.over && belongsToOuterSelect(call, printer) ? `(SELECT ${sql})` : sql }
  }
  const printed = scalarRewrites.get(name)?.(args, printer, typing) ?? `${name}(${list(args)})`
  return typeof printed === 'string' ? { sql: printed } : printed
}

function printGrouping(call: Call, printer: Printer): Sql {
  const [term] = call.args.map((argument) => printExpression(argument, beforeGrouping(printer)))
  const isTotalled = term && printer.subtotal?.get(signatureOf(term))
  return isTotalled === undefined ? refuse(queryMessages.misplacedGrouping(), call) : { sql: isTotalled ? '1' : '0' }
}

function belongsToOuterSelect(call: Call, { select, displaced, resolution }: Printer): boolean {
  return displaced || !select || !resolved(resolution.selects, select).aggregates.includes(call)
}

function prepared(term: Term, { name, parameters }: SqlFunction, index: number, printer: Printer): Term {
  const takesText = name.startsWith('concat') || (index === 0 && parameters.startsWith('text'))
  return takesText ? asText(term, printer) : term
}
