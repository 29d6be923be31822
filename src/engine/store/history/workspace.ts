import type { Database } from '../../model/database'
import { isInternalName } from '../../model/names'
import { type Schema, tableNamed } from '../../model/schema'
import type { LogPosition, ProjectState, TableState } from '../../model/state'
import { createMissingIndexes, dropStaleIndexes, type Move, reversed, runMove } from '../tables/layout'
import { countRows } from '../tables/read-rows'
import { deleteRows, insertRows, updateRows } from '../tables/write-rows'
import { changesBetween, inverseOf, type RowChange } from './log'
import { Remarks } from './remarks'
import { applyPatch } from './schema-patch'

/**
 * A project while one command runs. It keeps the storage, the schema, the row counts and the file revisions in
 * step, for new work and for undo alike. If the command fails, the storage rolls back and this is thrown away.
 */
export class Workspace {
  readonly remarks = new Remarks()
  private readonly nextRevision: number

  constructor(
    readonly db: Database,
    public state: ProjectState,
    public schema: Schema,
  ) {
    this.nextRevision = state.revision + 1
  }

  rowCount(table: string): number {
    return this.state.tables.get(table)?.rows ?? 0
  }

  /** However many times a command changes the state, the revision rises once. */
  update(change: Partial<ProjectState>): void {
    this.state = { ...this.state, ...change, revision: this.nextRevision }
  }

  /** For the settings that `project.yaml` holds. */
  updateMeta(change: Partial<Pick<ProjectState, 'name' | 'mode'>>): void {
    this.update({ ...change, yamlRevision: this.nextRevision })
  }

  applyRows(change: RowChange): void {
    const table = tableNamed(this.schema, change.table)
    let rows = this.rowCount(table.name)
    if (change.kind === 'update') updateRows(this.db, table, change.columns, change.rows)
    else if (change.kind === 'insert') {
      insertRows(this.db, table, change.rows)
      rows += change.rows.length
    } else {
      deleteRows(this.db, table, change.rows)
      rows -= change.rows.length
    }
    this.update({ tables: new Map(this.state.tables).set(table.name, { rows, revision: this.nextRevision }) })
  }

  /** Goes to another schema, short of creating its new indexes. Returns the DDL of the indexes that stayed. */
  applySchema(schema: Schema, moves: readonly Move[]): Set<string> {
    const replaced = moves.filter((move) => move.table === undefined).flatMap(({ from, to }) => [from, to])
    const staying = dropStaleIndexes(this.db, this.schema, schema, replaced)
    for (const move of moves) runMove(this.db, move)
    const arrived = new Set(replaced.filter((name) => !isInternalName(name)))
    const unchanged = new Set(this.schema.tables)
    const tables = new Map<string, TableState>()
    for (const table of schema.tables) {
      const known = arrived.has(table.name) ? undefined : this.state.tables.get(table.name)
      const revision = known && unchanged.has(table) ? known.revision : this.nextRevision
      tables.set(table.name, { rows: known?.rows ?? countRows(this.db, table.name), revision })
    }
    this.schema = schema
    this.update({ tables, yamlRevision: this.nextRevision })
    return staying
  }

  /**
   * Repeats or reverses a stretch of the log. Indexes are created last: a table that a command made is kept in
   * its final shape, which the indexes of the schemas in between may not fit.
   */
  replay(from: LogPosition, to: LogPosition, backwards: boolean): void {
    const schemaAtStart = this.schema
    for (const change of changesBetween(this.db, from, to, backwards)) {
      if (change.kind !== 'schema') this.applyRows(backwards ? inverseOf(change) : change)
      else
        this.applySchema(
          applyPatch(this.schema, change.patch, backwards),
          backwards ? reversed(change.moves) : change.moves,
        )
    }
    if (this.schema !== schemaAtStart) createMissingIndexes(this.db, this.schema)
  }
}
