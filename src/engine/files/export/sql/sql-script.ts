import type { Dialect } from '../../../language/parse'
import { viewsInOrder } from '../../../language/views/dependencies'
import { scriptNotes } from '../../../messages/export-sql'
import type { Workspace } from '../../../store/history/workspace'
import { createTable } from './create-table'
import { advanceSequences, insertRows } from './insert-rows'
import { addRelationship, createIndex } from './keys'
import { comments } from './literals'
import { planScript } from './script-plan'
import { createView } from './translate/definitions'

const openings: Readonly<Record<Dialect, readonly string[]>> = {
  sqlite: ['PRAGMA foreign_keys = OFF', 'BEGIN'],
  postgres: ["SET client_encoding = 'UTF8'", 'SET standard_conforming_strings = on', "SET TIME ZONE 'UTC'", 'BEGIN'],
  mysql: [
    // The binary collation that minds trailing spaces has one name in MySQL and another in MariaDB.
    'SET NAMES utf8mb4 /*!80017 COLLATE utf8mb4_0900_bin */ /*M!100202 COLLATE utf8mb4_nopad_bin */',
    "SET sql_mode = 'STRICT_ALL_TABLES,NO_AUTO_VALUE_ON_ZERO,PIPES_AS_CONCAT'",
  ],
}

const closings: Readonly<Record<Dialect, readonly string[]>> = {
  sqlite: ['COMMIT', 'PRAGMA foreign_keys = ON'],
  postgres: ['COMMIT'],
  mysql: [],
}

function paragraph(statements: readonly string[], ending = ''): string {
  return statements.length > 0 ? `\n${statements.map((statement) => statement + ending).join('')}` : ''
}

/** The whole project as a script for another system. Relationships follow the rows, so that circles load. */
export function* sqlScript(workspace: Workspace, dialect: Dialect): Iterable<string> {
  const { schema, state } = workspace
  const plan = planScript(workspace, dialect)
  yield comments(scriptNotes.heading(dialect, state.name)) + paragraph(openings[dialect], ';\n')
  for (const table of plan.tables.values()) yield `\n${createTable(table, plan)}`
  for (const table of plan.tables.values()) {
    yield* insertRows(table, plan)
    yield* advanceSequences(table, plan)
  }
  const indexes = schema.indexes.map((index) => createIndex(index, plan))
  const added = dialect === 'sqlite' ? [] : schema.relationships
  yield* [indexes, added.map((relationship) => addRelationship(relationship, plan))]
    .map((statements) => paragraph(statements))
    .filter(Boolean)
  for (const view of viewsInOrder(schema)) yield `\n${createView(view, plan)}`
  yield paragraph(closings[dialect], ';\n') || '\n'
}
