import { Refusal } from '../model/outcome'
import { columnNamesOf, relationshipsFrom, type Table, uniqueKeysOf } from '../model/schema'
import { Draft } from '../store/history/draft'
import { Workspace } from '../store/history/workspace'
import { rolledBack } from '../store/project-store'
import { allRows } from '../store/tables/read-rows'
import { batchesOf, weightOf } from '../store/tables/row'
import { RowWriter } from '../store/writes/row-writer'

const mostShiftedRows = 200

/** Which of a table's rows go, by position. Each is tried when those before it leave the solution's result as it was. */
export const removals: readonly ((position: number, count: number) => boolean)[] = [
  (position, count) => count > 3 && position === count >> 1,
  (position) => position % 3 === 0,
  (position) => position % 3 !== 0,
  () => true,
]

/**
 * Shows `look` a copy of the data in which some rows are gone and facts have moved to other keys, then takes that
 * back. To be fair to every right answer, it keeps all constraints and brings in no new value, tie or NULL.
 */
export function withPerturbedData<T>(
  { db, state, schema }: Workspace,
  tables: readonly Table[],
  goes: (typeof removals)[number],
  look: (workspace: Workspace) => T,
): T {
  return rolledBack(db, () => {
    const relationships = schema.relationships.map((relationship) => ({
      ...relationship,
      onDelete: 'cascade' as const,
    }))
    const workspace = new Workspace(db, state, { ...schema, relationships })
    for (const table of tables) {
      attempt(workspace, (draft, writer) => shiftFacts(draft, writer, table))
      attempt(workspace, (_, writer) => {
        const ids = Array.from(allRows(db, table, []), ({ id }) => id)
        writer.delete(
          table,
          ids.filter((__, position) => goes(position, ids.length)),
        )
      })
    }
    return look(new Workspace(db, workspace.state, schema))
  })
}

/** A change that a constraint refuses is left out. */
function attempt(workspace: Workspace, change: (draft: Draft, writer: RowWriter) => void): void {
  const { state } = workspace
  const draft = new Draft(workspace)
  const writer = new RowWriter(draft, true)
  try {
    workspace.db.transaction(() => {
      change(draft, writer)
      writer.finish()
    })
  } catch (error) {
    if (!(error instanceof Refusal)) throw error
    workspace.state = state
  }
}

/** Hands each row's other columns on to the row before it. They move together, so a row stays consistent in itself. */
function shiftFacts({ db, schema }: Draft, writer: RowWriter, table: Table): void {
  const keys = [...uniqueKeysOf(schema, table), ...relationshipsFrom(schema, table.name).map(({ child }) => child)]
  const facts = columnNamesOf(table).filter((name) => !keys.some(({ columns }) => columns.includes(name)))
  if (facts.length === 0) return
  const [rows = []] = batchesOf(allRows(db, table, facts), mostShiftedRows, ({ values }) => weightOf(values))
  writer.update(
    table,
    facts,
    rows.map(({ id }, at) => [id, rows[(at + 1) % rows.length]?.values ?? []]),
  )
}
