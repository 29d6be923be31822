import type { Draft } from '../history/draft'
import { recordStep } from '../history/steps'
import type { Workspace } from '../history/workspace'
import { loadText } from '../messages/load'
import type { Outcome } from '../outcome'
import { importCsv } from './csv/import-csv'
import { decodeText } from './decode-text'
import { archiveKind, textKind } from './file-kind'
import { replayHistory } from './history-log'
import { importProject } from './import-project'
import type { ImportedFile, ImportOptions } from './import-types'
import { type FileReport, mergeReports, skippedBlock } from './report'
import { importScript } from './sql/import-script'
import { importZip } from './zip/import-zip'
import { gunzip } from './zip/unpack'

/** Imports a file whole or not at all, as one undo step. */
export function importFile(workspace: Workspace, file: ImportedFile, options: ImportOptions): Outcome {
  const totalRows = (): number =>
    workspace.schema.tables.reduce((rows, table) => rows + workspace.rowCount(table.name), 0)
  const [tablesBefore, rowsBefore] = [workspace.schema.tables.length, totalRows()]
  return recordStep(workspace, `import ${file.name}`, (draft) => {
    const { notes, skipped, added } = importByKind(draft, archiveKind(file) === 'gzip' ? gunzip(file) : file, options)
    const tables = added?.tables ?? draft.schema.tables.length - tablesBefore
    const rows = added?.rows ?? Math.max(0, totalRows() - rowsBefore)
    return {
      summary: loadText.imported(file.name, tables, rows),
      notes: [...new Set(notes)],
      ...(skipped.length > 0 && { blocks: [skippedBlock(skipped)] }),
    }
  })
}

function importByKind(draft: Draft, file: ImportedFile, options: ImportOptions): FileReport {
  if (archiveKind(file) === 'zip') return importZip(draft, file, options)
  switch (textKind(file, options)) {
    case 'sql':
      return importScript(draft, file, options)
    case 'csv':
      return importCsv(draft, file, options)
    case 'yaml':
      return importProject(draft, file, undefined, options)
    case 'log': {
      const { text, note } = decodeText(file, options.encoding)
      return mergeReports([{ notes: note ? [note] : [], skipped: [] }, replayHistory(draft, file.name, text)])
    }
  }
}
