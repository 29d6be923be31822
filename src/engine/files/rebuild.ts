import { refuseInTransaction } from '../commands/history'
import { historyText } from '../messages/history'
import type { Outcome } from '../model/outcome'
import { emptySchema } from '../model/schema'
import { recordStep } from '../store/history/steps'
import type { Workspace } from '../store/history/workspace'
import { loadProject, type ProjectFiles } from './project/load-project'

export function rebuild(workspace: Workspace, files: ProjectFiles): Outcome {
  return replaceWithFiles(workspace, 'rebuild', files, historyText.rebuilt)
}

/** For a course's project, whose `files` are the template's. */
export function reset(workspace: Workspace, files: ProjectFiles): Outcome {
  refuseInTransaction(workspace, 'reset')
  return replaceWithFiles(workspace, historyText.resetLabel, files, historyText.reset)
}

function replaceWithFiles(
  workspace: Workspace,
  label: string,
  files: ProjectFiles,
  summarise: (tables: number, rows: number) => string,
): Outcome {
  return recordStep(workspace, label, (draft) => {
    draft.dropTables(emptySchema, draft.schema.tables)
    const { tables, rows } = loadProject(draft, files, { restoring: true })
    return { summary: summarise(tables, rows) }
  })
}
