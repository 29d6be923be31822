import type { Database } from '../../model/database'
import type { Schema } from '../../model/schema/model'
import { quoteName } from '../../model/schema/names'
import { storedIndexesOf } from './layout'

/** A rename in the storage: of a table, or of a column when `table` is set. Every schema change is made of these. */
export interface Move {
  readonly table?: string
  readonly from: string
  readonly to: string
}

export function reversed(moves: readonly Move[]): Move[] {
  return moves.map((move) => ({ ...move, from: move.to, to: move.from })).reverse()
}

export function runMove(db: Database, { table, from, to }: Move): void {
  if (table === undefined) db.run(`ALTER TABLE ${quoteName(from)} RENAME TO ${quoteName(to)}`)
  else db.run(`ALTER TABLE ${quoteName(table)} RENAME COLUMN ${quoteName(from)} TO ${quoteName(to)}`)
}

/**
 * Drops the indexes that `after` doesn't have or whose table is about to be replaced.
 * Returns the DDL of those that stay.
 */
export function dropStaleIndexes(
  db: Database,
  before: Schema,
  after: Schema,
  replaced: readonly string[],
): Set<string> {
  const wanted = new Set(storedIndexesOf(after).map((index) => index.sql))
  const staying = new Set<string>()
  for (const index of storedIndexesOf(before)) {
    if (wanted.has(index.sql) && !replaced.includes(index.table)) staying.add(index.sql)
    else db.run(`DROP INDEX IF EXISTS ${quoteName(index.storedName)}`)
  }
  return staying
}

export function createMissingIndexes(db: Database, schema: Schema, present: ReadonlySet<string> = new Set()): void {
  for (const index of storedIndexesOf(schema)) if (!present.has(index.sql)) db.run(index.sql)
}
