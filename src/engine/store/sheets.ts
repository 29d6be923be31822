import { sheetProblems } from '../messages/sheets'
import type { Database } from '../model/database'
import { limits } from '../model/limits'
import { findNamed } from '../model/names'
import { refuse } from '../model/outcome'
import type { Sheet, SheetChange, SheetSummary } from '../model/sheet'
import type { Workspace } from './history/workspace'

/** Its version also covers the texts, each of which has a key of its own. */
interface SheetList {
  readonly version: 1
  readonly sheets: readonly SheetSummary[]
}

const listKey = 'sheets'
const textKey = (name: string): string => `sheet:${name}`

export function listSheets({ kv }: Database): readonly SheetSummary[] {
  return kv.get<SheetList>(listKey)?.sheets ?? []
}

export function findSheet(db: Database, name: string): Sheet | undefined {
  const summary = findNamed(listSheets(db), name)
  return summary && { ...summary, text: db.kv.get<string>(textKey(summary.name)) ?? '' }
}

export function requireSheet(db: Database, name: string): Sheet {
  return findSheet(db, name) ?? refuse(sheetProblems.unknown(name))
}

/** Refuses to replace a text that the writer hasn't seen. Text that is already there passes, so a repeat is safe. */
export function saveSheet(workspace: Workspace, name: string, { base, text }: SheetChange): SheetSummary {
  const stored = findSheet(workspace.db, name)
  if (stored?.text === text) return { name: stored.name, revision: stored.revision }
  if (stored?.revision !== base)
    refuse(base === undefined ? sheetProblems.nameTaken(name) : sheetProblems.changed(name))
  if (text.length > limits.sheetLength) refuse(sheetProblems.tooLong(name))
  if (!stored && listSheets(workspace.db).length >= limits.sheets) refuse(sheetProblems.tooMany())
  return write(workspace, stored?.name ?? name, text)
}

export function renameSheet(workspace: Workspace, name: string, newName: string): SheetSummary {
  const sheet = requireSheet(workspace.db, name)
  const other = findNamed(listSheets(workspace.db), newName)
  if (other && other.name !== sheet.name) refuse(sheetProblems.nameTaken(other.name))
  remove(workspace, sheet.name)
  return write(workspace, newName, sheet.text)
}

/** Given a `base`, it refuses to delete a text that the caller hasn't seen. */
export function deleteSheet(workspace: Workspace, name: string, base?: number): void {
  const sheet = requireSheet(workspace.db, name)
  if (base !== undefined && base !== sheet.revision) refuse(sheetProblems.changed(name))
  remove(workspace, sheet.name)
}

function write(workspace: Workspace, name: string, text: string): SheetSummary {
  const summary = { name, revision: raiseRevision(workspace) }
  workspace.db.kv.put(textKey(name), text)
  storeList(workspace.db, [...allBut(workspace.db, name), summary])
  return summary
}

function remove(workspace: Workspace, name: string): void {
  raiseRevision(workspace)
  workspace.db.kv.delete(textKey(name))
  storeList(workspace.db, allBut(workspace.db, name))
}

const allBut = (db: Database, name: string): SheetSummary[] => listSheets(db).filter((sheet) => sheet.name !== name)

function storeList({ kv }: Database, sheets: SheetSummary[]): void {
  sheets.sort((a, b) => a.name.localeCompare(b.name, 'en', { numeric: true }))
  kv.put(listKey, { version: 1, sheets } satisfies SheetList)
}

/** A sheet is no part of an open transaction, so the committed revision rises too, and the mirror follows. */
function raiseRevision(workspace: Workspace): number {
  workspace.update({})
  const { revision, transaction } = workspace.state
  if (transaction)
    workspace.update({ transaction: { ...transaction, committed: { ...transaction.committed, revision } } })
  return revision
}
