import type { Column, Schema, Table } from '../../model/schema/model'
import { findNamed, sameName } from '../../model/schema/names'
import { withTable } from '../../model/schema/table'
import { valueTypeOf } from '../../model/values/column-type'
import { resolveQuery } from '../resolve/resolve-query'
import type { Command } from '../syntax/command'
import type { Name } from '../syntax/expression'
import type { AlterAction, ColumnDefinition, CreateJunction, CreateTable } from '../syntax/schema-command'
import type { Segment } from './segments'

/** From least to most: nothing is sure, the tables and their columns are, their keys are too, or everything is. */
export const certainty = { none: 0, columns: 1, keys: 2, all: 3 } as const

/** The schema as earlier commands of the same text will leave it, as far as can be told without running them. */
export interface Forecast {
  readonly schema: Schema
  readonly certainty: number
}

export function forecastAfter(before: Forecast, { statement }: Segment): Forecast {
  const lost = { schema: before.schema, certainty: certainty.none }
  try {
    const [schema, sure] = statement ? applied(statement.command, before.schema) : [before.schema, certainty.all]
    return { schema, certainty: Math.min(sure, before.certainty) }
  } catch {
    return lost
  }
}

function applied(command: Command, schema: Schema): [Schema, number] {
  const adding = (table: Table): Schema =>
    findNamed(schema.tables, table.name) ? schema : { ...schema, tables: [...schema.tables, table] }
  switch (command.kind) {
    case 'create-table':
      return [adding(createdTable(command, schema)), certainty.keys]
    case 'create-junction':
      return [adding(junctionTable(command, schema)), certainty.columns]
    case 'create-view': {
      const view = { name: command.name.text, columns: command.columns?.map(({ text }) => text), sql: command.text }
      return [{ ...schema, views: [...without(schema.views, [command.name]), view] }, certainty.all]
    }
    case 'drop-table':
      return [{ ...schema, tables: without(schema.tables, command.names) }, certainty.keys]
    case 'drop-view':
      return [{ ...schema, views: without(schema.views, command.names) }, certainty.all]
    case 'alter-table': {
      const table = findNamed(schema.tables, command.table.text)
      return [table ? withTable(schema, table.name, command.actions.reduce(altered, table)) : schema, certainty.columns]
    }
    case 'add-relationship':
      return [schema, command.createColumns ? certainty.none : certainty.keys]
    case 'create-index':
      return [schema, command.unique ? certainty.columns : certainty.keys]
    case 'undo':
    case 'redo':
    case 'rebuild':
    case 'rollback':
    case 'rollback-to':
      return [schema, certainty.none]
    default:
      return [schema, certainty.all]
  }
}

function without<T extends { readonly name: string }>(items: readonly T[], names: readonly Name[]): T[] {
  return items.filter((item) => !names.some(({ text }) => sameName(text, item.name)))
}

function columnOf({ name, type, notNull, unique }: ColumnDefinition): Column {
  return { name: name.text, type: type.type, notNull, unique }
}

function plainTable(name: string, columns: readonly Pick<Column, 'name' | 'type'>[]): Table {
  const plain = columns.map(({ name, type }) => ({ name, type: valueTypeOf(type), notNull: false, unique: false }))
  return { name, columns: plain, primaryKey: [], uniqueConstraints: [], checkConstraints: [] }
}

export function createdTable({ name, query, constraints, ...command }: CreateTable, schema: Schema): Table {
  if (query) {
    const { columns } = resolveQuery(query, schema)
    return plainTable(
      name.text,
      columns.map((column) => ({ name: column.name, type: column.type ?? 'text' })),
    )
  }
  const columns = command.columns.map(columnOf)
  const keys = (kind: 'primary-key' | 'unique'): string[][] =>
    constraints.flatMap((key) =>
      key.kind === kind ? [key.columns.map(({ text }) => findNamed(columns, text)?.name ?? text)] : [],
    )
  const uniqueConstraints = keys('unique').map((key) => ({ name: key.join('_'), columns: key }))
  return { name: name.text, columns, primaryKey: keys('primary-key')[0] ?? [], uniqueConstraints, checkConstraints: [] }
}

function junctionTable({ from, to, name }: CreateJunction, schema: Schema): Table {
  const ends = [from, to].flatMap(({ text }) => findNamed(schema.tables, text) ?? [])
  const columns = ends.flatMap((table) =>
    table.columns
      .filter((column) => table.primaryKey.includes(column.name))
      .map((column) => ({ name: `${table.name}_${column.name}`, type: column.type })),
  )
  return plainTable(name?.text ?? ends.map((table) => table.name).join('_'), columns)
}

export function altered(table: Table, action: AlterAction): Table {
  const changing = (name: Name, change: Partial<Column>): Table => ({
    ...table,
    columns: table.columns.map((column) => (sameName(column.name, name.text) ? { ...column, ...change } : column)),
  })
  switch (action.kind) {
    case 'add-column':
      if (findNamed(table.columns, action.column.name.text)) return table
      return { ...table, columns: [...table.columns, columnOf(action.column)] }
    case 'drop-column':
      return { ...table, columns: without(table.columns, [action.column]) }
    case 'rename-column':
      return changing(action.column, { name: action.to.text })
    case 'rename-table':
      return { ...table, name: action.to.text }
    case 'change-type':
      return changing(action.column, { type: action.type.type })
    case 'redefine-column':
      return changing(action.column, columnOf(action.definition))
    case 'make-serial':
      return changing(action.column, { type: 'serial' })
    default:
      return table
  }
}
