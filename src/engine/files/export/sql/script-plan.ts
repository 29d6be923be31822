import { exportNotes } from '../../../messages/export'
import {
  type Column,
  columnNamed,
  isWholeKey,
  relationshipsFrom,
  type Schema,
  type Table,
  tableNamed,
  uniqueKeysOf,
  type View,
} from '../../../model/schema'
import { Namespace, type Relation } from '../../../sql/exports/names'
import type { Workspace } from '../../../store/history/workspace'
import { type ColumnPlan, type Extent, planColumn, surveyTable, widen } from './column-plan'
import { type System, systems } from './systems'

export interface TablePlan extends Relation {
  readonly table: Table
  readonly columns: readonly ColumnPlan[]
  readonly notes: readonly string[]
}

export interface ScriptPlan {
  readonly workspace: Workspace
  readonly system: System
  readonly tables: ReadonlyMap<string, TablePlan>
  /** The tables, and the views written so far, by their names here. */
  readonly relations: Map<string, Relation>
  readonly viewNames: ReadonlyMap<View, { readonly name: string; readonly notes: readonly string[] }>
  /** For indexes and constraints. */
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
      const spare = key.reduce((left, column) => left - 8 - extentOf(column).length, systems.mysql.mostKeyBytes / 4)
      for (const column of key) {
        const share = Math.max(1, extentOf(column).length + Math.floor(spare / key.length))
        rooms.set(column, Math.min(rooms.get(column) ?? usual, share))
      }
    }
  }
  return rooms
}

export function planScript(workspace: Workspace, system: System): ScriptPlan {
  const { schema } = workspace
  const extents = new Map(schema.tables.flatMap((table) => [...surveyTable(workspace, table)]))
  const extentOf = (column: Column): Extent => extents.get(column) as Extent
  const tied = tiedColumns(schema)
  for (const [column, group] of tied) for (const other of group) widen(extentOf(column), extentOf(other))
  const rooms = roomsOf(schema, extentOf)
  const rules = system.dialect.names
  const names = new Namespace(rules, schema.tables.flatMap(system.implicitNames))
  const relationNames = system.hasOwnRuleNames ? new Namespace(rules) : names
  const takeRelationName = (wanted: string, notes: string[]): string => {
    const name = relationNames.take(system.relationName?.(wanted) ?? wanted)
    if (name !== wanted) notes.push(exportNotes.renamed(wanted, name))
    return name
  }

  const planTable = (table: Table): TablePlan => {
    const notes: string[] = []
    const name = takeRelationName(table.name, notes)
    const columnSpace = new Namespace(rules, rules.systemColumns)
    const serials = table.columns.filter(({ type }) => type === 'serial')
    const counting = system.counting(
      serials,
      serials.filter((column) => isWholeKey(table, column.name)),
    )
    const columns = table.columns.map((column) => {
      const facts = {
        name: columnSpace.take(column.name, notes),
        extent: extentOf(column),
        counts: counting.includes(column),
        room: rooms.get(column),
        table,
      }
      return planColumn(column, facts, system, notes)
    })
    return {
      table,
      name,
      columns,
      notes,
      hasKey: table.primaryKey.length > 0 && canIndex({ columns }, table.primaryKey, system),
    }
  }
  const tables = new Map(schema.tables.map((table) => [table.name, planTable(table)]))
  const viewNames = new Map(
    schema.views.map((view) => {
      const notes: string[] = []
      return [view, { name: takeRelationName(view.name, notes), notes }]
    }),
  )
  return { workspace, system, tables, viewNames, relations: new Map(tables), names }
}

export function tablePlanOf({ tables }: ScriptPlan, name: string): TablePlan {
  return tables.get(name) as TablePlan
}

export function columnPlansOf({ columns }: Pick<TablePlan, 'columns'>, names: readonly string[]): ColumnPlan[] {
  return names.flatMap((name) => columns.filter(({ column }) => column.name === name))
}

export function canIndex(table: Pick<TablePlan, 'columns'>, names: readonly string[], system: System): boolean {
  const bytes = columnPlansOf(table, names).reduce((sum, { keyBytes }) => sum + keyBytes, 0)
  return bytes <= system.mostKeyBytes && names.length <= system.mostKeyColumns
}

/** Whatever the text holds, every line of it stays a comment. */
export function comments(notes: Iterable<string>): string {
  return [...new Set(notes)]
    .flatMap((note) => note.split(/\r\n|[\n\r\u2028\u2029]/))
    .map((line) => `-- ${line.replace(/\p{Cc}/gu, ' ').trimEnd()}\n`)
    .join('')
}
