import { requireColumn } from '../../language/resolve/lookup'
import type { Expression, Name } from '../../language/syntax/expression'
import { rowProblems } from '../../messages/rows'
import { refuse } from '../../refusal'
import type { Column, Table } from '../../schema/model'
import { isLiteral, literalValue } from '../../values/literal'
import type { Value } from '../../values/value'
import { cellFor } from '../../writes/cells'
import type { CommandContext } from '../context'

export function requireColumns(table: Table, names: readonly Name[]): Column[] {
  const columns = names.map((name) => requireColumn(table, name))
  const repeated = names.find((_, at) => columns.indexOf(columns[at] as Column) !== at)
  return repeated ? refuse(rowProblems.repeatedColumn(repeated.text), repeated) : columns
}

/** Whether an expression has to be worked out by a query. */
export function needsQuery(expression: Expression): boolean {
  return expression.kind !== 'default' && !isLiteral(expression)
}

/** The cell for a literal, and undefined for anything else. Only SQL takes 1 and 0 for true and false. */
export function literalCell(
  table: Table,
  column: Column,
  expression: Expression,
  grammar: CommandContext['grammar'],
): Value | undefined {
  if (!isLiteral(expression)) return undefined
  if (grammar === 'simple' && column.type === 'bool' && expression.kind === 'number') {
    refuse(rowProblems.wrongType(table.name, column.name, 'bool', expression.text), expression)
  }
  return cellFor(table, column, literalValue(expression, column.type), expression)
}
