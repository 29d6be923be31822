import type { SchemaPatch } from '../../model/schema/patch'
import type { Move } from '../tables/moves'
import { type Row, weightOf } from '../tables/row'

export type RowChange =
  | { readonly kind: 'insert' | 'delete'; readonly table: string; readonly rows: readonly Row[] }
  /** Holds only the `columns` that changed, none of which is in a key. A change of key is a delete and an insert. */
  | {
      readonly kind: 'update'
      readonly table: string
      readonly columns: readonly string[]
      readonly before: readonly Row[]
      readonly rows: readonly Row[]
    }

export interface SchemaChange {
  readonly kind: 'schema'
  readonly patch: SchemaPatch
  readonly moves: readonly Move[]
}

/** The unit of the change log. It is stored as it is, so its shape is part of the storage format. */
export type Change = RowChange | SchemaChange

export function inverseOf(change: RowChange): RowChange {
  if (change.kind === 'update') return { ...change, before: change.rows, rows: change.before }
  return { ...change, kind: change.kind === 'insert' ? 'delete' : 'insert' }
}

export function weightOfChange(change: Change): number {
  if (change.kind === 'schema') return JSON.stringify(change).length
  const rows = change.kind === 'update' ? [...change.before, ...change.rows] : change.rows
  return rows.reduce((bytes, row) => bytes + weightOf(row.values) + 24, 64)
}
