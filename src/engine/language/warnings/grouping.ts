import { warnings } from '../../messages/warnings'
import type { Span, Warning } from '../../model/outcome'
import { isField } from '../resolve/resolution'
import { mention, placedAt } from '../syntax/mention'
import type { Select } from '../syntax/tree'
import { type Analysis, mentionField, type Operand } from './analysis'
import { Dependencies, groupsOf } from './dependencies'

/** One warning for all the columns of a select that have no single value in a group. */
export function ungroupedColumns(select: Select, analysis: Analysis): Warning[] {
  const { selects, results, typings, positions } = analysis.resolution
  const resolved = selects.get(select)
  if (!resolved || select.groupBy.length + resolved.aggregates.length === 0) return []

  // EXISTS never looks at what its query selects.
  const isRead = ![...typings.keys()].some((node) => node.kind === 'exists' && node.query.body === select)
  const query = [...results.keys()].find((body) => body.kind === 'query' && body.body === select)
  const ordering = query?.kind === 'query' && select.groupBy.length > 0 ? query.orderBy : []
  const uses: (readonly [Operand, Span])[] = [
    ...(isRead ? resolved.outputs : []).map(({ value, item }) => [value, item] as const),
    ...(select.having ? [[select.having, select.having] as const] : []),
    ...ordering.filter((term) => !positions.has(term.expression)).map((term) => [term.expression, term] as const),
  ]
  const groups = groupsOf(select, analysis)
  const keys = new Set(groups.map((group) => analysis.identify(group)))
  const isSettled = (use: Operand): boolean =>
    (use.kind === 'call' && resolved.aggregates.includes(use)) || keys.has(analysis.identify(use))
  if (uses.every(([use]) => isSettled(use))) return []
  const dependencies = new Dependencies(select, groups, analysis)
  const loose = new Map<number, { name: string; span: Span }>()
  for (const [use, place] of uses) {
    for (const term of dependencies.loose(use)) {
      if (loose.has(analysis.identify(term))) continue
      const found = isField(term)
        ? { name: mentionField(term, resolved.sources.length > 1), span: place }
        : { name: mention(term), span: term }
      loose.set(analysis.identify(term), found)
    }
  }
  const [first] = loose.values()
  const names = Array.from(loose.values(), ({ name }) => name)
  return first ? [placedAt(first.span, warnings.ungrouped(names, select.groupBy.length > 0))] : []
}
