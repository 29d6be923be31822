import { syntaxNotes, unsupported } from '../../messages/syntax-unsupported'
import { wordSet } from '../../model/names'
import { Refusal } from '../../model/outcome'
import { parseName, parseText, parseWholeNumber } from './atoms'
import type { Cursor } from './cursor'

const tableOptions = wordSet(`
  engine type charset collate comment row_format avg_row_length checksum delay_key_write key_block_size
  max_rows min_rows pack_keys page_checksum transactional stats_persistent stats_auto_recalc stats_sample_pages
  compression encryption tablespace`)

/** Moves past a bracket and all that it holds, and returns that text. */
export function skipBrackets(cursor: Cursor): string {
  const { start } = cursor.token
  let open = 0
  do {
    const { kind, key } = cursor.token
    if (kind === 'end' || kind === 'invalid' || key === ';') cursor.expect(')')
    if (key === '(') open++
    if (key === ')') open--
    cursor.advance()
  } while (open > 0)
  return cursor.text.slice(start, cursor.end)
}

/** What other systems write after a table's columns. Only where its numbering starts has a meaning here. */
export function parseTableOptions(cursor: Cursor): number | undefined {
  let first: number | undefined
  for (;;) {
    const stated = acceptNumbering(cursor)
    if (stated === undefined && !skipTableOption(cursor)) break
    first = stated ?? first
    cursor.skip(',')
  }
  if (cursor.is('partition by') || cursor.is('inherits')) cursor.unsupported(unsupported('specialTables'))
  return first
}

export function acceptNumbering(cursor: Cursor): number | undefined {
  if (!cursor.skip('auto_increment')) return undefined
  cursor.skip('=')
  return Math.max(1, parseWholeNumber(cursor))
}

export function skipTableOption(cursor: Cursor): boolean {
  if (cursor.skipOneOf('without rowid', 'without oids', 'strict') || skipStorageParameters(cursor)) return true
  const prefixed = cursor.skip('default')
  const { key } = cursor.token
  if (tableOptions.has(key)) cursor.advance()
  else if (!cursor.skip('character set')) return prefixed && cursor.fail()
  cursor.skip('=')
  if (!['word', 'quoted', 'string', 'number'].includes(cursor.token.kind)) {
    cursor.want({ role: 'literal' })
    cursor.fail()
  }
  cursor.advance()
  if (key === 'collate') cursor.note(syntaxNotes.collation())
  else if (key === 'comment') cursor.note(syntaxNotes.comment())

  return true
}

function skipStorageParameters(cursor: Cursor): boolean {
  if (!cursor.is('with (')) return false
  cursor.advance()
  skipBrackets(cursor)
  return true
}

export function skipIndexMethod(cursor: Cursor): boolean {
  if (!cursor.skip('using')) return false
  parseName(cursor, 'type')
  return true
}

/** What can follow a key, an index or any other constraint. */
export function skipConstraintOptions(cursor: Cursor): void {
  for (;;) {
    const timing = cursor.skipOneOf('deferrable', 'initially deferred', 'not valid', 'not enforced')
    if (timing) cursor.note(syntaxNotes.checkedAtOnce())
    else if (cursor.skip('on conflict')) skipConflictRule(cursor)
    else if (cursor.skip('comment')) {
      parseText(cursor)
      cursor.note(syntaxNotes.comment())
    } else if (cursor.skipOneOf('using index tablespace', 'tablespace')) parseName(cursor, 'type')
    else if (
      !cursor.skipOneOf('not deferrable', 'initially immediate', 'enforced', 'no inherit', 'visible', 'invisible')
    ) {
      if (!skipIndexMethod(cursor) && !skipStorageParameters(cursor)) return
    }
  }
}

function skipConflictRule(cursor: Cursor): void {
  if (cursor.is('rollback')) cursor.unsupported(unsupported('conflictRollback', 'ON CONFLICT ROLLBACK'))
  const rule = cursor.expectOneOf('abort', 'fail', 'ignore', 'replace')
  if (rule !== 'abort') cursor.note(syntaxNotes.ignored(`ON CONFLICT ${rule.toUpperCase()}`))
}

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
