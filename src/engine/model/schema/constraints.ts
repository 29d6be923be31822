import type { Relationship, Schema, Table } from './model'
import { freeName } from './names'

/** A named rule of one table. `column` is set when the model keeps the rule on that column. */
export type Constraint = { readonly name: string; readonly column?: string } & (
  | { readonly kind: 'primary-key' | 'unique'; readonly columns: readonly string[] }
  | { readonly kind: 'check'; readonly expr: string }
)

/** Columns whose values no two rows share. */
export interface UniqueKey {
  readonly kind: 'primary-key' | 'unique' | 'index'
  readonly name: string
  readonly columns: readonly string[]
  readonly column?: string
}

const known = new WeakMap<Table, readonly Constraint[]>()

/** The table's keys and checks. Those that the user left unnamed get a name that is derived from the table's. */
export function constraintsOf(table: Table): readonly Constraint[] {
  const constraints = known.get(table) ?? listConstraints(table)
  known.set(table, constraints)
  return constraints
}

function listConstraints(table: Table): Constraint[] {
  const taken = [
    table.primaryKeyName,
    ...table.columns.map((column) => column.checkName),
    ...[...table.uniqueConstraints, ...table.checkConstraints].map((constraint) => constraint.name),
  ].filter((name) => name !== undefined)
  const derive = (ending: string): string => freeName(`${table.name}_${ending}`, taken)
  const constraints: Constraint[] = []
  if (table.primaryKey.length > 0) {
    constraints.push({ kind: 'primary-key', name: table.primaryKeyName ?? derive('pkey'), columns: table.primaryKey })
  }
  for (const { name: column, unique, check, checkName } of table.columns) {
    if (unique) constraints.push({ kind: 'unique', name: derive(`${column}_key`), columns: [column], column })
    if (check) constraints.push({ kind: 'check', name: checkName ?? derive(`${column}_check`), expr: check, column })
  }
  for (const unique of table.uniqueConstraints) constraints.push({ kind: 'unique', ...unique })
  for (const check of table.checkConstraints) constraints.push({ kind: 'check', ...check })
  return constraints
}

export function checksOf(table: Table): (Constraint & { kind: 'check' })[] {
  return constraintsOf(table).filter((constraint) => constraint.kind === 'check')
}

export function uniqueKeysOf(schema: Schema, table: Table): UniqueKey[] {
  const indexes = schema.indexes.filter((index) => index.unique && index.table === table.name)
  return [
    ...constraintsOf(table).filter((constraint) => constraint.kind !== 'check'),
    ...indexes.map(({ name, columns }): UniqueKey => ({ kind: 'index', name, columns })),
  ]
}

/** The relationships in which the table is the child. */
export function relationshipsFrom(schema: Schema, table: string): Relationship[] {
  return schema.relationships.filter((relationship) => relationship.child.table === table)
}

/** The relationships in which the table is the parent. */
export function relationshipsTo(schema: Schema, table: string): Relationship[] {
  return schema.relationships.filter((relationship) => relationship.parent.table === table)
}

/** Every name that `DROP CONSTRAINT` answers to on this table. */
export function constraintNamesOf(schema: Schema, table: Table): string[] {
  return [...constraintsOf(table), ...relationshipsFrom(schema, table.name)].map(({ name }) => name)
}
