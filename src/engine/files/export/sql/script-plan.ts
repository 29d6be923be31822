import type { Dialect } from '../../../language/parse'
import { scriptNotes } from '../../../messages/export-sql'
import { relationshipsFrom, uniqueKeysOf } from '../../../model/schema/constraints'
import type { Column, Schema, Table, View } from '../../../model/schema/model'
import { columnNamed, isWholeKey, tableNamed } from '../../../model/schema/table'
import type { ValueType } from '../../../model/values/column-type'
import type { Workspace } from '../../../store/history/workspace'
import { type ColumnPlan, mostKeyBytes, planColumn } from './column-plan'
import { Namespace, quoted, tableColumnNames } from './namespace'
import { type Extent, surveyTable, widen } from './survey'

/** A table, view, CTE or derived table, as a query sees it. Names are unquoted. */
export interface Relation {
  readonly name: string
  readonly columns: readonly { readonly name: string; readonly type?: ValueType; readonly asText?: boolean }[]
}

export interface TablePlan {
  readonly table: Table
  readonly name: string
  readonly columns: readonly ColumnPlan[]
  readonly notes: readonly string[]
}

export interface ScriptPlan {
  readonly workspace: Workspace
  readonly dialect: Dialect
  readonly tables: ReadonlyMap<string, TablePlan>
  readonly viewNames: ReadonlyMap<View, { readonly name: string; readonly notes: readonly string[] }>
  /** The views written so far. */
  readonly views: Map<View, Relation>
  /** For indexes and constraints. Except in MySQL, tables and views are in it too. */
  readonly names: Namespace
}

/** A foreign key and its parent must be declared alike. Each column is mapped to all that it is tied to. */
function tiedColumns(schema: Schema): Map<Column, readonly Column[]> {
  const groups = new Map<Column, readonly Column[]>()
  for (const { parent, child } of schema.relationships) {
    for (const at of parent.columns.keys()) {
      const ends = [parent, child].map((end) => columnNamed(tableNamed(schema, end.table), end.columns[at] ?? ''))
      const group = [...new Set(ends.flatMap((end) => groups.get(end) ?? [end]))]
      for (const column of group) groups.set(column, group)
    }
  }
  return groups
}

/** Shares what MySQL allows a key, and a row, among the indexed columns. */
function roomsOf(schema: Schema, extentOf: (column: Column) => Extent): Map<Column, number> {
  const rooms = new Map<Column, number>()
  for (const table of schema.tables) {
    const keys = [
      ...uniqueKeysOf(schema, table),
      ...schema.indexes.filter((index) => index.table === table.name),
      ...relationshipsFrom(schema, table.name).map(({ child }) => child),
    ].map(({ columns }) => columns.map((name) => columnNamed(table, name)))
    const usual = Math.min(255, Math.floor(15_000 / new Set(keys.flat()).size))
    for (const key of keys) {
      const spare = key.reduce((left, column) => left - 8 - extentOf(column).length, mostKeyBytes.mysql / 4)
      for (const column of key) {
        const share = Math.max(1, extentOf(column).length + Math.floor(spare / key.length))
        rooms.set(column, Math.min(rooms.get(column) ?? usual, share))
      }
    }
  }
  return rooms
}

function countingColumns(table: Table, dialect: Dialect): Column[] {
  const serials = table.columns.filter(({ type }) => type === 'serial')
  const keys = serials.filter(({ name }) => isWholeKey(table, name))
  if (dialect === 'mysql') return [...keys, ...serials].slice(0, 1)
  return dialect === 'sqlite' ? keys : serials
}

/** The names that the target gives to keys and sequences by itself. */
function implicitNames({ tables }: Schema, dialect: Dialect): string[] {
  if (dialect === 'sqlite') return []
  return tables.flatMap(({ name, columns, primaryKeyName }) => {
    const uniques = columns.filter(({ unique }) => unique).map((column) => column.name)
    if (dialect === 'mysql') return ['primary', ...uniques]
    return [
      ...(primaryKeyName ? [] : [`${name}_pkey`]),
      ...uniques.map((column) => `${name}_${column}_key`),
      ...columns.filter(({ type }) => type === 'serial').map((column) => `${name}_${column.name}_seq`),
    ]
  })
}

export function planScript(workspace: Workspace, dialect: Dialect): ScriptPlan {
  const { schema } = workspace
  const extents = new Map(schema.tables.flatMap((table) => [...surveyTable(workspace, table)]))
  const extentOf = (column: Column): Extent => extents.get(column) as Extent
  const tied = tiedColumns(schema)
  for (const [column, group] of tied) for (const other of group) widen(extentOf(column), extentOf(other))
  const rooms = roomsOf(schema, extentOf)
  const names = new Namespace(dialect, implicitNames(schema, dialect))
  const relationNames = dialect === 'mysql' ? new Namespace(dialect) : names
  const takeRelationName = (wanted: string, notes: string[]): string => {
    // PostgreSQL looks among its own tables first.
    const name = relationNames.take(dialect === 'postgres' ? wanted.replace(/^pg_/, '_pg_') : wanted)
    if (name !== wanted) notes.push(scriptNotes.renamed(wanted, name))
    return name
  }

  const planTable = (table: Table): TablePlan => {
    const notes: string[] = []
    const name = takeRelationName(table.name, notes)
    const columnNames = tableColumnNames(dialect)
    const counting = countingColumns(table, dialect)
    const columns = table.columns.map((column) => {
      const facts = {
        name: columnNames.take(column.name, notes),
        extent: extentOf(column),
        counts: counting.includes(column),
        room: rooms.get(column),
      }
      return planColumn(column, facts, dialect, notes)
    })
    return { table, name, columns, notes }
  }
  const tables = new Map(schema.tables.map((table) => [table.name, planTable(table)]))
  const viewNames = new Map(
    schema.views.map((view) => {
      const notes: string[] = []
      return [view, { name: takeRelationName(view.name, notes), notes }]
    }),
  )
  return { workspace, dialect, tables, viewNames, views: new Map(), names }
}

export function tablePlanOf({ tables }: ScriptPlan, name: string): TablePlan {
  return tables.get(name) as TablePlan
}

export function columnPlansOf({ columns }: TablePlan, names: readonly string[]): ColumnPlan[] {
  return names.flatMap((name) => columns.filter(({ column }) => column.name === name))
}

export function columnList(table: TablePlan, names: readonly string[], dialect: Dialect): string {
  const list = columnPlansOf(table, names).map(({ name }) => quoted(name, dialect))
  return `(${list.join(', ')})`
}

const mostKeyColumns: Readonly<Record<Dialect, number>> = { sqlite: 2000, postgres: 32, mysql: 16 }

export function canIndex(table: TablePlan, names: readonly string[], dialect: Dialect): boolean {
  const bytes = columnPlansOf(table, names).reduce((sum, { keyBytes }) => sum + keyBytes, 0)
  return bytes <= mostKeyBytes[dialect] && names.length <= mostKeyColumns[dialect]
}
