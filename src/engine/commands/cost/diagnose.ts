import type { ResolvedSource } from '../../language/resolve/resolution'
import { costProblems } from '../../messages/cost'
import type { Problem } from '../../model/outcome'
import { helpfulIndex, labelOf, likelyJoin } from './advice'
import type { Peak, Survey } from './estimate'

/** Says where a query's cost comes from, and what would bring it down. */
export function diagnose(survey: Survey, peak: Peak | undefined): Problem {
  const { placement, outline, workspace, probes } = survey
  const visits = (peak?.visits ?? []).flatMap(({ loop: { source }, ...visit }) => (source ? { ...visit, source } : []))
  const last = visits.at(-1)
  if (!peak || !last) return costProblems.tooMuchWork()
  const size = { rows: peak.rows, inputs: visits.map(({ source, rows }) => ({ name: labelOf(source), rows })) }
  const at = (source: ResolvedSource, problem: Problem): Problem => {
    // A source inside a view has no place in the user's input, so the view stands in for it.
    const own = [...outline.root.resolution.sources.values()]
    const node = (own.includes(source) ? source : own.find(({ kind }) => kind === 'view'))?.node
    return node && node.end > node.start ? { ...problem, span: { start: node.start, end: node.end } } : problem
  }
  const unended = visits.find(
    ({ source }) => source.kind === 'cte' && !source.recursive && probes?.unended.has(source.cte),
  )
  if (unended) return at(unended.source, costProblems.joinedRecursion(labelOf(unended.source)))
  if (peak.cause === 'values') return at(last.source, costProblems.largeValues(peak.rows))
  if (peak.cause === 'window') return at(last.source, costProblems.wideWindow(peak.rows))
  const index = helpfulIndex(survey, last.source, last.conditions)
  if (peak.cause === 'recursion') return at(last.source, costProblems.slowRecursion(peak.rows, index))
  if (peak.cause === 'subquery') return at(last.source, costProblems.repeatedSubquery(size, index))

  const isLink = (source: ResolvedSource, { kind, fields }: (typeof last.conditions)[number]): boolean =>
    kind === 'equal' && placement.trace(fields).some((field) => field.source !== source)
  const loose = visits.find(
    ({ source, conditions, visited }, position) =>
      position > 0 && visited > 1 && !conditions.some((condition) => isLink(source, condition)),
  )
  if (loose) {
    const pairs = visits.slice(0, visits.indexOf(loose)).map(({ source }) => [source, loose.source] as const)
    const join = likelyJoin(workspace.schema, pairs)
    const ranged = helpfulIndex(survey, loose.source, loose.conditions)
    return at(loose.source, costProblems.missingCondition(size, labelOf(loose.source), join, ranged))
  }
  if (visits.length === 1) return at(last.source, costProblems.tooMuchWork())
  const widest = visits.slice(1).reduce((most, visit) => (visit.visited > most.visited ? visit : most))
  const name = labelOf(widest.source)
  if (widest.visited < widest.rows) return at(widest.source, costProblems.commonValues(size, name, widest.visited))
  return at(
    widest.source,
    costProblems.unindexedJoin(size, name, helpfulIndex(survey, widest.source, widest.conditions)),
  )
}
