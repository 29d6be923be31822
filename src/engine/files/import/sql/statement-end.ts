import { endOfLine } from '../../../language/lexer/skip-blanks'
import { atCommandEnd, type Cursor } from '../../../language/parse'
import { scriptProblems } from '../../../messages/script'
import type { Span } from '../../../model/outcome'
import { refuse } from '../../../model/refusal'

export function isBookkeeping(table: string): boolean {
  return /^sqlite_/i.test(table)
}

/** Moves to the end of the statement that began at `start`. A quote that is never closed must not hide the rest. */
export function skipStatement(cursor: Cursor, start: number): Span {
  if (cursor.token.start === start) cursor.advance()
  while (!atCommandEnd(cursor)) advance(cursor)
  return { start, end: cursor.end }
}

export function skipLine(cursor: Cursor): Span {
  const span = { start: cursor.token.start, end: endOfLine(cursor.text, cursor.token.start) }
  cursor.seek(span.end)
  return span
}

const batchEnd = /^(go|\/)[ \t]*$/gim

/** A routine or a trigger, whose body has semicolons of its own. */
export function skipRoutine(cursor: Cursor): Span {
  const { text, delimiter, options } = cursor
  const { start } = cursor.token
  batchEnd.lastIndex = start
  const end = delimiter ? text.indexOf(delimiter, start) : options.dialect ? undefined : batchEnd.exec(text)?.index
  if (end === -1) refuse(scriptProblems.unendedRoutine())
  if (end !== undefined) {
    cursor.seek(end)
    return { start, end }
  }
  let open = 0
  while (cursor.token.kind !== 'end' && (open > 0 || !cursor.is(';'))) {
    const key = cursor.previous.key === '.' ? '' : cursor.token.key
    advance(cursor)
    if (key === 'begin' || key === 'case') open++
    else if (key === 'end' && !cursor.skipOneOf('if', 'loop', 'while', 'repeat')) {
      cursor.skip('case')
      open--
    }
  }
  return open > 0 ? refuse(scriptProblems.unendedRoutine()) : { start, end: cursor.end }
}

function advance(cursor: Cursor): void {
  const { problem, start, end } = cursor.token
  if (problem && end === cursor.text.length && end - start > 1) refuse(problem, cursor.token)
  cursor.advance()
}
