import { relationshipsTo, type Table, tableNamed } from '../../model/schema'
import { Draft } from '../../store/history/draft'
import { Workspace } from '../../store/history/workspace'
import { rolledBack } from '../../store/project-store'
import { rowIdPosition } from '../../store/tables/layout'
import type { TinyDatabase } from '../search/tiny-database'

/**
 * Stores a tiny database in place of the template's rows, for commands to change. The template's tables are only
 * renamed out of the way, once, so their size costs no writes. Use it inside `rolledBack`.
 */
export class Sandbox {
  private empty?: Workspace

  constructor(
    private readonly template: Workspace,
    private readonly tables: readonly Table[],
  ) {}

  holding<T>(database: TinyDatabase, look: (workspace: Workspace) => T): T {
    this.empty ??= this.emptied()
    const { db, state, schema } = this.empty
    return rolledBack(db, () => {
      const filled = new Workspace(db, state, schema)
      for (const [table, cells] of database) {
        const position = rowIdPosition(table)
        const rows = cells.map((values, at) => ({
          id: position < 0 ? BigInt(at + 1) : (values[position] as bigint),
          values,
        }))
        if (rows.length > 0) filled.applyRows({ kind: 'insert', table: table.name, rows })
      }
      return look(new Workspace(db, filled.state, schema))
    })
  }

  private emptied(): Workspace {
    const { db, state, schema } = this.template
    // Rows that stayed in a table below these would hold on to parents that are gone.
    const replaced = new Set(this.tables)
    for (const { name } of replaced)
      for (const { child } of relationshipsTo(schema, name)) replaced.add(tableNamed(schema, child.table))
    const workspace = new Workspace(db, state, schema)
    const draft = new Draft(workspace)
    draft.dropTables({ ...schema, tables: schema.tables.filter((table) => !replaced.has(table)) }, [...replaced])
    draft.createTables(schema, [...replaced])
    return workspace
  }
}
