import { nameMessages } from '../../messages/names'
import { nearestName } from '../../model/nearest-name'
import { refuse } from '../../model/refusal'
import type { Column, Schema, Table } from '../../model/schema/model'
import { findNamed } from '../../model/schema/names'
import type { Name } from '../syntax/expression'

export function requireTable(schema: Schema, name: Name): Table {
  const table = findNamed(schema.tables, name.text)
  if (table) return table
  const view = findNamed(schema.views, name.text)
  if (view) refuse(nameMessages.viewIsNotTable(view.name), name)
  return refuseUnknownTable(name, namesOf(schema.tables))
}

export function requireColumn(table: Table, name: Name): Column {
  const column = findNamed(table.columns, name.text)
  if (column) return column
  const known = namesOf(table.columns)
  return refuse(nameMessages.noSuchColumnIn(table.name, name.text, nearestName(name.text, known), known), name)
}

export function refuseUnknownTable(name: Name, known: readonly string[]): never {
  return refuse(nameMessages.noSuchTable(name.text, nearestName(name.text, known), known), name)
}

export function namesOf(items: readonly { readonly name: string }[]): string[] {
  return items.map((item) => item.name)
}
