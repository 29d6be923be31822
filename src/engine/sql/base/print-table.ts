import { writeAction } from '../../messages/phrases'
import type { Column, Index, ReferentialAction, Relationship, Table } from '../../model/schema'

/** A column or a table as some database is to be told it. Its types, defaults and checks are in that database's words. */
export interface DeclaredColumn extends Partial<Omit<Column, 'name' | 'type'>> {
  readonly name: string
  readonly type: string
  /** The clause by which it numbers its rows. */
  readonly counter?: string
}

export interface DeclaredTable extends Partial<Omit<Table, 'columns'>> {
  readonly name: string
  readonly columns: readonly DeclaredColumn[]
  readonly primaryKey: readonly string[]
}

export type DeclaredKey = Omit<Relationship, 'name'> & { readonly name?: string }

export interface TableStyle {
  readonly quote: (name: string) => string
  /** A column's own rules can have no name, so the named ones follow the columns. */
  readonly namesOnlyTableRules?: boolean
}

const labelOf = (name: string | undefined, { quote }: TableStyle): string =>
  name === undefined ? '' : `CONSTRAINT ${quote(name)} `

const bracketed = (columns: readonly string[], { quote }: TableStyle): string => `(${columns.map(quote).join(', ')})`

function hasInlineKey({ primaryKey, primaryKeyName }: DeclaredTable, style: TableStyle): boolean {
  return primaryKey.length === 1 && (primaryKeyName === undefined || !style.namesOnlyTableRules)
}

export function printColumnDeclaration(column: DeclaredColumn, table: DeclaredTable, style: TableStyle): string {
  const isKey = hasInlineKey(table, style) && table.primaryKey[0] === column.name
  return [
    `${style.quote(column.name)} ${column.type}`,
    isKey && `${labelOf(table.primaryKeyName, style)}PRIMARY KEY`,
    column.counter,
    column.notNull && 'NOT NULL',
    column.unique && 'UNIQUE',
    column.default !== undefined && `DEFAULT ${column.default}`,
    column.check !== undefined && `${labelOf(column.checkName, style)}CHECK (${column.check})`,
  ]
    .filter(Boolean)
    .join(' ')
}

export function printForeignKey(key: DeclaredKey, style: TableStyle): string {
  const { name, parent, child, onDelete, onUpdate } = key
  const rule = (event: string, action: ReferentialAction): string =>
    action === 'no_action' ? '' : ` ON ${event} ${writeAction(action).toUpperCase()}`
  const ends = `${bracketed(child.columns, style)} REFERENCES ${style.quote(parent.table)} ${bracketed(parent.columns, style)}`
  return `${labelOf(name, style)}FOREIGN KEY ${ends}${rule('DELETE', onDelete)}${rule('UPDATE', onUpdate)}`
}

export function printTable(table: DeclaredTable, keys: readonly DeclaredKey[], style: TableStyle): string {
  const { primaryKey, primaryKeyName, uniqueConstraints = [], checkConstraints = [] } = table
  const listsKey = primaryKey.length > 0 && !hasInlineKey(table, style)
  const parts = [
    ...table.columns.map((column) => printColumnDeclaration(column, table, style)),
    ...(listsKey ? [`${labelOf(primaryKeyName, style)}PRIMARY KEY ${bracketed(primaryKey, style)}`] : []),
    ...uniqueConstraints.map(({ name, columns }) => `${labelOf(name, style)}UNIQUE ${bracketed(columns, style)}`),
    ...checkConstraints.map(({ name, expr }) => `${labelOf(name || undefined, style)}CHECK (${expr})`),
    ...keys.map((key) => printForeignKey(key, style)),
  ]
  return `CREATE TABLE ${style.quote(table.name)} (${parts.length > 1 ? `\n  ${parts.join(',\n  ')}\n` : parts.join('')})`
}

export function printIndex({ name, table, columns, unique }: Index, style: TableStyle): string {
  return `CREATE ${unique ? 'UNIQUE ' : ''}INDEX ${style.quote(name)} ON ${style.quote(table)} ${bracketed(columns, style)}`
}
