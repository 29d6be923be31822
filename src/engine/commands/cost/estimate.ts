import type { Expression } from '../../language/syntax/tree'
import { resultsOf } from '../../language/syntax/walk'
import { resolved } from '../../sql/base/printer'
import type { Workspace } from '../../store/history/workspace'
import { groupCount, windowsOf } from './groups'
import { sizeLoop } from './loop-size'
import type { Condition, NestedQuery, Outline, SelectBlock } from './outline'
import type { Placement } from './placement'
import type { Loop, Plan, PlanStep } from './plan'
import type { Prices } from './prices'
import type { Probes } from './probes'
import { mostRecursiveRows } from './survey'
import { constantOf, makesLongValues, stepsPer } from './weights'

/** What is known about a statement. Without probes, an estimate is an upper bound. */
export interface Survey {
  readonly workspace: Workspace
  readonly prices: Prices
  readonly plan: Plan
  readonly outline: Outline
  readonly placement: Placement
  readonly probes?: Probes
}

export interface Visit {
  readonly loop: Loop
  readonly rows: number
  readonly visited: number
  /** How many rows, over all its runs, come to the subqueries among its conditions. */
  readonly screened: number
  readonly conditions: readonly Condition[]
}

/** The costliest part of a statement: its nested loops, outermost first, and how many rows they handle. */
export interface Peak {
  readonly cause: 'loops' | 'subquery' | 'values' | 'window' | 'recursion'
  readonly work: number
  readonly rows: number
  readonly visits: readonly Visit[]
}

export interface Estimate {
  rows: number
  /** Steps that shrink when the reader stops early. */
  streamed: number
  /** Steps taken before the first row, each time it runs. */
  upFront: number
  /** Steps taken once, however often it runs. */
  once: number
  isGuess: boolean
  peak?: Peak
}

export function totalWork({ streamed, upFront, once }: Estimate): number {
  return streamed + upFront + once
}

/** Holding a byte is charged so that the limit of work is also one of about 100 MB. */
const stepsPerHeldByte = 1
const mostRecursionWork = 30_000_000
const quickStep = 80
const firstRecursionCount = 200_000

/** Works out what a plan will cost, loop by loop. */
export class Estimator {
  private readonly built = new Map<string, Estimate>()

  constructor(private readonly survey: Survey) {}

  estimate(limit = Infinity): Estimate {
    const { plan, outline } = this.survey
    return stoppedAt(this.shaped(this.nest(plan.steps, []), outline.root), limit)
  }

  /** `outer` holds the loops around a subquery. */
  private nest(steps: readonly PlanStep[], outer: readonly Visit[]): Estimate {
    const total: Estimate = { rows: 1, streamed: 0, upFront: 0, once: 0, isGuess: false }
    const visits = [...outer]
    let stores = 0
    for (const step of steps) {
      const loop = this.survey.plan.loopOf(step)
      const { detail, children } = step
      if (loop) visits.push(this.addLoop(total, loop, visits))
      else if (/^(MATERIALIZE|CO-ROUTINE) /.test(detail)) this.build(total, step, visits)
      else if (detail.includes('SUBQUERY ')) this.addSubquery(total, step, visits)
      else if (detail.startsWith('USE TEMP B-TREE')) stores++
      else if (/^(COMPOUND|MERGE)/.test(detail)) this.addTerms(total, step, visits)
      else if (children.length > 0) total.upFront += totalWork(this.nest(children, visits))
    }
    this.addResults(total, visits.slice(outer.length), stores)
    return total
  }

  private addLoop(total: Estimate, loop: Loop, visits: readonly Visit[]): Visit {
    const { source } = loop
    const input = this.built.get(this.survey.plan.relationOf(loop.name))
    const rows = this.rowsOf(loop, input)
    const open = new Set(visits.flatMap((visit) => visit.loop.source ?? []))
    const { visited, screened, passed, conditions, isGuess } = sizeLoop(this.survey, loop, rows, open)
    const visit = { loop, rows, visited, screened: total.rows * screened, conditions }
    // Most rows fail the first test, and are spared the others.
    const weights = conditions.map(({ test, block }) =>
      'kind' in test ? this.survey.prices.perRow([test], block.resolution) : 1,
    )
    const weight = 0.8 + weights.reduce((sum, each, at) => sum + each * (at === 0 ? 1 : 0.5), 0)
    const work = total.rows * ((loop.access === 'scan' ? 0 : stepsPer.lookup) + visited * weight)
    if (loop.access === 'temporary') total.once += rows * stepsPer.storedRow
    total.streamed += work
    total.isGuess ||= isGuess || (input?.isGuess ?? false)
    if (source) notePeak(total, { cause: 'loops', work, rows: total.rows * visited, visits: [...visits, visit] })
    total.rows *= passed
    return visit
  }

