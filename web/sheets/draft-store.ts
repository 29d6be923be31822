import type { SheetChange } from '../../src/engine/model/sheet'
import { loadValue, saveValue } from '../client/browser-storage'

/** A sheet's text that the project doesn't have yet. A stored format. */
export interface Draft extends SheetChange {
  /** Two tabs may each have a draft of one sheet. */
  readonly id: string
  /** Absent until there is a project. */
  readonly projectId?: string
  readonly name: string
  /** An earlier text whose save got no answer, so the project may or may not have it. */
  readonly sent?: string
}

const storageName = 'sheet-drafts:1'
const load = (): Draft[] => loadValue(storageName) ?? []

export const storedDrafts = (projectId: string | undefined): Draft[] =>
  load().filter((draft) => draft.projectId === projectId)

export function storeDraft(draft: Draft): void {
  saveValue(storageName, [...load().filter(({ id }) => id !== draft.id), draft])
}

export function discardDraft(draft: Draft): void {
  saveValue(
    storageName,
    load().filter(({ id }) => id !== draft.id),
  )
}
