import { prepareSingleQuery } from '../commands/single-query'
import type { Query } from '../language/syntax/query'
import { exerciseProblems } from '../messages/exercises'
import { limits } from '../model/limits'
import type { Grid } from '../model/outcome'
import { refuse } from '../model/refusal'
import type { Value } from '../model/values/value'
import type { Workspace } from '../store/history/workspace'
import { runQuery } from '../store/queries/run-query'
import { weightOf } from '../store/tables/row'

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
