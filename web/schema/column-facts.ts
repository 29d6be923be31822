import {
  type Column,
  declaredType,
  type RelationshipEnd,
  refusesNull,
  relationshipsFrom,
  type Schema,
  type Table,
  uniqueKeysOf,
} from '../../src/engine/model/schema'

export interface ColumnFacts extends Pick<Column, 'name'> {
  /** With its size, such as `varchar(40)`. */
  readonly type: string
  readonly isPrimary: boolean
  readonly isRequired: boolean
  /** By itself, and for another reason than being the primary key. */
  readonly isUnique: boolean
  /** The parent's side of each foreign key that the column is part of. */
  readonly refersTo: readonly RelationshipEnd[]
}

export function columnFactsOf(schema: Schema, table: Table): ColumnFacts[] {
  const foreignKeys = relationshipsFrom(schema, table.name)
  const uniqueKeys = uniqueKeysOf(schema, table).filter(({ kind }) => kind !== 'primary-key')
  return table.columns.map((column) => ({
    name: column.name,
    type: declaredType(column),
    isPrimary: table.primaryKey.includes(column.name),
    isRequired: refusesNull(table, column),
    isUnique: uniqueKeys.some(({ columns }) => columns.length === 1 && columns[0] === column.name),
    refersTo: foreignKeys.filter(({ child }) => child.columns.includes(column.name)).map(({ parent }) => parent),
  }))
}

export function writeEnd({ table, columns }: RelationshipEnd): string {
  return columns.length === 1 ? `${table}.${columns[0]}` : `${table} (${columns.join(', ')})`
}
