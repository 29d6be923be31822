import { recordStep } from '../history/steps'
import type { Workspace } from '../history/workspace'
import { loadText } from '../messages/load'
import type { Outcome } from '../outcome'
import { importScript } from './sql-script'

/** Imports a file whole or not at all, as one undo step. */
export function importFile(workspace: Workspace, name: string, bytes: Uint8Array): Outcome {
  const totalRows = (): number =>
    workspace.schema.tables.reduce((rows, table) => rows + workspace.rowCount(table.name), 0)
  const [tablesBefore, rowsBefore] = [workspace.schema.tables.length, totalRows()]
  return recordStep(workspace, `import ${name}`, (draft) => {
    const notes = importScript(draft, name, new TextDecoder().decode(bytes))
    const added = (now: number, before: number): number => Math.max(0, now - before)
    return {
      summary: loadText.imported(name, added(draft.schema.tables.length, tablesBefore), added(totalRows(), rowsBefore)),
      notes,
    }
  })
}
