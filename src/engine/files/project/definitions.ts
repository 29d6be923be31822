import { parseExpression } from '../../language/parse'
import type {
  ColumnDefinition,
  CreateTable,
  ForeignKey,
  StoredExpression,
  TableConstraint,
} from '../../language/syntax/schema-command'
import { nameOf, nowhere, plainColumn } from '../../language/table-query'
import type { Column, Relationship, Table } from '../../model/schema/model'

// A model that was read from a file, restated as the commands that would create it.

function stored(text: string): StoredExpression {
  return { text, expression: parseExpression(text) }
}

function columnDefinitionOf(column: Column): ColumnDefinition {
  return {
    ...plainColumn(column.name, column.type),
    notNull: column.notNull,
    unique: column.unique,
    ...(column.default !== undefined && { default: stored(column.default) }),
    ...(column.check !== undefined && { check: stored(column.check) }),
    ...(column.checkName !== undefined && { checkName: nameOf(column.checkName) }),
  }
}

export function definitionOf(table: Table): Pick<CreateTable, 'name' | 'columns' | 'constraints'> {
  const constraints: TableConstraint[] = []
  if (table.primaryKey.length > 0) {
    const name = table.primaryKeyName === undefined ? undefined : nameOf(table.primaryKeyName)
    constraints.push({ kind: 'primary-key', name, columns: table.primaryKey.map(nameOf), ...nowhere })
  }
  for (const { name, columns } of table.uniqueConstraints) {
    constraints.push({ kind: 'unique', name: nameOf(name), columns: columns.map(nameOf), ...nowhere })
  }
  for (const { name, expr } of table.checkConstraints) {
    constraints.push({ kind: 'check', name: nameOf(name), condition: stored(expr), ...nowhere })
  }
  return { name: nameOf(table.name), columns: table.columns.map(columnDefinitionOf), constraints }
}

export function foreignKeyOf({ name, parent, child, onDelete, onUpdate }: Relationship): ForeignKey {
  return {
    kind: 'foreign-key',
    name: nameOf(name),
    columns: child.columns.map(nameOf),
    parent: nameOf(parent.table),
    parentColumns: parent.columns.map(nameOf),
    onDelete,
    onUpdate,
    ...nowhere,
  }
}
