import { limits } from '../model/limits'
import type { Problem } from '../model/outcome'
import { counted, listed } from './phrases'

export const sheetText = {
  imported: (names: readonly string[]): string => `Added ${counted(names.length, 'sheet')}: ${listed(names)}.`,
  renamed: (name: string, newName: string): string =>
    `The project's own sheet ${name} stays as it is. The imported one is ${newName}.`,
}

export const sheetProblems = {
  unknown: (name: string): Problem => ({
    code: 'unknown_sheet',
    message: `There is no sheet "${name}". It may have been renamed or deleted.`,
  }),
  changed: (name: string): Problem => ({
    code: 'sheet_changed',
    message: `The sheet "${name}" has been changed, renamed or deleted since it was read.`,
  }),
  nameTaken: (name: string): Problem => ({
    code: 'sheet_exists',
    message: `There is already a sheet "${name}".`,
    hint: 'Choose another name.',
  }),
  tooMany: (): Problem => ({
    code: 'too_many_sheets',
    message: `A project can have at most ${limits.sheets} sheets.`,
    hint: 'Download and delete one first.',
  }),
  tooLong: (name: string): Problem => ({
    code: 'sheet_too_long',
    message: `The sheet "${name}" is too long: the limit is ${counted(limits.sheetLength, 'character')}.`,
    hint: 'Split it, or import a long script as a file.',
  }),
}
