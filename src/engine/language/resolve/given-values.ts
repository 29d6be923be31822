import { queryMessages } from '../../messages/query'
import { rowProblems } from '../../messages/rows'
import { type Mode, refuse, type Span } from '../../model/outcome'
import type { Column, Table } from '../../model/schema'
import { coerce } from '../../model/values/coerce'
import { storedDatetime } from '../../model/values/datetime'
import { numberPattern, plainDecimal } from '../../model/values/numbers'
import { fromHex, mentionValue } from '../../model/values/spelling'
import { fillsItself, type TypedValue, type Value } from '../../model/values/types'
import type { Insert, Statement } from '../syntax/command'
import { isLiteral, literalValue } from '../syntax/literal'
import type { Expression, Literal, Name, TypeName } from '../syntax/tree'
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

/** The stored form of a value for this column, or a refusal that names them both. */
export function cellFor(table: Table, column: Column, given: TypedValue, span?: Span): Value {
  const value = coerce(given, column.type)
  if (value !== undefined) return value
  return refuse(
    rowProblems.wrongType(table.name, column.name, column.type, mentionValue(given.value, given.type)),
    span,
  )
}

/** The stored form of a literal cast to a type, or undefined where the conversion is left to the running query. */
export function castLiteral(literal: Literal, { type }: TypeName): Value | undefined {
  if (literal.kind === 'null') return null
  // PostgreSQL's spelling of bytes.
  const hex =
    type === 'blob' && literal.kind === 'string' ? /^\\x((?:[\da-f]{2})*)$/i.exec(literal.value)?.[1] : undefined
  if (hex !== undefined) return fromHex(hex)
  if (type === 'text' || type === 'blob') return undefined
  const typed = literalValue(literal, type === 'bool' ? undefined : type)
  const value = typeof typed.value === 'string' ? typed.value.trim() : typed.value
  if (type === 'bool' && literal.kind === 'number') return Number(value) === 0 ? 0n : 1n
  const cast = coerce({ value: typeof value === 'string' ? shortened(value, type) : value, type: typed.type }, type)
  if (cast !== undefined) return cast
  return refuse(queryMessages.impossibleCast(mentionValue(typed.value, typed.type), type), literal)
}

/** Unlike a column, a cast may drop a number's fraction or a datetime's time. */
function shortened(text: string, type: TypeName['type']): string {
  if (type === 'date') {
    const datetime = storedDatetime(text)
    if (!datetime) return text
    const hasOffset = /[+-]\d\d:\d\d$/.test(datetime)
    return (hasOffset ? new Date(datetime).toISOString() : datetime).slice(0, 10)
  }
  const isWhole = type === 'int' || type === 'serial'
  return isWhole && numberPattern.test(text) ? (plainDecimal(text)?.replace(/\..*/, '') ?? text) : text
}
