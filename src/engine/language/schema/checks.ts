import { findFunction } from '../../model/functions/catalogue'
import { findNamed } from '../../model/names'
import { emptySchema, type Schema, type Table } from '../../model/schema'
import { parseExpression } from '../parse'
import type { Expression, Query } from '../syntax/tree'
import { someNode, walkExpression } from '../syntax/walk'
import { allOf, itemOf, nameOf, nowhere, rowId, selectFrom } from '../table-query'

/** The ids of the rows for which a condition is false. NULL passes, as in SQL. */
export function checkQuery(table: Table, condition: Expression, filter?: Expression): { query: Query; within: Schema } {
  const broken: Expression = { kind: 'unary', operator: 'not', operand: condition, ...nowhere }
  const query = selectFrom({ table: nameOf(table.name) }, [itemOf(rowId)], allOf([filter, broken]))
  return { query, within: { ...emptySchema, tables: [table] } }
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
export function readsClock(condition: Expression): boolean {
  return someNode(condition, (node) => {
    if (node.kind === 'string') return node.value.toLowerCase() === 'now'
    const called = node.kind === 'call' && findFunction(node)
    if (!called) return false
    return called.varies === 'clock' || called.parameters.slice(node.args.length).some(({ name }) => name === 'moment')
  })
}
