import type { ResolvedSource } from '../language/resolve/resolution'
import { planText } from '../messages/plan'
import type { PlanNode } from '../model/outcome'
import { rowIdPosition } from '../store/tables/layout'
import { helpfulIndex, labelOf } from './cost/advice'
import type { Survey } from './cost/estimate'
import type { Loop, Step } from './cost/plan'

const headings: readonly (readonly [RegExp, string])[] = [
  [/^CORRELATED/, planText.correlated],
  [/^(SCALAR|LIST) SUBQUERY/, planText.subquery],
  [/^(COMPOUND|MERGE)/, planText.combine],
  [/^(LEFT-MOST|LEFT$)/, planText.firstTerm],
  [/^RIGHT-JOIN/, planText.unmatched],
  [/^SETUP/, planText.start],
  [/^RECURSIVE STEP/, planText.repeat],
]

export function leaf(text: string): PlanNode {
  return { text, children: [] }
}

/** Retells a plan in the user's names, leaving out the subqueries that printing added. */
export class PlanTeller {
  readonly indexes = new Set<string>()

  constructor(private readonly survey: Survey) {}

  tell(steps: readonly Step[], outer: ReadonlySet<ResolvedSource> = new Set()): PlanNode[] {
    const open = new Set(outer)
    const nodes: PlanNode[] = []
    const loops: PlanNode[] = []
    let first = 0
    for (const step of steps) {
      const loop = this.survey.plan.loopOf(step)
      if (!loop) nodes.push(...this.tellOther(step, open))
      if (!loop?.source || loop.source.kind === 'result') continue
      if (loops.length === 0) first = nodes.length
      loops.push(this.tellLoop(step, loop, loop.source, open))
      open.add(loop.source)
    }
    nodes.splice(first, 0, ...(loops.length > 1 ? [{ text: planText.join, children: loops }] : loops))
    return nodes
  }

  private tellLoop(step: Step, loop: Loop, source: ResolvedSource, open: ReadonlySet<ResolvedSource>): PlanNode {
    const { workspace, placement } = this.survey
    if (loop.access === 'either') {
      const children = step.children.flatMap((branch) => this.tell(branch.children, open))
      return { text: planText.either, access: 'index', children }
    }
    if (source.kind !== 'table') return leaf(planText.readResult(labelOf(source)))
    const name = planText.sized(labelOf(source), workspace.rowCount(source.table.name))
    const names = (positions: readonly number[]): string[] => positions.flatMap((at) => source.columns[at]?.name ?? [])
    const node = (text: string, access: PlanNode['access']): PlanNode => ({
      ...leaf(loop.isOuter ? planText.keepsUnmatched(text) : text),
      access,
    })
    const isSearch =
      loop.access === 'index' ||
      (loop.access === 'key' && (step.detail.includes(' USING ') || this.takesEndOfKey(source)))
    if (isSearch) return node(planText.search(name, keyOf(loop), names(loop.equal), names(loop.ranged)), 'index')
    const index = helpfulIndex(this.survey, source, placement.readyAt(source, open))
    if (index) this.indexes.add(index)
    if (loop.access === 'temporary') return node(planText.temporary(name, names(loop.equal)), 'scan')
    return node(loop.index ? planText.orderedScan(name, keyOf(loop)) : planText.scan(name), 'scan')
  }

  /** The plan reads the same for `max` of any column, but only that of the key is found without a scan. */
  private takesEndOfKey(source: Extract<ResolvedSource, { kind: 'table' }>): boolean {
    const block = this.survey.outline.owners.get(source)
    const value = block?.resolution.selects.get(block.select)?.aggregates[0]?.args[0]
    const field = value?.kind === 'column' ? block?.resolution.references.get(value) : undefined
    return field?.kind === 'source' && field.index === rowIdPosition(source.table)
  }

  private tellOther({ detail, children: steps }: Step, open: ReadonlySet<ResolvedSource>): PlanNode[] {
    if (detail.startsWith('USE TEMP B-TREE')) {
      if (detail.includes('GROUP BY')) return [leaf(planText.group)]
      return [leaf(detail.includes('DISTINCT') ? planText.distinct : planText.sort)]
    }
    const children = this.tell(steps, open)
    if (children.length === 0) return []
    const built = /^(?:MATERIALIZE|CO-ROUTINE) (\S+)/.exec(detail)?.[1]
    const reader = built && !built.endsWith('_step') ? this.survey.plan.readerOf(built) : undefined
    const operator = /^(UNION ALL|UNION|INTERSECT|EXCEPT)/.exec(detail)?.[1]
    const text =
      (reader && reader.kind !== 'result' ? planText.build(labelOf(reader)) : undefined) ??
      (operator && planText.term(operator)) ??
      headings.find(([pattern]) => pattern.test(detail))?.[1]
    return text ? [{ text, children }] : children
  }
}

function keyOf({ index }: Loop): string {
  if (!index || index.kind === 'primary-key') return planText.primaryKey
  return index.kind === 'index' ? planText.index(index.name) : planText.uniqueKey(index.columns)
}
