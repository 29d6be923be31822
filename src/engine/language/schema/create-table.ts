import { schemaProblems, schemaText } from '../../messages/schema'
import { limits } from '../../model/limits'
import { findNamed, freeName, sameName } from '../../model/names'
import { refuse } from '../../model/outcome'
import {
  columnNamed,
  columnNamesOf,
  constraintNamesOf,
  relationshipsFrom,
  type Schema,
  type Table,
  tableNamed,
  withColumn,
  withUniqueGeneratedColumns,
} from '../../model/schema'
import { valueTypeOf } from '../../model/values/types'
import { requireColumns } from '../resolve/given-values'
import { resolveQuery } from '../resolve/resolve-query'
import type { ColumnDefinition, CreateTable, TableConstraint } from '../syntax/command'
import type { Name, Query } from '../syntax/tree'
import { plainColumn } from '../table-query'
import { columnFrom, typeNotes, validateCheck, validateDefinition } from './column-definition'
import { addIndex } from './indexes'
import { newName, newRelationName } from './new-names'
import type { Report, SchemaPlan } from './plan'
import { addForeignKey } from './relationships'

export function createTable(plan: SchemaPlan, command: CreateTable): Report {
  const existing = findNamed(plan.schema.tables, command.name.text)
  if (existing && command.ifNotExists) return { summary: schemaText.alreadyThere('table', existing.name) }
  const columns = command.query
    ? resultColumns(command.query, plan.schema)
    : command.columns.map((column) => withParentType(plan.schema, column, command.constraints))
  const table = defineTable(plan, { ...command, columns })
  plan.add({ kind: 'create', schema: { ...plan.schema, tables: [...plan.schema.tables, table] }, tables: [table] })
  addLinks(plan, table.name, command.constraints)
  return {
    summary: schemaText.created('table', table.name),
    notes: typeNotes(columns),
    shows: table.name,
  }
}

function resultColumns(query: Query, schema: Schema): ColumnDefinition[] {
  return resolveQuery(query, schema).columns.map(({ name, type }) =>
    plainColumn(name, valueTypeOf(!type || type === 'interval' ? 'text' : type), query),
  )
}

/** Checks a table's definition against a schema, and gives its model. */
export function defineTable(plan: SchemaPlan, command: Pick<CreateTable, 'name' | 'columns' | 'constraints'>): Table {
  const { schema } = plan
  const name = newRelationName('table', schema, command.name)
  if (schema.tables.length >= limits.tables) refuse(schemaProblems.tooMany('tables'), command.name)
  if (command.columns.length === 0) refuse(schemaProblems.noColumns(name), command.name)
  let table: Table = { name, columns: [], primaryKey: [], uniqueConstraints: [], checkConstraints: [] }
  for (const definition of command.columns) table = withNewColumn(schema, table, definition)
  for (const definition of command.columns)
    validateDefinition(plan, table, columnNamed(table, definition.name.text), definition)
  return command.constraints.reduce((defined, constraint) => withConstraint(plan, defined, constraint), table)
}

export function withNewColumn(schema: Schema, table: Table, definition: ColumnDefinition): Table {
  if (table.columns.length >= limits.columns) refuse(schemaProblems.tooMany('columns'), definition.name)
  newName('column', definition.name, columnNamesOf(table))
  if (definition.checkName) newName('constraint', definition.checkName, givenNames(schema, table))
  return withUniqueGeneratedColumns({ ...table, columns: [...table.columns, columnFrom(definition)] })
}

/** Adds the indexes and the foreign keys among a table's constraints. */
export function addLinks(plan: SchemaPlan, table: string, constraints: readonly TableConstraint[]): void {
  for (const constraint of constraints) {
    if (constraint.kind !== 'index') continue
    // Where inline keys come from, their names need only differ within one table.
    const taken = plan.schema.indexes.map((index) => index.name)
    const name = constraint.name && { ...constraint.name, text: freeName(constraint.name.text, taken) }
    addIndex(plan, tableNamed(plan.schema, table), { name, columns: constraint.columns, unique: false })
  }
  for (const constraint of constraints) if (constraint.kind === 'foreign-key') addForeignKey(plan, table, constraint)
}

/** A foreign key column that was given no type takes its parent's. */
function withParentType(
  schema: Schema,
  column: ColumnDefinition,
  constraints: readonly TableConstraint[],
): ColumnDefinition {
  if (!column.type.unknown || column.type.written !== '') return column
  for (const key of constraints) {
    if (key.kind !== 'foreign-key') continue
    const at = key.columns.findIndex(({ text }) => sameName(text, column.name.text))
    const parent = findNamed(schema.tables, key.parent.text)
    const referred = parent && findNamed(parent.columns, key.parentColumns?.[at]?.text ?? parent.primaryKey[at] ?? '')
    if (referred) return { ...column, type: { ...column.type, type: valueTypeOf(referred.type), unknown: false } }
  }
  return column
}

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
