import type { DialectName } from '../../../language/parse'
import { viewsInOrder } from '../../../language/views/dependencies'
import { exportNotes } from '../../../messages/export-sql'
import type { Workspace } from '../../../store/history/workspace'
import { createTableScript } from './create-table'
import { advanceCounters, insertRows } from './insert-rows'
import { indexScript, relationshipScript } from './keys'
import { comments, planScript } from './script-plan'
import { systems } from './systems'
import { viewScript } from './translate'

function paragraph(statements: readonly string[], ending = ''): string {
  return statements.length > 0 ? `\n${statements.map((statement) => statement + ending).join('')}` : ''
}

/** The whole project as a script for another system. Relationships follow the rows, so that circles load. */
export function* sqlScript(workspace: Workspace, dialect: DialectName): Iterable<string> {
  const { schema, state } = workspace
  const system = systems[dialect]
  const plan = planScript(workspace, system)
  yield comments(exportNotes.heading(dialect, state.name)) + paragraph(system.opening, ';\n')
  for (const table of plan.tables.values()) yield `\n${createTableScript(table, plan)}`
  for (const table of plan.tables.values()) {
    yield* insertRows(table, plan)
    yield* advanceCounters(table, plan)
  }
  const indexes = schema.indexes.map((index) => indexScript(index, plan))
  const added = system.isLoose ? [] : schema.relationships
  yield* [indexes, added.map((relationship) => relationshipScript(relationship, plan))]
    .map((statements) => paragraph(statements))
    .filter(Boolean)
  for (const view of viewsInOrder(schema)) yield `\n${viewScript(view, plan)}`
  yield paragraph(system.closing, ';\n') || '\n'
}
