import { defineTable } from '../commands/schema/create-table'
import { addIndex } from '../commands/schema/indexes'
import { newRelationName } from '../commands/schema/new-names'
import { addForeignKey } from '../commands/schema/relationships'
import type { Draft } from '../history/draft'
import { requireTable } from '../language/resolve/lookup'
import { nameOf } from '../language/table-query'
import { limits } from '../limits'
import { loadProblems } from '../messages/load'
import { schemaProblems } from '../messages/schema'
import { refuse, reworded } from '../refusal'
import type { Schema, Table } from '../schema/model'
import { findNamed } from '../schema/names'
import type { ProjectMeta } from '../state'
import { viewColumns } from '../views/dependencies'
import { BulkLoader } from '../writes/bulk-loader'
import { tableOfCsvPath } from './csv-path'
import { definitionOf, foreignKeyOf } from './definitions'
import { projectYamlPath, readProjectYaml } from './project-yaml'
import { readTableCsv } from './table-csv'

/** `project.yaml` and `data/*.csv`, by path. */
export type ProjectFiles = ReadonlyMap<string, Uint8Array>

/** A byte-order mark is left for the readers, since inside a CSV's first field it would be data. */
const utf8 = new TextDecoder('utf-8', { ignoreBOM: true, fatal: false })

export function readProjectFile(files: ProjectFiles): { meta: ProjectMeta; schema: Schema } {
  return readProjectYaml(utf8.decode(files.get(projectYamlPath) ?? refuse(loadProblems.noProjectFile())))
}

/** Adds the files' tables, rows and views to a project. Everything passes the same checks as typed commands do. */
export function loadProject(
  draft: Draft,
  files: ProjectFiles,
  { restoring }: { restoring: boolean },
): { tables: number; rows: number } {
  const { schema } = readProjectFile(files)
  const tables = createTables(draft, schema)
  for (const [path, bytes] of files) {
    const name = tableOfCsvPath(path)
    if (name === undefined) continue
    const table = findNamed(tables, name) ?? refuse(loadProblems.noTableForFile(path, name))
    const loader = new BulkLoader(draft, table, {
      restoring,
      place: (problem, line) => loadProblems.atLine(path, line, problem),
    })
    readTableCsv(table, path, utf8.decode(bytes), (values, line) => loader.add(values, line))
    loader.finish()
  }
  for (const { name, table, columns, unique } of schema.indexes) {
    const definition = { name: nameOf(name), columns: columns.map(nameOf), unique }
    within('index', name, () => addIndex(draft, requireTable(draft.schema, nameOf(table)), definition))
  }
  for (const relationship of schema.relationships) {
    const child = nameOf(relationship.child.table)
    within('relationship', relationship.name, () =>
      addForeignKey(draft, requireTable(draft.schema, child).name, foreignKeyOf(relationship)),
    )
  }
  addViews(draft, schema)
  return { tables: tables.length, rows: tables.reduce((rows, { name }) => rows + draft.rowCount(name), 0) }
}

function createTables(draft: Draft, stated: Schema): Table[] {
  let { schema } = draft
  const tables = stated.tables.map((each) => {
    const table = within('table', each.name, () => defineTable(draft, schema, definitionOf(each)))
    schema = { ...schema, tables: [...schema.tables, table] }
    return table
  })
  draft.createTables(schema, tables)
  return tables
}

/** Views may be listed in any order, so they are checked once all are in. */
function addViews(draft: Draft, { views }: Schema): void {
  let { schema } = draft
  for (const view of views) {
    within('view', view.name, () => newRelationName('view', schema, nameOf(view.name)))
    schema = { ...schema, views: [...schema.views, view] }
    if (schema.views.length > limits.views) refuse(schemaProblems.tooMany('views'))
  }
  for (const view of views) within('view', view.name, () => viewColumns(schema, view))
  if (views.length > 0) draft.changeSchema(schema)
}

function within<T>(what: string, name: string, work: () => T): T {
  return reworded(work, (problem) => loadProblems.inProjectFile(what, name, problem))
}
