import { loadProblems } from '../../messages/load'
import { findNamed } from '../../model/names'
import { refuse } from '../../model/outcome'
import type { Schema } from '../../model/schema'
import type { ProjectMeta } from '../../model/state'
import type { Draft } from '../../store/history/draft'
import type { Workspace } from '../../store/history/workspace'
import { saveSheet } from '../../store/sheets'
import { BulkLoader } from '../../store/writes/bulk-loader'
import { concatBytes } from './bytes'
import { tableOfCsvPath } from './csv-path'
import { loadSchema } from './load-schema'
import { projectYamlPath, readProjectYaml } from './project-yaml'
import { sheetOfPath } from './sheet-path'
import { readTableCsv } from './table-csv'

/** A file's bytes, in pieces that may end anywhere. It can be read more than once. */
export interface FileBytes extends Iterable<Uint8Array> {
  readonly size: number
}

/** `project.yaml`, `data/*.csv` and `sheets/*.sql`, by path. */
export type ProjectFiles = ReadonlyMap<string, FileBytes>

const utf8 = new TextDecoder('utf-8', { ignoreBOM: true, fatal: false })

function projectYamlOf(files: ProjectFiles): string {
  return utf8.decode(concatBytes([...(files.get(projectYamlPath) ?? refuse(loadProblems.noProjectFile()))]))
}

export function readProjectFile(files: ProjectFiles): { meta: ProjectMeta; schema: Schema } {
  return readProjectYaml(projectYamlOf(files))
}

/** Adds the tables, rows and views of files that the product wrote itself, and so reads them strictly. */
export function loadProject(
  draft: Draft,
  files: ProjectFiles,
  { restoring }: { restoring: boolean },
): { tables: number; rows: number } {
  const yaml = projectYamlOf(files)
  return loadSchema(draft, readProjectYaml(yaml).schema, yaml, (tables) => {
    for (const [path, bytes] of files) {
      const name = tableOfCsvPath(path)
      if (name === undefined) continue
      const table = findNamed(tables, name) ?? refuse(loadProblems.noTableForFile(path, name))
      const loader = new BulkLoader(draft, table, {
        restoring,
        place: (problem, line) => loadProblems.atLine(path, line, problem),
      })
      readTableCsv(table, path, bytes, (values, line) => loader.add(values, line))
      loader.finish()
    }
  })
}

/** For a project that has no sheets yet. */
export function loadSheets(workspace: Workspace, files: ProjectFiles): void {
  for (const [path, bytes] of files) {
    const name = sheetOfPath(path)
    if (name) saveSheet(workspace, name, { text: utf8.decode(concatBytes([...bytes])) })
  }
}
