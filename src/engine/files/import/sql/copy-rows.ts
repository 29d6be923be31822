import { unescapePostgres } from '../../../language/lexer/scan-quoted'
import { endOfLine } from '../../../language/lexer/skip-blanks'
import { parseColumnNames, parseQualifiedName } from '../../../language/parser/atoms'
import { skipCommand } from '../../../language/parser/command-boundary'
import { scriptProblems, skipReasons } from '../../../messages/script'
import type { TypedValue } from '../../../model/values/types'
import type { Script } from './script'

const copyEscape = /(?:\\[0-7]{1,3}|\\x[\da-fA-F]{1,2})+|\\./gs

/** PostgreSQL's `COPY … FROM stdin`: a row to a line, with tabs between the values, up to a line of `\.`. */
export function readCopy(script: Script): void {
  const { cursor, report, rows } = script
  const { text } = cursor
  const { start } = cursor.advance()
  const table = parseQualifiedName(cursor, 'table')
  const target = { table, columns: cursor.is('(') ? parseColumnNames(cursor, table) : undefined }
  if (!cursor.skip('from stdin')) {
    const reason = cursor.is('from') ? skipReasons.otherFile : skipReasons.query
    report.skip(skipCommand(cursor, start), reason)
    return
  }
  if (!cursor.is(';')) report.fail(start, scriptProblems.copyFormat())
  const exists = script.table(table.text) !== undefined
  if (!exists) script.waitFor(table.text, start)
  for (let end = endOfLine(text, cursor.token.end); ; ) {
    const from = end + (text.startsWith('\r\n', end) ? 2 : 1)
    if (from >= text.length) report.fail(start, scriptProblems.unendedCopy())
    end = endOfLine(text, from)
    const line = text.slice(from, end)
    if (line.startsWith('\\.') && line.trimEnd() === '\\.') {
      cursor.seek(end)
      return
    }
    if (exists) rows.add(target, line.split('\t', 1000).map(fieldValue), from)
  }
}

function fieldValue(field: string): TypedValue {
  if (field === '\\N') return { value: null }
  if (!field.includes('\\')) return { value: field, type: 'text' }
  return {
    value: field.replace(copyEscape, (pair) => copyOnlyEscapes.get(pair) ?? unescapePostgres(pair)),
    type: 'text',
  }
}

const copyOnlyEscapes = new Map([['\\v', '\v']])
