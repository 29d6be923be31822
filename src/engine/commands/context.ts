import type { Workspace } from '../history/workspace'
import type { Statement } from '../language/syntax/command'
import type { Query } from '../language/syntax/query'
import type { Warning } from '../outcome'
import { type CompiledQuery, compileQuery } from '../query/compile-query'
import type { ColumnType } from '../values/column-type'
import type { AnswerBudget } from './answer-budget'

/** What an executor knows besides its command. */
export interface CommandContext extends Pick<Statement, 'mode' | 'grammar'> {
  readonly workspace: Workspace
  readonly readOnly: boolean
  readonly budget: AnswerBudget
  /** Executors add to these. */
  readonly warnings: Warning[]
}

/** Every query that a user wrote is compiled here before it runs. */
export function prepareQuery(
  context: CommandContext,
  query: Query,
  storeAs?: readonly (ColumnType | undefined)[],
): CompiledQuery {
  return compileQuery(query, context.workspace.schema, { storeAs })
}
