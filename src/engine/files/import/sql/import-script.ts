import type { Draft } from '../../../store/history/draft'
import type { ImportedFile, ImportOptions, ImportReport } from '../import-types'
import { detectDialect, strayBackslashes } from './dialect'
import { Script } from './script'
import { ScriptRunner } from './script-runner'
import { scriptText } from './script-text'

/** Runs a script in SQLite, MySQL or PostgreSQL spelling. A refusal names the file and the line. */
export function importScript(draft: Draft, file: ImportedFile, options: ImportOptions): ImportReport {
  const { text, note } = scriptText(file, options.encoding)
  const script = new Script(draft, file.name, text, detectDialect(text))
  if (note) script.report.note([note])
  if (script.dialect === 'mysql') for (const pair of strayBackslashes(text)) script.report.mention('backslashes', pair)
  new ScriptRunner(script).run()
  script.computed.fill()
  script.keys.finish()
  script.views.finish()
  return script.report.finish()
}
