import { costProblems } from '../../messages/cost'
import { StorageError } from '../../model/database'
import { refuse } from '../../model/refusal'
import { unless } from '../../model/unless'
import type { CompiledQuery } from '../../sql/compile-query'
import type { Workspace } from '../../store/history/workspace'
import { parametersOf } from '../../store/queries/run-query'
import { Estimator, type Survey, totalWork } from './estimate'
import { type NestedQuery, Outline } from './outline'
import { Placement } from './placement'
import { Plan, type Runnable } from './plan'
import { Probes } from './probes'
import type { Bound } from './upper-bound'

const mostSources = 5_000

/** Planning writes every view out in full, so views that each read the last twice could hang it. */
export function refuseIfUnplannable({ sources }: Bound): void {
  if (sources > mostSources) refuse(costProblems.tooManySources(sources))
}

/** Throws a `StorageError` if the storage would refuse the query. */
export function surveyQuery(workspace: Workspace, compiled: CompiledQuery): Survey {
  const { sql, aliases, resolution } = compiled
  const runnable = { sql, aliases, parameters: parametersOf(compiled) }
  return surveyOf(workspace, runnable, { query: resolution.query, resolution, enclosing: [] })
}

function surveyOf(workspace: Workspace, runnable: Runnable, nested: NestedQuery): Survey {
  const plan = new Plan(workspace.db, workspace.schema, runnable)
  const outline = new Outline(nested)
  return { workspace, plan, outline, placement: new Placement(plan, outline) }
}

export function withProbes(survey: Survey): Required<Survey> {
  const { workspace, outline } = survey
  const probes: Probes = new Probes(workspace, outline, (runnable, nested, limit) =>
    unless(StorageError, () =>
      totalWork(new Estimator({ ...surveyOf(workspace, runnable, nested), probes }).estimate(limit)),
    ),
  )
  return { ...survey, probes }
}
