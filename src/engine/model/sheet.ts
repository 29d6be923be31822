import { limits } from './limits'
import { findNamed } from './names'

export interface SheetSummary {
  readonly name: string
  /** The project's revision when the sheet last changed. */
  readonly revision: number
}

/** Named SQL text that a project keeps beside its database. Undo, rollback and reset never touch it. */
export interface Sheet extends SheetSummary {
  readonly text: string
}

export interface SheetChange {
  /** The revision that the change was made to. Absent for a new sheet. */
  readonly base?: number
  readonly text: string
}

/** `wanted`, or `wanted (2)` and so on when it is taken, cut to the length that a name may have. */
export function freeSheetName(wanted: string, sheets: readonly Pick<Sheet, 'name'>[]): string {
  for (let count = 1; ; count++) {
    const ending = count === 1 ? '' : ` (${count})`
    const start = wanted.slice(0, limits.sheetNameLength - ending.length).replace(/[\ud800-\udbff]$/, '')
    const name = start.trimEnd() + ending
    if (!findNamed(sheets, name)) return name
  }
}
