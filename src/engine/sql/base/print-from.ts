import type { From, Join, Source } from '../../language/syntax/query'
import { isOuter } from '../../language/syntax/walk'
import { need } from './dialect'
import type { Sql } from './fragment'
import { logical } from './fragment'
import { compareTerms } from './print-comparison'
import { printBinding, printOperand } from './print-expression'
import { printQuery } from './print-query'
import type { Printer } from './printer'
import { resolved } from './printer'

export function printFrom({ first, joins }: From, printer: Printer): string {
  const { joinWords, lineBreak } = printer.dialect
  let sql = first.kind === 'from' ? printFrom(first, printer) : printSource(first, printer)
  for (const join of joins) {
    const { type } = join
    if (type === 'full') need('full join', printer)
    const source = printSource(join.source, printer)
    const conditions = printJoinConditions(join, printer)
    if (isOuter(join) && conditions.length === 0) conditions.push({ sql: printer.dialect.truth.true })
    const on = conditions.length > 0 ? ` ON ${logical('and', conditions).sql}` : ''
    const unconditional = joinWords[type === 'cross' ? type : 'comma']
    const words = isOuter(join) ? `${type.toUpperCase()} JOIN` : on ? 'JOIN' : unconditional
    sql += `${lineBreak.replace('\n', '\n  ')}${words} ${source}${on}`
  }
  return sql
}

function printJoinConditions(join: Join, printer: Printer): Sql[] {
  const matched = (printer.resolution.matches.get(join) ?? []).map(([left, right]) =>
    compareTerms(printBinding(left, printer), '=', printBinding(right, printer), printer),
  )
  return join.on ? [...matched, printOperand(join.on, 'condition', printer)] : matched
}

function printSource(node: Source, printer: Printer): string {
  if (node.kind === 'from')
    return node.joins.length > 0 ? `(${printFrom(node, printer)})` : printSource(node.first, printer)
  const { names } = printer.printout
  const source = resolved(printer.resolution.sources, node)
  if (source.kind === 'result') throw new Error('A result is not an item of FROM')
  const alias = names.alias(source)
  const relation =
    source.kind === 'derived'
      ? `(${printQuery(source.node.query, { ...printer, enclosure: node }, { names: names.results(source.columns) })})`
      : names.relation(source)
  return relation === alias ? relation : `${relation} AS ${alias}`
}
