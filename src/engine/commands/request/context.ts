import type { Statement } from '../../language/syntax/command'
import type { Query } from '../../language/syntax/query'
import { type CompiledQuery, type CompileOptions, compileQuery } from '../../sql/compile-query'
import type { Workspace } from '../../store/history/workspace'
import { CostBudget, guardCost } from '../cost/guard'
import { AnswerBudget } from './answer-budget'

/** What the commands of one input may use between them. */
export interface Budgets {
  readonly budget: AnswerBudget
  readonly cost: CostBudget
}

export function newBudgets(maxRows?: number): Budgets {
  return { budget: new AnswerBudget(maxRows), cost: new CostBudget() }
}

/** What an executor knows besides its command. */
export interface CommandContext extends Pick<Statement, 'mode' | 'grammar'>, Budgets {
  readonly workspace: Workspace
  readonly readOnly: boolean
}

/** Every query that a user wrote is compiled and costed here before it runs. `limit` is the most rows that will be read. */
export function prepareQuery(
  { workspace, cost }: CommandContext,
  query: Query,
  { storeAs, limit }: CompileOptions & { readonly limit?: number } = {},
): CompiledQuery {
  const compiled = compileQuery(query, workspace.schema, { storeAs })
  guardCost(workspace, compiled, cost, { limit })
  return compiled
}
