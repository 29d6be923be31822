import { rowProblems } from '../../messages/rows'
import type { Mode, Span } from '../../model/outcome'
import { refuse } from '../../model/refusal'
import type { Column, Table } from '../../model/schema/model'
import { fillsItself } from '../../model/values/column-type'
import type { Value } from '../../model/values/value'
import type { Insert, Statement } from '../syntax/command'
import type { Expression, Name } from '../syntax/expression'
import { isLiteral, literalValue } from '../syntax/literal'
import { cellFor } from './cell-for'
import { namesOf, requireColumn } from './lookup'

// Which columns a write's values are for. The executors and the editor's checks share these rules.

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
  grammar: Statement['grammar'],
): Value | undefined {
  if (!isLiteral(expression)) return undefined
  if (grammar === 'simple' && column.type === 'bool' && expression.kind === 'number') {
    refuse(rowProblems.wrongType(table.name, column.name, 'bool', expression.text), expression)
  }
  return cellFor(table, column, literalValue(expression, column.type), expression)
}

/** Without a list, simple mode skips the columns that fill themselves. In advanced mode the count of values decides. */
export function targetColumns(table: Table, command: Insert, width: number, mode: Mode): readonly Column[] {
  if (command.columns) return requireColumns(table, command.columns)
  const typedColumns = table.columns.filter((column) => !fillsItself(column.type))
  return mode === 'simple' || width === typedColumns.length ? typedColumns : table.columns
}

export function requireWidth(
  table: Table,
  command: Insert,
  columns: readonly Column[],
  width: number,
  span: Span,
): void {
  if (width === columns.length) return
  const skipped = command.columns ? [] : table.columns.filter((column) => !columns.includes(column))
  refuse(rowProblems.valueCount(table.name, width, namesOf(columns), namesOf(skipped)), span)
}
