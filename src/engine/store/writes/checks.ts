import { parseExpression } from '../../language/parse'
import { checkQuery, columnsMentioned, readsClock } from '../../language/schema/checks'
import type { Expression } from '../../language/syntax/tree'
import { rowFilter } from '../../language/table-query'
import { rowProblems } from '../../messages/rows'
import type { Database } from '../../model/database'
import { checksOf, positionsOf, type Table } from '../../model/schema'
import { type CompiledQuery, compileQuery } from '../../sql/compile-query'
import { runQuery } from '../queries/run-query'
import { idList, pick, type Row } from '../tables/row'
import { mentionKey, Violation } from './keys'

export function compileCheck(table: Table, condition: Expression, filter?: Expression): CompiledQuery {
  const { query, within } = checkQuery(table, condition, filter)
  return compileQuery(query, within)
}

interface PreparedCheck {
  readonly name: string
  readonly expr: string
  readonly columns: readonly string[]
  readonly readsClock: boolean
  readonly query: CompiledQuery
}

const prepared = new WeakMap<Table, readonly PreparedCheck[]>()

function preparedChecks(table: Table): readonly PreparedCheck[] {
  const checks =
    prepared.get(table) ??
    checksOf(table).map(({ name, expr }) => {
      const condition = parseExpression(expr)
      const query = compileCheck(table, condition, rowFilter)
      return { name, expr, columns: columnsMentioned(table, expr), readsClock: readsClock(condition), query }
    })
  prepared.set(table, checks)
  return checks
}

/** Tests rows that were just written. Rows that are being restored were accepted once, whatever the clock says now. */
export function enforceChecks(db: Database, table: Table, rows: readonly Row[], restoring: boolean): void {
  for (const check of preparedChecks(table)) {
    if (restoring && check.readsClock) continue
    const [failure] = [...runQuery(db, check.query, { limit: 1, parameters: [idList(rows.map(({ id }) => id))] })]
    const row = failure && rows.find(({ id }) => id === failure[0])
    if (!row) continue
    const values = pick(row.values, positionsOf(table, check.columns))
    const shown = check.columns.map((column, at) => `${column} = ${mentionKey(table, [column], values.slice(at))}`)
    throw new Violation(
      rowProblems.checkFailed(table.name, check.name, check.expr, shown),
      table,
      check.columns,
      values,
    )
  }
}
