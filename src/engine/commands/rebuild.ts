import { loadProject, type ProjectFiles } from '../files/load-project'
import { recordStep } from '../history/steps'
import type { Workspace } from '../history/workspace'
import { historyText } from '../messages/history'
import type { Outcome } from '../outcome'
import { emptySchema } from '../schema/model'

export function rebuild(workspace: Workspace, files: ProjectFiles): Outcome {
  return recordStep(workspace, 'rebuild', (draft) => {
    draft.dropTables(emptySchema, draft.schema.tables)
    const { tables, rows } = loadProject(draft, files, { restoring: true })
    return { summary: historyText.rebuilt(tables, rows) }
  })
}
