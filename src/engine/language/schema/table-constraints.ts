import { schemaProblems } from '../../messages/schema'
import { refuse } from '../../model/refusal'
import { constraintNamesOf, relationshipsFrom } from '../../model/schema/constraints'
import type { Schema, Table } from '../../model/schema/model'
import { freeName } from '../../model/schema/names'
import { columnNamed, withColumn, withUniqueGeneratedColumns } from '../../model/schema/table'
import { requireColumns } from '../resolve/given-values'
import type { Name } from '../syntax/expression'
import type { TableConstraint } from '../syntax/schema-command'
import { validateCheck } from './column-definition'
import { newName } from './new-names'
import type { SchemaPlan } from './plan'

export function requireColumnNames(table: Table, names: readonly Name[]): string[] {
  return requireColumns(table, names).map(({ name }) => name)
}

/** The table with one more key or check. Foreign keys and indexes belong to the schema, and are passed over. */
export function withConstraint(plan: SchemaPlan, table: Table, constraint: TableConstraint): Table {
  const { schema } = plan
  const nameOr = (ending: string): string =>
    constraint.name
      ? newName('constraint', constraint.name, givenNames(schema, table))
      : freeName(`${table.name}_${ending}`, constraintNamesOf(schema, table))
  if (constraint.kind === 'check') {
    validateCheck(plan, table, constraint.condition.expression)
    const check = { name: nameOr('check'), expr: constraint.condition.text }
    return { ...table, checkConstraints: [...table.checkConstraints, check] }
  }
  if (constraint.kind === 'primary-key') {
    if (table.primaryKey.length > 0) refuse(schemaProblems.secondKey(table.name, table.primaryKey), constraint)
    const primaryKey = requireColumnNames(table, constraint.columns)
    return withUniqueGeneratedColumns({
      ...table,
      primaryKey,
      ...(constraint.name && { primaryKeyName: nameOr('pkey') }),
    })
  }
  if (constraint.kind !== 'unique') return table
  const columns = requireColumnNames(table, constraint.columns)
  const [only] = columns
  if (only && columns.length === 1 && !constraint.name) {
    return columnNamed(table, only).unique
      ? table
      : withUniqueGeneratedColumns(withColumn(table, only, { unique: true }))
  }
  return {
    ...table,
    uniqueConstraints: [...table.uniqueConstraints, { name: nameOr(`${columns.join('_')}_key`), columns }],
  }
}

/** Derived names make way for a given one, so only these can clash with it. */
export function givenNames(schema: Schema, table: Table): string[] {
  const named = [...table.uniqueConstraints, ...table.checkConstraints, ...relationshipsFrom(schema, table.name)]
  return [
    table.primaryKeyName,
    ...table.columns.map(({ checkName }) => checkName),
    ...named.map(({ name }) => name),
  ].filter((name) => name !== undefined)
}
