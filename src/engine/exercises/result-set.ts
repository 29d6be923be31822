import { prepareSingleQuery } from '../commands/single-query'
import type { Workspace } from '../history/workspace'
import type { Query } from '../language/syntax/query'
import { limits } from '../limits'
import { exerciseProblems } from '../messages/exercises'
import type { Grid } from '../outcome'
import { runQuery } from '../query/run-query'
import { refuse } from '../refusal'
import { weightOf } from '../storage/row'
import type { Value } from '../values/value'

export interface ResultSet {
  readonly columns: Grid['columns']
  readonly rows: readonly (readonly Value[])[]
}

export function resultOfQuery(workspace: Workspace, query: Query): ResultSet {
  const limit = limits.maxRows + 1
  const compiled = prepareSingleQuery(workspace, query, limit)
  const rows: Value[][] = []
  let bytes = 0
  for (const row of runQuery(workspace.db, compiled, { limit })) {
    bytes += weightOf(row)
    if (rows.push(row) === limit || bytes > limits.answerBytes) refuse(exerciseProblems.tooManyRows())
  }
  return { columns: compiled.columns, rows }
}
