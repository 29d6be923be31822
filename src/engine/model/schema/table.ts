import { type ColumnType, fillsItself } from '../values/column-type'
import type { Column, Schema, Table } from './model'

/** For names that come from the model itself, where a miss is a fault of ours. */
export function tableNamed(schema: Schema, name: string): Table {
  const table = schema.tables.find((candidate) => candidate.name === name)
  if (!table) throw new Error(`The schema has no table ${name}`)
  return table
}

export function columnNamed(table: Table, name: string): Column {
  const column = table.columns.find((candidate) => candidate.name === name)
  if (!column) throw new Error(`${table.name} has no column ${name}`)
  return column
}

export function positionsOf(table: Table, columns: readonly string[]): number[] {
  return columns.map((name) => table.columns.indexOf(columnNamed(table, name)))
}

export function typesOf(table: Table, columns: readonly string[]): ColumnType[] {
  return columns.map((name) => columnNamed(table, name).type)
}

export function columnNamesOf(table: Table): string[] {
  return table.columns.map((column) => column.name)
}

export function isWholeKey(table: Table, column: string): boolean {
  return table.primaryKey.length === 1 && table.primaryKey[0] === column
}

export function refusesNull(table: Table, column: Column): boolean {
  return column.notNull || fillsItself(column.type) || table.primaryKey.includes(column.name)
}

export function sameColumns(a: readonly string[], b: readonly string[]): boolean {
  return a.length === b.length && a.every((name) => b.includes(name))
}

export function withColumn(table: Table, name: string, change: Partial<Column>): Table {
  return {
    ...table,
    columns: table.columns.map((column) => (column.name === name ? { ...column, ...change } : column)),
  }
}

/** A self-filling column is unique: by being the whole key, or else by a constraint of its own. */
export function withUniqueGeneratedColumns(table: Table): Table {
  const columns = table.columns.map((column) =>
    fillsItself(column.type) ? { ...column, unique: !isWholeKey(table, column.name) } : column,
  )
  return { ...table, columns }
}

export function withTable(schema: Schema, name: string, table: Table): Schema {
  return { ...schema, tables: schema.tables.map((existing) => (existing.name === name ? table : existing)) }
}
