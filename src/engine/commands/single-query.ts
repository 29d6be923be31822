import { parseStatements } from '../language/parse'
import type { Query } from '../language/syntax/query'
import type { Problem } from '../model/outcome'
import { refuse } from '../model/refusal'
import type { CompiledQuery } from '../sql/compile-query'
import type { Workspace } from '../store/history/workspace'
import { newBudgets, prepareQuery } from './request/context'

/** The input as one query or `show data`. Anything else is refused with `otherwise`. */
export function parseSingleQuery(input: string, otherwise: Problem): Query {
  const [first, second] = parseStatements(input, () => 'advanced')
  return !second && first?.command.kind === 'run-query' ? first.command.query : refuse(otherwise)
}

/** For a query that is run by itself, outside any input. */
export function prepareSingleQuery(workspace: Workspace, query: Query, limit?: number): CompiledQuery {
  return prepareQuery({ workspace, mode: 'advanced', grammar: 'sql', readOnly: true, ...newBudgets() }, query, {
    limit,
  })
}
