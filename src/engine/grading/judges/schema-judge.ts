import { parseQuery } from '../../language/parse'
import type { Query } from '../../language/syntax/tree'
import { nameOf, nowhere, selectFrom } from '../../language/table-query'
import { verdictText } from '../../messages/exercises'
import { findNamed } from '../../model/names'
import { Refusal } from '../../model/outcome'
import type { Table, View } from '../../model/schema'
import { unless } from '../../model/unless'
import type { Workspace } from '../../store/history/workspace'
import { attempted } from '../results/result-set'
import type { Finding, Marking } from '../verdict'
import { type Effect, EffectComparer, effectOf } from './effects'
import { doesNotRun, exerciseBroken, onHiddenData, onTemplate } from './findings'
import { judgeQuery } from './query-judge'
import { type RowFlaw, rowRuleFlaw } from './row-rules'
import { afterScript, type Bench, type Script } from './script'
import { withDataset } from './stored-data'
import { structureFlaws } from './structure'

/** Tables too large to hold are compared by their structure alone. */
function effectOn(bench: Bench, script: Script): Effect & { readonly hasRows: boolean } {
  return afterScript(bench, script, (after) => {
    const effect = unless(Refusal, () => effectOf(bench.workspace, after))
    return { schema: after.schema, rows: new Map(), ...effect, hasRows: effect !== undefined }
  })
}

/** A view's rows have no order, whatever its query says. */
function rowsOf(view: View): Query {
  const outer = selectFrom(undefined, [{ kind: 'star', ...nowhere }])
  const first = { kind: 'derived', query: parseQuery(view.sql), alias: nameOf('view'), ...nowhere } as const
  return outer.body.kind === 'select'
    ? { ...outer, body: { ...outer.body, from: { kind: 'from', first, joins: [], ...nowhere } } }
    : outer
}

/** The two sides have the same tables by now, so the answer's views can be read over the solution's. */
function viewFinding(bench: Bench, marking: Marking, template: Workspace, views: readonly View[]): Finding | undefined {
  const { schema } = bench.workspace
  for (const view of schema.views) {
    const own = findNamed(views, view.name) as View
    if (template.schema.views.includes(view) && own === view) continue
    const answer = { query: rowsOf(own), schema: { ...schema, views } }
    const finding = judgeQuery(bench, { ...marking, datasets: [] }, { query: rowsOf(view), schema }, answer)
    if (!finding) continue
    // A position in the view's text is none in the answer.
    const error = finding.error && { ...finding.error, span: undefined }
    return finding === exerciseBroken
      ? finding
      : { ...finding, error, verdict: verdictText.inView(view.name, finding.verdict) }
  }
  return undefined
}

function judgeOn(bench: Bench, marking: Marking, solution: Script, answer: Script): Finding | undefined {
  const { workspace } = bench
  const given = attempted(() => effectOn(bench, answer))
  if (given instanceof Refusal) return doesNotRun(given.problem)
  const wanted = unless(Refusal, () => effectOn(bench, solution))
  if (!wanted) return exerciseBroken
  const [structural] = structureFlaws(workspace.schema, wanted.schema, given.schema)
  const flaw = wanted.schema.tables.reduce<RowFlaw | undefined>((found, table) => {
    const own = findNamed(given.schema.tables, table.name) as Table
    return found ?? (own === table ? undefined : rowRuleFlaw(workspace, table, own))
  }, structural)
  if (flaw) {
    const { difference, words, counterexample } = flaw
    return { difference, verdict: verdictText.notYet(words), rightOnTemplate: false, counterexample }
  }
  const comparer = new EffectComparer(solution, wanted.schema)
  const miss = wanted.hasRows && given.hasRows && unless(Refusal, () => comparer.missIn(workspace, wanted, given))
  if (miss) return onTemplate(miss)
  if ([wanted, given].every(({ schema }) => schema.views.every((view) => workspace.schema.views.includes(view))))
    return undefined
  return afterScript(bench, solution, (after) =>
    viewFinding({ ...bench, workspace: after }, marking, workspace, given.schema.views),
  )
}

export function judgeSchema(bench: Bench, marking: Marking, solution: Script, answer: Script): Finding | undefined {
  const fails = (dataset: string): boolean => {
    const finding = withDataset(bench, dataset, (hidden) =>
      judgeOn(hidden, { ...marking, judge: 'template' }, solution, answer),
    )
    return finding !== undefined && finding !== exerciseBroken && !finding.rightOnTemplate
  }
  return judgeOn(bench, marking, solution, answer) ?? (marking.datasets.some(fails) ? onHiddenData : undefined)
}
