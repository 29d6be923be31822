import { parseExpression } from '../../language/parse'
import type { Expression } from '../../language/syntax/expression'
import { walkExpression } from '../../language/syntax/walk'
import { allOf, itemOf, nameOf, nowhere, rowFilter, rowId, selectFrom } from '../../language/table-query'
import { rowProblems } from '../../messages/rows'
import type { Database } from '../../model/database'
import { checksOf } from '../../model/schema/constraints'
import { emptySchema, type Table } from '../../model/schema/model'
import { findNamed } from '../../model/schema/names'
import { positionsOf } from '../../model/schema/table'
import { type CompiledQuery, compileQuery } from '../../sql/query/compile-query'
import { runQuery } from '../../sql/query/run-query'
import { idList, pick, type Row } from '../tables/row'
import { mentionKey, Violation } from './violation'

/** The ids of the rows for which a condition is false. NULL passes, as in SQL. */
export function compileCheck(table: Table, condition: Expression, filter?: Expression): CompiledQuery {
  const broken: Expression = { kind: 'unary', operator: 'not', operand: condition, ...nowhere }
  const query = selectFrom({ table: nameOf(table.name) }, [itemOf(rowId)], allOf([filter, broken]))
  return compileQuery(query, { ...emptySchema, tables: [table] })
}

/** The columns that a check names. A word inside a string or inside a longer name is no mention. */
export function columnsMentioned(table: Table, condition: string): string[] {
  const names = new Set<string>()
  walkExpression(parseExpression(condition), (node) => {
    const column = node.kind === 'column' ? findNamed(table.columns, node.name.text) : undefined
    if (column) names.add(column.name)
  })
  return [...names]
}

/** Whether a condition reads the clock, so that a row that once passed it may not pass now. */
function readsClock(condition: Expression): boolean {
  let found = false
  walkExpression(condition, (node) => {
    if (node.kind === 'call' && (node.args.length === 0 || /^(now|current_|local)/i.test(node.name.text))) found = true
    if (node.kind === 'string' && node.value.toLowerCase() === 'now') found = true
  })
  return found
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
