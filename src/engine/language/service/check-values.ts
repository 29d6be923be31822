import { rowProblems } from '../../messages/rows'
import type { Span } from '../../outcome'
import { refuse } from '../../refusal'
import type { Column, Schema, Table } from '../../schema/model'
import { coerce } from '../../values/coerce'
import { fillsItself } from '../../values/column-type'
import { isLiteral, literalValue, mentionValue } from '../../values/literal'
import { namesOf, requireColumn, requireTable } from '../resolve/lookup'
import { resolveQuery } from '../resolve/resolve-query'
import type { Statement } from '../syntax/command'
import type { Expression } from '../syntax/expression'

/** Refuses a write with the wrong number of values, or with a literal that its column can't hold. */
export function checkValues({ command, mode, grammar }: Statement, schema: Schema): void {
  if (command.kind !== 'insert' && command.kind !== 'update') return
  const table = requireTable(schema, command.table)
  if (command.kind === 'update') {
    for (const { column, value } of command.assignments)
      checkLiteral(table, requireColumn(table, column), value, grammar)
    return
  }
  const { source, ctes } = command
  const width =
    source.kind === 'query'
      ? resolveQuery({ ...source, ctes: [...ctes, ...source.ctes] }, schema).columns.length
      : (source.rows[0]?.items.length ?? 0)
  const typed = table.columns.filter(({ type }) => !fillsItself(type))
  const implied = mode === 'simple' || width === typed.length ? typed : table.columns
  const columns = command.columns?.map((name) => requireColumn(table, name)) ?? implied
  const checkWidth = (given: number, span: Span): void => {
    if (given === columns.length) return
    const skipped = command.columns ? [] : table.columns.filter((column) => !columns.includes(column))
    refuse(rowProblems.valueCount(table.name, given, namesOf(columns), namesOf(skipped)), span)
  }
  if (source.kind === 'query') checkWidth(width, source)
  for (const row of source.kind === 'values' ? source.rows : []) {
    checkWidth(row.items.length, row)
    for (const [at, column] of columns.entries()) checkLiteral(table, column, row.items[at], grammar)
  }
}

function checkLiteral(
  table: Table,
  column: Column,
  given: Expression | undefined,
  grammar: Statement['grammar'],
): void {
  if (!given || !isLiteral(given)) return
  const literal = literalValue(given, column.type)
  const isNumberForBool = grammar === 'simple' && column.type === 'bool' && given.kind === 'number'
  if (!isNumberForBool && coerce(literal, column.type) !== undefined) return
  refuse(rowProblems.wrongType(table.name, column.name, column.type, mentionValue(literal.value, literal.type)), given)
}