  private rowsOf({ source, name }: Loop, input: Estimate | undefined): number {
    const { workspace, probes, outline } = this.survey
    if (source?.kind === 'table') return workspace.rowCount(source.table.name)
    if (source?.kind === 'cte' && source.recursive) return 1
    const body = source && outline.queryOf(source)?.query.body
    if (body?.kind === 'values') return body.rows.length
    const counted = source && probes?.size(source)
    return counted?.rows ?? input?.rows ?? (Number(name) || 1)
  }

  private build(total: Estimate, { detail, children }: PlanStep, visits: readonly Visit[]): void {
    const { plan, outline } = this.survey
    const name = detail.slice(detail.indexOf(' ') + 1)
    // The queries inside a formula are charged with its function.
    if (!plan.readsSource(children) && !plan.readerOf(name)) return
    const reader = plan.readerOf(name)
    const isRecursive = children.some((child) => child.detail === 'RECURSIVE STEP')
    const rows = isRecursive ? this.recursion(name, children) : this.nest(children, visits)
    const inner = this.shaped(rows, reader && outline.queryOf(reader))
    this.built.set(name, inner)
    total.once += inner.once
    total.upFront += inner.upFront
    if (detail.startsWith('CO-ROUTINE')) total.streamed += inner.streamed
    else total.once += inner.streamed + inner.rows * stepsPer.storedRow
    if (inner.peak) notePeak(total, inner.peak)
  }

  /** A quick step is left to the guard that runs with the recursion. A slow one is tried for as long as it may take. */
  private recursion(name: string, children: readonly PlanStep[]): Estimate {
    const { plan, outline, probes } = this.survey
    const [start, step] = ['SETUP', 'RECURSIVE STEP'].map((part) =>
      this.nest(children.find(({ detail }) => detail === part)?.children ?? [], []),
    ) as [Estimate, Estimate]
    const each = stepsPer.recursiveRow + step.streamed + step.upFront + step.rows * stepsPer.storedRow
    const once = totalWork(start) + step.once
    const result = { rows: mostRecursiveRows, streamed: 0, upFront: 0, once, isGuess: false, peak: start.peak }
    const isQuick = each <= quickStep
    const cap = isQuick ? firstRecursionCount : Math.ceil(mostRecursionWork / each)
    const reader = plan.readerOf(name.replace(/_step$/, ''))
    const canCount = reader && outline.owners.has(reader) && once + each < mostRecursionWork
    const rows = canCount ? probes?.countRecursion(reader, cap, each) : undefined
    if (rows !== undefined && rows < cap) return { ...result, rows, streamed: rows * each }
    if (isQuick)
      return { ...result, rows: probes ? cap : mostRecursiveRows, streamed: mostRecursiveRows * stepsPer.recursiveRow }
    const endless = { ...result, streamed: mostRecursiveRows * each }
    notePeak(endless, {
      cause: 'recursion',
      work: endless.streamed,
      rows: step.peak?.rows ?? 1,
      visits: step.peak?.visits ?? [],
    })
    return endless
  }

  private addSubquery(total: Estimate, { detail, children }: PlanStep, visits: readonly Visit[]): void {
    if (!this.survey.plan.readsSource(children)) return
    const block = this.blocksOf(this.survey.plan.loopsUnder(children))[0]
    const whole = this.shaped(this.nest(children, visits), block)
    const inner = block?.readsOne ? stoppedAt(whole, 1) : whole
    const runs = detail.startsWith('CORRELATED') ? this.runsOf(total.rows, visits, block) : undefined
    const work = (runs ?? 1) * (inner.streamed + inner.upFront)
    total.once += inner.once + (runs === undefined ? work : 0)
    if (runs !== undefined) total.streamed += work
    if (!inner.peak) return
    const cause = runs !== undefined && runs > 1 ? 'subquery' : inner.peak.cause
    notePeak(total, { ...inner.peak, cause, work: work + inner.once, rows: inner.peak.rows * (runs ?? 1) })
  }

