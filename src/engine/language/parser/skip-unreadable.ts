import { Refusal } from '../../model/refusal'
import type { Cursor } from './cursor'

/**
 * Reads a part of a definition that a table can do without. In an imported file, a part that can't be read is
 * reported from `start` and passed over, up to the next comma or one of `stops`.
 */
export function orSkipped<T>(
  cursor: Cursor,
  start: number,
  parse: (cursor: Cursor) => T,
  stops?: ReadonlySet<string>,
): T | undefined {
  const { leaveOut } = cursor.options
  const from = cursor.token.start
  try {
    return parse(cursor)
  } catch (error) {
    if (!leaveOut || !(error instanceof Refusal)) throw error
    rewind(cursor, from)
    let open = 0
    for (; cursor.token.kind !== 'end' && !cursor.is(';'); cursor.advance()) {
      const { key } = cursor.token
      if (open === 0 && (key === ',' || key === ')' || stops?.has(key))) break
      if (key === '(' || key === '[') open++
      if (key === ')' || key === ']') open--
    }
    if (open !== 0 || cursor.token.start === from) throw error
    leaveOut({ start, end: cursor.end }, error.problem)
    return undefined
  }
}

/** In an imported file, passes over a check or an index that can't be read. Anything else is left to be read. */
export function skipsConstraint(cursor: Cursor, parse: () => unknown): boolean {
  if (!cursor.options.leaveOut) return false
  const { start } = cursor.token
  const { key } = cursor.is('constraint') ? cursor.peek(2) : cursor.token
  if (!['check', 'unique', 'key', 'index', 'fulltext', 'spatial', 'exclude'].includes(key)) return false
  const isExclusion = cursor.is('exclude using')
  const isRead = orSkipped(cursor, start, () => parse() ?? (isExclusion ? cursor.fail() : true))
  if (isRead) rewind(cursor, start)
  return !isRead
}

function rewind(cursor: Cursor, offset: number): void {
  const notes = cursor.takeNotes()
  cursor.seek(offset)
  for (const note of notes) cursor.note(note)
}
