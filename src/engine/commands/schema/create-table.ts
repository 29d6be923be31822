import type { ColumnDefinition, CreateTable, TableConstraint } from '../../language/syntax/schema-command'
import { schemaProblems, schemaText } from '../../messages/schema'
import { limits } from '../../model/limits'
import type { Outcome } from '../../model/outcome'
import { refuse } from '../../model/refusal'
import type { Schema, Table } from '../../model/schema/model'
import { findNamed, freeName, sameName } from '../../model/schema/names'
import { columnNamed, columnNamesOf, tableNamed, withUniqueGeneratedColumns } from '../../model/schema/table'
import { valueTypeOf } from '../../model/values/column-type'
import type { Draft } from '../../store/history/draft'
import { columnFrom, typeNotes, validateDefinition } from './column-definition'
import { addIndex } from './indexes'
import { newName, newRelationName } from './new-names'
import { addForeignKey } from './relationships'
import { structureOf } from './structure'
import { givenNames, withConstraint } from './table-constraints'

export function createTable(draft: Draft, command: CreateTable): Outcome {
  const existing = findNamed(draft.schema.tables, command.name.text)
  if (existing && command.ifNotExists) return { summary: schemaText.alreadyThere('table', existing.name) }
  const columns = command.columns.map((column) => withParentType(draft.schema, column, command.constraints))
  const table = defineTable(draft, draft.schema, { ...command, columns })
  draft.createTables({ ...draft.schema, tables: [...draft.schema.tables, table] }, [table])
  addLinks(draft, table.name, command.constraints)
  return {
    summary: schemaText.created('table', table.name),
    notes: typeNotes(columns),
    blocks: structureOf(draft.schema, table.name),
  }
}

/** Checks a table's definition against a schema, and gives its model. */
export function defineTable(
  { db }: Draft,
  schema: Schema,
  command: Pick<CreateTable, 'name' | 'columns' | 'constraints'>,
): Table {
  const name = newRelationName('table', schema, command.name)
  if (schema.tables.length >= limits.tables) refuse(schemaProblems.tooMany('tables'), command.name)
  if (command.columns.length === 0) refuse(schemaProblems.noColumns(name), command.name)
  let table: Table = { name, columns: [], primaryKey: [], uniqueConstraints: [], checkConstraints: [] }
  for (const definition of command.columns) table = withNewColumn(schema, table, definition)
  for (const definition of command.columns)
    validateDefinition(db, table, columnNamed(table, definition.name.text), definition)
  return command.constraints.reduce((defined, constraint) => withConstraint(schema, defined, constraint), table)
}

export function withNewColumn(schema: Schema, table: Table, definition: ColumnDefinition): Table {
  if (table.columns.length >= limits.columns) refuse(schemaProblems.tooMany('columns'), definition.name)
  newName('column', definition.name, columnNamesOf(table))
  if (definition.checkName) newName('constraint', definition.checkName, givenNames(schema, table))
  return withUniqueGeneratedColumns({ ...table, columns: [...table.columns, columnFrom(definition)] })
}

/** Adds the indexes and the foreign keys among a table's constraints. */
export function addLinks(draft: Draft, table: string, constraints: readonly TableConstraint[]): void {
  for (const constraint of constraints) {
    if (constraint.kind !== 'index') continue
    // Where inline keys come from, their names need only differ within one table.
    const taken = draft.schema.indexes.map((index) => index.name)
    const name = constraint.name && { ...constraint.name, text: freeName(constraint.name.text, taken) }
    addIndex(draft, tableNamed(draft.schema, table), { name, columns: constraint.columns, unique: false })
  }
  for (const constraint of constraints) if (constraint.kind === 'foreign-key') addForeignKey(draft, table, constraint)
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
