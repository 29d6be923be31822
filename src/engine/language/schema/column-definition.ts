import { schemaProblems, schemaText } from '../../messages/schema'
import { findFunction } from '../../model/functions/catalogue'
import { nearestName, writeName } from '../../model/names'
import { refuse } from '../../model/outcome'
import type { Column, Table } from '../../model/schema'
import { writeLiteral } from '../../model/values/spelling'
import { columnTypes, fillsItself } from '../../model/values/types'
import { detailsOf } from '../parser/type-name'
import { cellFor } from '../resolve/given-values'
import { resolveNames, resolveQuery } from '../resolve/resolve-query'
import type { ColumnDefinition, Command, StoredExpression } from '../syntax/command'
import { isLiteral, literalValue } from '../syntax/literal'
import type { Expression, Name, TypeName } from '../syntax/tree'
import { walkExpression } from '../syntax/walk'
import { checkQuery } from './checks'
import type { SchemaPlan } from './plan'

/** An ENUM is text with a check. `DEFAULT NULL` is the same as no default. */
export function columnFrom(definition: ColumnDefinition): Column {
  const { name, type, notNull, unique, check, checkName } = definition
  const members =
    type.members && `${writeName(name.text)} IN (${type.members.map((member) => writeLiteral(member)).join(', ')})`
  const condition = members && check ? `${members} AND (${check.text})` : (members ?? check?.text)
  const fallback = definition.default?.expression.kind === 'null' ? undefined : definition.default?.text
  return {
    name: name.text,
    type: type.type,
    ...detailsOf(type),
    notNull,
    unique,
    ...(fallback !== undefined && { default: fallback }),
    ...(condition !== undefined && { check: condition }),
    ...(checkName && { checkName: checkName.text }),
  }
}

/** Checks the default and the check of a column that `table` already holds. */
export function validateDefinition(plan: SchemaPlan, table: Table, column: Column, definition: ColumnDefinition): void {
  if (definition.default && column.default !== undefined) validateDefault(plan, table, column, definition.default)
  if (definition.check) validateCheck(plan, table, definition.check.expression)
}

export function validateDefault(plan: SchemaPlan, table: Table, column: Column, value: StoredExpression): void {
  const { expression } = value
  if (fillsItself(column.type)) {
    refuse(schemaProblems.generatedTakesNo(table.name, column.name, column.type, 'default'), expression)
  }
  walkExpression(expression, (node) => {
    if ('query' in node) refuse(schemaProblems.notSelfContained('default', 'subquery'), node)
    if (node.kind === 'column') refuse(schemaProblems.notSelfContained('default', 'column'), node)
  })
  if (isLiteral(expression)) cellFor(table, column, literalValue(expression, column.type), expression)
  else if (!plan.isStored) plan.add({ kind: 'default-fits', table, column, value: expression })
}

export function validateCheck(plan: SchemaPlan, table: Table, condition: Expression): void {
  walkExpression(condition, (node) => {
    if ('query' in node) refuse(schemaProblems.notSelfContained('check', 'subquery'), node)
    const isRandom = node.kind === 'call' && findFunction(node)?.varies === 'random'
    if (isRandom) refuse(schemaProblems.notSelfContained('check', 'random value'), node)
  })
  const { query, within } = checkQuery(table, condition)
  if (plan.isStored) return void resolveNames(query, within)
  resolveQuery(query, within)
  plan.add({ kind: 'can-run', query, within })
}

/** A type that looks like a slip of the finger is refused. Any other unknown one becomes text, with a note. */
export function refuseMistypedTypes(command: Command): void {
  if (command.kind === 'create-table') for (const { name, type } of command.columns) refuseMistyped(type, name)
  for (const action of command.kind === 'alter-table' ? command.actions : []) {
    if (action.kind === 'add-column') refuseMistyped(action.column.type, action.column.name)
    else if (action.kind === 'redefine-column') refuseMistyped(action.definition.type)
    else if (action.kind === 'change-type') refuseMistyped(action.type)
  }
}

function refuseMistyped(type: TypeName, column?: Name): void {
  const spellings = [...columnTypes, 'integer', 'varchar', 'boolean', 'timestamp', 'numeric', 'float', 'double']
  const isOtherDialect = /^(time|inet|json|uuid|year|set|line|point|tinyblob|cidr|xml)\b|\[/i.test(type.written)
  if (column && type.unknown && type.written && !isOtherDialect && spellings.includes(column.text.toLowerCase())) {
    refuse(schemaProblems.typeBeforeName(column.text, type.written), column)
  }
  const nearest =
    type.unknown && !isOtherDialect ? nearestName(type.written.replace(/\s*\(.*/s, ''), spellings) : undefined
  if (nearest) refuse(schemaProblems.unknownType(type.written, nearest), type)
}

/** Such as the 16 of `varbinary(16)`. */
export function hasUnkeptSize(type: TypeName): boolean {
  return (
    !type.unknown &&
    type.modifiers.length > 0 &&
    /text|decimal|blob/.test(type.type) &&
    Object.keys(detailsOf(type)).length === 0
  )
}

export function typeNotes(columns: readonly Pick<ColumnDefinition, 'name' | 'type'>[]): string[] {
  const sized = columns.filter(({ type }) => hasUnkeptSize(type))
  const unknown = columns.filter(({ type }) => type.unknown)
  return [
    ...(sized.length > 0 ? [schemaText.lengthIgnored([...new Set(sized.map(({ type }) => type.written))])] : []),
    ...unknown.map(({ name, type }) => schemaText.unknownType(name.text, type.written)),
  ]
}
