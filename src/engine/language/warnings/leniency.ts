import { warnings } from '../../messages/warnings'
import { sameName } from '../../model/names'
import type { Warning } from '../../model/outcome'
import { withoutCollation } from '../resolve/queries'
import { isLiteral } from '../syntax/literal'
import { mention, placedAt } from '../syntax/mention'
import type { From, Query, Select } from '../syntax/tree'
import { contains } from '../syntax/walk'
import type { Analysis } from './analysis'

// What runs here as it always has, though PostgreSQL refuses it.

export function lenientClauses(analysis: Analysis): Warning[] {
  const { results, references, positions, selects, typings } = analysis.resolution
  const queries = [...results.keys()].filter((body) => body.kind === 'query')
  const groups = [...selects.keys()].flatMap((select) => select.groupBy)
  const orders = queries.flatMap((query) => query.orderBy.map((term) => term.expression))
  const found = queries.flatMap((query) => [...unselectedOrder(query, analysis), ...negativeCounts(query)])
  for (const [reference, binding] of references) {
    const isWholeTerm = positions.has(reference) || groups.some((term) => withoutCollation(term) === reference)
    if (binding.kind === 'output' && !isWholeTerm)
      found.push(placedAt(reference, warnings.aliasOutOfReach(mention(reference))))
  }
  for (const term of [...groups, ...orders]) {
    if (isLiteral(term) && !positions.has(term))
      found.push(placedAt(term, warnings.constantTerm(groups.includes(term) ? 'GROUP BY' : 'ORDER BY', mention(term))))
  }
  for (const node of typings.keys()) {
    if (node.kind === 'call' && sameName(node.name.text, 'random') && !orders.includes(node))
      found.push(placedAt(node, warnings.randomInt()))
  }
  for (const select of selects.keys()) found.push(...conditionsOutOfReach(select, analysis))
  return found
}

function unselectedOrder({ body, orderBy }: Query, analysis: Analysis): Warning[] {
  if (body.kind !== 'select' || !body.distinct) return []
  const { selects, positions } = analysis.resolution
  const shown = new Set(selects.get(body)?.outputs.map(({ value }) => analysis.identify(value)))
  return orderBy
    .map((term) => withoutCollation(term.expression))
    .filter((term) => !positions.has(term) && !isLiteral(term) && !shown.has(analysis.identify(term)))
    .map((term) => placedAt(term, warnings.unselectedOrder(mention(term, 'This'))))
}

function negativeCounts({ limit, offset }: Query): Warning[] {
  return [limit, offset].flatMap((count) =>
    count?.kind === 'number' && Number(count.text) < 0 ? placedAt(count, warnings.negativeCount()) : [],
  )
}

/** An ON sees only the tables of its own join. */
function conditionsOutOfReach({ from }: Select, analysis: Analysis): Warning[] {
  const check = (inner: From): Warning[] => [
    ...[inner.first, ...inner.joins.map(({ source }) => source)].flatMap((source) =>
      source.kind === 'from' ? check(source) : [],
    ),
    ...inner.joins.flatMap((join, at) => {
      const { start } = inner.joins.slice(0, at).findLast(({ type }) => type === 'comma')?.source ?? inner
      const stray =
        join.on &&
        analysis
          .sourcesIn(join.on)
          .find(({ node }) => from && contains(from, node) && !contains({ start, end: join.end }, node))
      return stray && join.on ? placedAt(join.on, warnings.tableOutOfReach(stray.name ?? 'a subquery')) : []
    }),
  ]
  return from?.joins.length ? check(from) : []
}
