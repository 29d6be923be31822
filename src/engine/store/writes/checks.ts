import { parseExpression } from '../../language/parse'
import { checkQuery, columnsMentioned, readsClock } from '../../language/schema/checks'
import type { Expression } from '../../language/syntax/tree'
import { someNode } from '../../language/syntax/walk'
import { rowFilter } from '../../language/table-query'
import { rowProblems, rowWarnings } from '../../messages/rows'
import { type Problem, Refusal, refuse } from '../../model/outcome'
import { checksOf, positionsOf, type Table } from '../../model/schema'
import { unless } from '../../model/unless'
import { isMoment } from '../../model/values/types'
import { type CompiledQuery, compileQuery } from '../../sql/compile-query'
import { priceOf } from '../../sql/storage/price'
import type { Draft } from '../history/draft'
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
  /** A check that was stored under laxer rules may have a type error in place of a query. */
  readonly query: CompiledQuery | Problem
}

const prepared = new WeakMap<Table, readonly PreparedCheck[]>()

function preparedChecks(table: Table): readonly PreparedCheck[] {
  const checks =
    prepared.get(table) ??
    checksOf(table).map(({ name, expr }) => {
      const condition = parseExpression(expr)
      let query: CompiledQuery | Problem
      try {
        query = compileCheck(table, condition, rowFilter)
      } catch (error) {
        if (!(error instanceof Refusal)) throw error
        query = rowProblems.brokenCheck(table.name, name, expr, error.problem)
      }
      return { name, expr, columns: columnsMentioned(table, expr), readsClock: readsClock(condition), query }
    })
  prepared.set(table, checks)
  return checks
}

/** Whether it only compares columns and literals of one type, which has meant the same in every release. */
function isPlain({ expr, query }: PreparedCheck): boolean {
  if (!('sql' in query)) return false
  const { typings, warnings } = query.resolution
  const comparesMoments = [...typings.values()].some(({ type }) => isMoment(type))
  const computes = (node: Expression): boolean =>
    ['call', 'cast', 'like', 'case'].includes(node.kind) ||
    (node.kind === 'binary' && !/^(is|is not|[<=>]|[<>]=|<>)$/.test(node.operator))
  return warnings.size === 0 && !comparesMoments && !someNode(parseExpression(expr), computes)
}

/**
 * Tests rows that were just written, of which `changed` are the columns that changed. Rows that are being restored were
 * accepted once, perhaps at another time or by a release that calculated otherwise. Only a plain check refuses those.
 */
export function enforceChecks(
  { db, remarks, beforeChecking }: Draft,
  table: Table,
  rows: readonly Row[],
  restoring: boolean,
  changed?: readonly string[],
): void {
  for (const check of preparedChecks(table)) {
    const isUntouched = changed && !check.readsClock && !check.columns.some((name) => changed.includes(name))
    if (isUntouched || (restoring && check.readsClock)) continue
    const { query } = check
    const test = (): Row | undefined => {
      if (!('sql' in query)) refuse(query)
      beforeChecking(rows.length * priceOf(query.sql))
      const options = {
        limit: 1,
        parameters: [idList(rows.map(({ id }) => id))],
        warn: restoring ? undefined : remarks.warn,
      }
      const [failure] = [...runQuery(db, query, options)]
      return failure && rows.find(({ id }) => id === failure[0])
    }
    if (restoring && !isPlain(check)) {
      if (!unless(Refusal, () => !test())) remarks.warn(rowWarnings.unchecked(table.name, check.name, check.expr))
      continue
    }
    const row = test()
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
