import { writeAction, writeNames } from '../../messages/phrases'
import type { Column, Relationship, Table } from '../../model/schema/model'
import { isWholeKey } from '../../model/schema/table'
import { fillsItself } from '../../model/values/column-type'
import { writeName } from '../../model/write-name'

// The model as advanced mode would be told it.

export function columnSql(table: Table, column: Column): string {
  return [
    `${writeName(column.name)} ${column.type}`,
    isWholeKey(table, column.name) && 'PRIMARY KEY',
    column.notNull && 'NOT NULL',
    column.unique && !fillsItself(column.type) && 'UNIQUE',
    column.default !== undefined && `DEFAULT ${column.default}`,
    column.check !== undefined && `CHECK (${column.check})`,
  ]
    .filter(Boolean)
    .join(' ')
}

export function foreignKeySql({ parent, child, onDelete, onUpdate }: Relationship): string {
  return [
    `FOREIGN KEY (${writeNames(child.columns)}) REFERENCES ${writeName(parent.table)} (${writeNames(parent.columns)})`,
    onDelete !== 'no_action' && `ON DELETE ${writeAction(onDelete).toUpperCase()}`,
    onUpdate !== 'no_action' && `ON UPDATE ${writeAction(onUpdate).toUpperCase()}`,
  ]
    .filter(Boolean)
    .join(' ')
}

/** For the tables that simple commands create, which have no named constraints. */
export function createTableSql(table: Table, relationships: readonly Relationship[]): string {
  const parts = [
    ...table.columns.map((column) => columnSql(table, column)),
    ...(table.primaryKey.length > 1 ? [`PRIMARY KEY (${writeNames(table.primaryKey)})`] : []),
    ...relationships.map(foreignKeySql),
  ]
  return `CREATE TABLE ${writeName(table.name)} (${parts.length > 1 ? `\n  ${parts.join(',\n  ')}\n` : parts.join('')})`
}
