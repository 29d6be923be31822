import type { Table } from '../../model/schema'
import type { Revisions } from '../../model/state'
import type { Value } from '../../model/values/types'
import type { Workspace } from '../../store/history/workspace'
import { listSheets, requireSheet } from '../../store/sheets'
import { rowsInKeyOrder } from '../../store/tables/read-rows'
import { csvPath } from './csv-path'
import { writeProjectYaml } from './project-yaml'
import { projectYamlPath } from './project-yaml-shape'
import { sheetPath } from './sheet-path'
import { tableCsvChunks } from './table-csv'

/** A project as files, at one committed revision. */
export interface Snapshot {
  readonly revision: number
  readonly name: string
  readonly files: readonly SnapshotFile[]
}

export interface SnapshotFile {
  /** Relative to the project's folder, such as `data/books.csv`. */
  readonly path: string
  /** The revision at which the file last changed. */
  readonly revision: number
  /** The file's text in pieces, none of which ends in the middle of a character. */
  chunks(): Iterable<string>
}

export function* tableValues({ db }: Workspace, table: Table): Generator<readonly Value[]> {
  for (const { values } of rowsInKeyOrder(db, table)) yield values
}

/** The project's files, each written only when it is asked for. An empty table has none. */
export function takeSnapshot(workspace: Workspace, revisions: Revisions): Snapshot {
  const { db, state, schema } = workspace
  const files: SnapshotFile[] = [
    { path: projectYamlPath, revision: revisions.yamlRevision, chunks: () => [writeProjectYaml(state, schema)] },
  ]
  for (const table of schema.tables) {
    const stored = revisions.tables.get(table.name)
    if (!stored?.rows) continue
    files.push({
      path: csvPath(table.name),
      revision: stored.revision,
      chunks: () => tableCsvChunks(table, tableValues(workspace, table)),
    })
  }
  for (const { name, revision } of listSheets(db))
    files.push({ path: sheetPath(name), revision, chunks: () => [requireSheet(db, name).text] })
  return { revision: revisions.revision, name: state.name, files }
}
