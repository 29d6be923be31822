import type { RunQuery } from '../../language/syntax/command'
import type { Outcome } from '../../outcome'
import { runQuery } from '../../query/run-query'
import { RowCollector } from '../answer-budget'
import { type CommandContext, prepareQuery } from '../context'

export function showQuery({ query }: RunQuery, context: CommandContext): Outcome {
  const compiled = prepareQuery(context, query)
  const rows = runQuery(context.workspace.db, compiled, { limit: context.budget.maxRows + 1 })
  return { rows: new RowCollector(compiled.columns, context.budget).add(rows).rows }
}
