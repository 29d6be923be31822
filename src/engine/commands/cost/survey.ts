import { definitionOf, type Resolution, type ResolvedSource } from '../../language/resolve/resolution'
import type { Expression, Query, QueryBody, Select } from '../../language/syntax/tree'
import { resultsOf, subqueryOf, termsOf, testsOf, walkExpression } from '../../language/syntax/walk'
import { costProblems } from '../../messages/cost'
import { StorageError } from '../../model/database'
import { refuse } from '../../model/outcome'
import { unless } from '../../model/unless'
import { resolved } from '../../sql/base/printer'
import type { CompiledQuery } from '../../sql/compile-query'
import type { Workspace } from '../../store/history/workspace'
import { parametersOf } from '../../store/queries/run-query'
import { Estimator, type Survey, totalWork } from './estimate'
import { type NestedQuery, Outline } from './outline'
import { Placement } from './placement'
import { Plan, type Runnable } from './plan'
import { Prices } from './prices'
import { Probes } from './probes'
import { stepsPer, windowWeight } from './weights'

const mostSources = 5_000

/** Planning writes every view out in full, so views that each read the last twice could hang it. */
export function refuseIfUnplannable({ sources }: Bound): void {
  if (sources > mostSources) refuse(costProblems.tooManySources(sources))
}

/** Throws a `StorageError` if the storage would refuse the query. */
export function surveyQuery(workspace: Workspace, compiled: CompiledQuery): Survey {
  const { sql, aliases, resolution } = compiled
  const runnable = { sql, aliases, parameters: parametersOf(compiled) }
  const nested = { query: resolution.query, resolution, enclosing: [] }
  return surveyOf({ workspace, prices: new Prices(workspace, compiled) }, runnable, nested)
}

function surveyOf(
  { workspace, prices }: Pick<Survey, 'workspace' | 'prices'>,
  runnable: Runnable,
  nested: NestedQuery,
): Survey {
  const plan = new Plan(workspace.db, workspace.schema, runnable)
  const outline = new Outline(nested)
  return { workspace, prices, plan, outline, placement: new Placement(plan, outline) }
}

/** Measuring takes a part of `mostWork`, which is what the query itself may cost. */
export function withProbes(survey: Survey, mostWork: number): Required<Survey> {
  const probes: Probes = new Probes(survey, mostWork / 2, (runnable, nested, limit) =>
    unless(StorageError, () =>
      totalWork(new Estimator({ ...surveyOf(survey, runnable, nested), probes }).estimate(limit)),
    ),
  )
  return { ...survey, probes }
}

export interface Bound {
  readonly rows: number
  readonly work: number
  /** How many sources it reads once every view and CTE is written out. */
  readonly sources: number
}

export const mostRecursiveRows = 1_000_000

/** For a query that reads one table and calls nothing, no character of its SQL costs a step for each row. */
export function roughBound(workspace: Workspace, { aliases, sql }: CompiledQuery): number {
  const [source, other] = aliases.keys()
  const isSimple = source?.kind === 'table' && !other && !/[(|]|LIKE|GLOB/.test(sql)
  return isSimple ? workspace.rowCount(source.table.name) * sql.length : Number.POSITIVE_INFINITY
}

/** The most that a query could cost if no condition rejected a row. It needs no plan. */
export function upperBound(workspace: Workspace, compiled: CompiledQuery): Bound {
  const prices = new Prices(workspace, compiled)
  const known = new Map<Query, Bound>()

  function ofQuery(query: Query, resolution: Resolution): Bound {
    const bound = known.get(query) ?? total(termsOf(query.body).map((term) => ofTerm(term, query, resolution)))
    known.set(query, bound)
    return bound
  }

  function ofTerm(term: QueryBody, query: Query, resolution: Resolution): Bound {
    if (term.kind === 'select') return ofSelect(term, query, resolution)
    if (term.kind === 'query') return ofQuery(term, resolution)
    const rows = term.kind === 'values' ? term.rows : []
    return {
      ...ofExpressions(
        rows.flatMap((row) => row.items),
        resolution,
        1,
      ),
      rows: rows.length,
    }
  }

  function ofSource(source: ResolvedSource, resolution: Resolution): Bound {
    if (source.kind === 'table') return { rows: workspace.rowCount(source.table.name), work: 0, sources: 1 }
    const definition = definitionOf(source, resolution)
    if (!definition) return { rows: mostRecursiveRows, work: mostRecursiveRows * stepsPer.recursiveRow, sources: 1 }
    const inner = ofQuery(definition.query, definition.resolution)
    return { ...inner, sources: inner.sources + 1 }
  }

  function ofSelect(select: Select, query: Query, resolution: Resolution): Bound {
    const { sources, aggregates } = resolved(resolution.selects, select)
    const inputs = sources.map((source) => ofSource(source, resolution))
    const rows = inputs.reduce((product, input) => product * Math.max(1, input.rows), 1)
    // Only a join can multiply long values beyond the size of the project.
    const weighsText = sources.length > 1 && rows > 100
    const results = resultsOf(select, query)
    const each = ofExpressions([...testsOf(select), ...results], resolution, rows, weighsText)
    const sorts = query.orderBy.length > 0 || select.distinct || select.groupBy.length > 0
    const held = sorts && weighsText ? prices.rowBytes(resolved(resolution.selects, select)) : 0
    const groups = aggregates.length > 0 && select.groupBy.length === 0 ? 1 : rows
    const read = total(inputs)
    return {
      rows: groups,
      work: read.work + rows * (1 + each.work + held) + groups * prices.perGroup(results, resolution),
      sources: read.sources + each.sources,
    }
  }

  function ofExpressions(
    expressions: readonly Expression[],
    resolution: Resolution,
    rows: number,
    weighsText = false,
  ): Bound {
    const parts: Bound[] = [{ rows: 0, work: prices.perRow(expressions, resolution, weighsText), sources: 0 }]
    for (const expression of expressions) {
      walkExpression(expression, (node) => {
        const inner = subqueryOf(node)
        if (inner) parts.push(ofQuery(inner, resolution))
        if (node.kind === 'call' && node.over)
          parts.push({ rows, work: windowWeight(node, resolution, rows), sources: 0 })
      })
    }
    return total(parts)
  }

  return ofQuery(compiled.resolution.query, compiled.resolution)
}

function total(parts: readonly Bound[]): Bound {
  return parts.reduce(
    (sum, part) => ({ rows: sum.rows + part.rows, work: sum.work + part.work, sources: sum.sources + part.sources }),
    { rows: 0, work: 0, sources: 0 },
  )
}
