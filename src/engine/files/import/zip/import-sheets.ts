import { sheetText } from '../../../messages/sheets'
import { freeSheetName } from '../../../model/sheet'
import type { Workspace } from '../../../store/history/workspace'
import { findSheet, listSheets, saveSheet } from '../../../store/sheets'
import { sheetOfPath } from '../../project/sheet-path'
import { decodeText, utf8Text } from '../decode-text'
import type { ImportedFile, ImportReport } from '../import-types'

/** Undo can't bring a sheet back, so none is replaced: one whose name is taken by another text gets a new name. */
export function importSheets(workspace: Workspace, files: readonly ImportedFile[]): ImportReport {
  const added: string[] = []
  const notes: string[] = []
  for (const file of files) {
    const wanted = (sheetOfPath(file.name) ?? '').replace(/\p{Cc}/gu, ' ').trim()
    const text = utf8Text(file.bytes)?.replace(/^\ufeff/, '') ?? decodeText(file).text
    const own = findSheet(workspace.db, wanted)
    if (own?.text === text) continue
    const name = freeSheetName(/^\.*$/.test(wanted) ? 'Sheet' : wanted, listSheets(workspace.db))
    saveSheet(workspace, name, { text })
    added.push(name)
    if (own) notes.push(sheetText.renamed(own.name, name))
  }
  return { notes: added.length > 0 ? [sheetText.imported(added), ...notes] : [], skipped: [] }
}