  /** A subquery among the results of a summary runs for each group, not for each row. */
  private runsOf(rows: number, visits: readonly Visit[], subquery: SelectBlock | undefined): number {
    const holds = (expression: Expression): boolean =>
      !!subquery && expression.start <= subquery.query.start && subquery.query.end <= expression.end
    const [block] = this.blocksOf(visits.slice(-1).map(({ loop }) => loop))
    if (!block || !resultsOf(block.select, block.query).some(holds)) return Math.max(rows, visits.at(-1)?.screened ?? 0)
    const { aggregates } = resolved(block.resolution.selects, block.select)
    return aggregates.some(holds) ? rows : groupCount(this.survey, block, rows)
  }

  private addTerms(total: Estimate, { detail, children: terms }: PlanStep, visits: readonly Visit[]): void {
    total.rows = 0
    total.isGuess ||= detail.startsWith('MERGE') && !detail.includes('UNION ALL')
    const stores = terms.some((term) => term.detail.includes('TEMP B-TREE'))
    for (const { children } of terms) {
      const term = this.nest(children, visits)
      total.rows += term.rows
      total.once += term.once
      total.upFront += term.upFront + (stores ? term.streamed + term.rows * stepsPer.storedRow : 0)
      total.streamed += stores ? 0 : term.streamed
      total.isGuess ||= term.isGuess
      if (term.peak) notePeak(total, term.peak)
    }
  }

  /** Charges for what is done with the rows that the loops let through: computing, sorting and grouping. */
  private addResults(total: Estimate, visits: readonly Visit[], stores: number): void {
    const { rows } = total
    const blocks = this.blocksOf(visits.map(({ loop }) => loop))
    let summarises = false
    for (const block of blocks) {
      const { select, query, resolution } = block
      const results = resultsOf(select, query)
      const isSummary = resolved(resolution.selects, select).aggregates.length > 0
      const groups = groupCount(this.survey, block, rows)
      const kept = select.groupBy.length > 0 ? rows : Math.min(groups, constantOf(query.limit) ?? rows)
      const { prices } = this.survey
      const bytes = stores > 0 ? prices.rowBytes(resolved(resolution.selects, select)) : 0
      const computing = rows * prices.perRow(results, resolution) + groups * prices.perGroup(results, resolution)
      const values = computing + kept * bytes * stepsPerHeldByte
      const windows = groups * windowsOf(this.survey, block, results, groups)
      total.streamed += values + windows
      if (values > rows * 50 && (bytes > 0 || results.some(makesLongValues)))
        notePeak(total, { cause: 'values', work: values, rows, visits })
      if (windows > rows * 200) notePeak(total, { cause: 'window', work: windows, rows, visits })
      total.rows = Math.min(total.rows, groups)
      summarises ||= isSummary
      total.isGuess ||= this.survey.outline.conditions.some(
        (condition) => condition.block === block && isOpaque(condition, prices),
      )
    }
    total.streamed += rows * stores * stepsPer.sortedRow
    const onlyDistinct = stores === 1 && blocks.some(({ select, query }) => select.distinct && !query.orderBy.length)
    if (onlyDistinct) total.isGuess = true
    else if (stores > 0 || summarises) {
      total.upFront += total.streamed
      total.streamed = 0
    }
  }

  /** The selects that these loops run, with those that they were merged into. */
  private blocksOf(loops: readonly Loop[]): SelectBlock[] {
    const { outline, placement } = this.survey
    const blocks = new Set(loops.flatMap(({ source }) => (source && outline.owners.get(source)) ?? []))
    for (const block of blocks) for (const reader of placement.mergedInto(block)) blocks.add(reader)
    return [...blocks].reverse()
  }

  private shaped(estimate: Estimate, nested: NestedQuery | undefined): Estimate {
    const limit = constantOf(nested?.query.limit)
    if (limit === undefined || limit < 0) return estimate
    const skipped = nested?.query.offset ? (constantOf(nested.query.offset) ?? Infinity) : 0
    return { ...stoppedAt(estimate, limit + skipped), rows: Math.min(estimate.rows, limit) }
  }
}

function stoppedAt(estimate: Estimate, limit: number): Estimate {
  if (estimate.rows <= limit) return estimate
  return { ...estimate, rows: limit, streamed: estimate.streamed * (estimate.isGuess ? 1 : limit / estimate.rows) }
}

/** No loop accounts for the rows that such a condition rejects. */
function isOpaque({ hasSubquery, fields, test, block }: Condition, prices: Prices): boolean {
  if (hasSubquery) return true
  return fields.length === 0 && 'kind' in test && prices.perRow([test], block.resolution) >= stepsPer.call
}

function notePeak(total: Estimate, peak: Peak): void {
  if (!total.peak || peak.work > total.peak.work) total.peak = peak
}
