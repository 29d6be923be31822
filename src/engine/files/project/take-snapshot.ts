import type { Table } from '../../model/schema/model'
import type { Revisions } from '../../model/state'
import type { Value } from '../../model/values/value'
import type { Workspace } from '../../store/history/workspace'
import { rowsInKeyOrder } from '../../store/tables/read-rows'
import { csvPath } from './csv-path'
import { projectYamlPath, writeProjectYaml } from './project-yaml'
import type { Snapshot, SnapshotFile } from './snapshot'
import { tableCsvChunks } from './table-csv'

export function* tableValues({ db }: Workspace, table: Table): Generator<readonly Value[]> {
  for (const { values } of rowsInKeyOrder(db, table)) yield values
}

/** The project's files, each written only when it is asked for. An empty table has none. */
export function takeSnapshot(workspace: Workspace, revisions: Revisions): Snapshot {
  const { state, schema } = workspace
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
  return { revision: revisions.revision, name: state.name, files }
}
