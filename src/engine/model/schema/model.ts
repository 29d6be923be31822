import type { ColumnType } from '../values/column-type'

/**
 * The one description of a project's structure. It is immutable, and every name in it is spelled as it was
 * declared, so its parts refer to each other by plain equality. Defaults, checks and views are SQL text.
 */
export interface Schema {
  readonly tables: readonly Table[]
  readonly relationships: readonly Relationship[]
  readonly indexes: readonly Index[]
  readonly views: readonly View[]
}

export interface Table {
  readonly name: string
  readonly columns: readonly Column[]
  /** Empty for a keyless table. */
  readonly primaryKey: readonly string[]
  /** Only when the user named it. */
  readonly primaryKeyName?: string
  readonly uniqueConstraints: readonly UniqueConstraint[]
  readonly checkConstraints: readonly CheckConstraint[]
}

/** Key columns and self-filling columns are never null, whatever `notNull` says. */
export interface Column {
  readonly name: string
  readonly type: ColumnType
  readonly notNull: boolean
  readonly unique: boolean
  readonly default?: string
  readonly check?: string
  /** Only when the user named the check. */
  readonly checkName?: string
}

export interface UniqueConstraint {
  readonly name: string
  readonly columns: readonly string[]
}

export interface CheckConstraint {
  readonly name: string
  readonly expr: string
}

export const referentialActions = ['no_action', 'restrict', 'set_null', 'set_default', 'cascade'] as const
export type ReferentialAction = (typeof referentialActions)[number]

export interface RelationshipEnd {
  readonly table: string
  readonly columns: readonly string[]
}

export interface Relationship {
  readonly name: string
  readonly parent: RelationshipEnd
  readonly child: RelationshipEnd
  readonly onDelete: ReferentialAction
  readonly onUpdate: ReferentialAction
}

export interface Index {
  readonly name: string
  readonly table: string
  readonly columns: readonly string[]
  readonly unique: boolean
}

export interface View {
  readonly name: string
  /** From `CREATE VIEW v (a, b)`. */
  readonly columns?: readonly string[]
  readonly sql: string
}

export const emptySchema: Schema = { tables: [], relationships: [], indexes: [], views: [] }
