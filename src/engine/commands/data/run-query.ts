import type { RunQuery, Statement } from '../../language/syntax/command'
import { warningsFor } from '../../language/warnings/warnings-for'
import type { Outcome } from '../../model/outcome'
import { runQuery } from '../../store/queries/run-query'
import { RowCollector } from '../request/answer-budget'
import { type CommandContext, prepareQuery } from '../request/context'

export function showQuery({ query }: RunQuery, statement: Statement, context: CommandContext): Outcome {
  const { db, schema } = context.workspace
  const limit = context.budget.maxRows + 1
  const compiled = prepareQuery(context, query, { limit })
  const { rows } = new RowCollector(compiled.columns, context.budget).add(runQuery(db, compiled, { limit }))
  return { rows, warnings: warningsFor(statement, schema, compiled.resolution) }
}
