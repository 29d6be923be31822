import type { ResolvedSource } from '../../language/resolve/resolution'
import type { From, Join, Source } from '../../language/syntax/query'
import { quoteName } from '../../model/schema/names'
import { compareTerms } from './print-comparison'
import { printBinding, printExpression } from './print-expression'
import { printQuery } from './print-query'
import { aliasOf, cteName, type Printer, resolved } from './printer'
import { logical, type Sql } from './term'

const joinWords: Record<Join['type'], string> = {
  comma: 'JOIN',
  inner: 'JOIN',
  cross: 'CROSS JOIN',
  left: 'LEFT JOIN',
  right: 'RIGHT JOIN',
  full: 'FULL JOIN',
}

export function printFrom({ first, joins }: From, printer: Printer): string {
  let sql = first.kind === 'from' ? printFrom(first, printer) : printSource(first, printer)
  for (const join of joins) {
    sql += ` ${joinWords[join.type]} ${printSource(join.source, printer)}`
    const conditions = joinConditions(join, printer)
    if (conditions.length > 0) sql += ` ON ${logical('and', conditions).sql}`
  }
  return sql
}

function joinConditions(join: Join, printer: Printer): Sql[] {
  const matched = (printer.resolution.matches.get(join) ?? []).map(([left, right]) =>
    compareTerms(printBinding(left, printer), '=', printBinding(right, printer), printer),
  )
  return join.on ? [...matched, printExpression(join.on, printer)] : matched
}

function printSource(node: Source, printer: Printer): string {
  if (node.kind === 'from')
    return node.joins.length > 0 ? `(${printFrom(node, printer)})` : printSource(node.first, printer)
  const source = resolved(printer.resolution.sources, node)
  const alias = aliasOf(source, printer)
  return `${printRelation(source, printer)} AS ${alias}`
}

function printRelation(source: ResolvedSource, printer: Printer): string {
  switch (source.kind) {
    case 'table':
      return quoteName(source.table.name)
    case 'cte':
      return cteName(source.cte, printer) + (source.recursive ? '_step' : '')
    case 'view': {
      const { views } = printer.statement
      const entry = views.get(source.view) ?? { name: `__rdbms_view${views.size + 1}`, resolution: source.resolution }
      views.set(source.view, entry)
      return entry.name
    }
    case 'derived':
      return `(${printQuery(source.node.query, printer)})`
    case 'result':
      throw new Error('A result is not an item of FROM')
  }
}
