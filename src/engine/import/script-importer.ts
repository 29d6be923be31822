import type { Draft } from '../history/draft'
import { decodeText } from './decode-text'
import type { ImportedFile, ImportOptions, ImportReport } from './import-types'
import { importScript as runScript } from './sql-script'

export function importScript(draft: Draft, file: ImportedFile, options: ImportOptions): ImportReport {
  const { text, note } = decodeText(file, options.encoding)
  return { notes: [...(note ? [note] : []), ...runScript(draft, file.name, text)], skipped: [] }
}
