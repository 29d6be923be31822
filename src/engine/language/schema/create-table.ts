import { schemaProblems, schemaText } from '../../messages/schema'
import { limits } from '../../model/limits'
import { refuse } from '../../model/refusal'
import type { Schema, Table } from '../../model/schema/model'
import { findNamed, freeName, sameName } from '../../model/schema/names'
import { columnNamed, columnNamesOf, tableNamed, withUniqueGeneratedColumns } from '../../model/schema/table'
import { valueTypeOf } from '../../model/values/column-type'
import { resolveQuery } from '../resolve/resolve-query'
import type { Query } from '../syntax/query'
import type { ColumnDefinition, CreateTable, TableConstraint } from '../syntax/schema-command'
import { plainColumn } from '../table-query'
import { columnFrom, typeNotes, validateDefinition } from './column-definition'
import { addIndex } from './indexes'
import { newName, newRelationName } from './new-names'
import type { SchemaPlan, SchemaReport } from './plan'
import { addForeignKey } from './relationships'
import { givenNames, withConstraint } from './table-constraints'

export function createTable(plan: SchemaPlan, command: CreateTable): SchemaReport {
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
    plainColumn(name, valueTypeOf(type ?? 'text'), query),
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
