import { needsQuery, requireColumns } from '../language/resolve/given-values'
import { requireTable } from '../language/resolve/lookup'
import type { Explain } from '../language/syntax/command'
import type { Query } from '../language/syntax/query'
import { itemOf, rowId, selectFrom } from '../language/table-query'
import { planText } from '../messages/plan'
import { StorageError } from '../model/database'
import type { Block, Outcome, PlanNode } from '../model/outcome'
import { refuse } from '../model/refusal'
import type { Schema } from '../model/schema/model'
import { type CompiledQuery, compileQuery } from '../sql/compile-query'
import type { Workspace } from '../store/history/workspace'
import { storageProblem } from '../store/queries/storage-problem'
import type { Survey } from './cost/estimate'
import { refuseIfUnplannable, surveyQuery } from './cost/survey'
import { upperBound } from './cost/upper-bound'
import { leaf, PlanTeller } from './explain-steps'
import type { CommandContext } from './request/context'

/** Shows how a command would find its rows. It is never run, so even one that is too costly has a plan. */
export function explain({ subject }: Explain, { workspace }: CommandContext): Outcome {
  const { schema } = workspace
  const compiled = compileQuery(queryOf(subject, schema), schema)
  const survey = surveyOrRefuse(workspace, compiled)
  const teller = new PlanTeller(survey)
  const steps = teller.tell(survey.plan.steps)
  const nodes = steps.length > 0 ? withEnding(steps, compiled) : [leaf(planText.constant)]
  if (subject.kind !== 'run-query') {
    nodes.push(leaf(planText.write(subject.kind, requireTable(schema, subject.table).name)))
  }
  const blocks: Block[] = [{ kind: 'plan', nodes }]
  const commands = [...teller.indexes]
  if (commands.length > 0) blocks.push({ kind: 'commands', title: planText.indexWouldHelp, commands })
  return { summary: planText.summary(subject.kind === 'run-query' ? 'query' : subject.kind), blocks }
}

function queryOf(subject: Explain['subject'], schema: Schema): Query {
  if (subject.kind === 'run-query') return subject.query
  const assignments = subject.kind === 'update' ? subject.assignments : []
  requireColumns(
    requireTable(schema, subject.table),
    assignments.map(({ column }) => column),
  )
  const values = assignments.flatMap(({ value }) => (needsQuery(value) ? itemOf(value) : []))
  return selectFrom(subject, [...values, itemOf(rowId)], subject.where)
}

function surveyOrRefuse(workspace: Workspace, compiled: CompiledQuery): Survey {
  refuseIfUnplannable(upperBound(workspace, compiled.resolution))
  try {
    return surveyQuery(workspace, compiled)
  } catch (error) {
    if (error instanceof StorageError) refuse(storageProblem(error, compiled))
    throw error
  }
}

/** The storage's plan is silent on the steps that need no sorting. */
function withEnding(steps: readonly PlanNode[], { resolution: { query, selects } }: CompiledQuery): PlanNode[] {
  const nodes = [...steps]
  const { body } = query
  if (body.kind === 'select' && !nodes.some(({ text }) => text === planText.group)) {
    const at = nodes.at(-1)?.text === planText.sort ? nodes.length - 1 : nodes.length
    if (body.groupBy.length > 0) nodes.splice(at, 0, leaf(planText.group))
    else if (selects.get(body)?.aggregates.length) nodes.splice(at, 0, leaf(planText.summarise))
  }
  return query.limit ? [...nodes, leaf(planText.limit)] : nodes
}
