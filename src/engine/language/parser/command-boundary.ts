import { wordSet } from '../../model/words'
import { startsLine } from '../lexer/skip-blanks'
import type { Cursor } from './cursor'
import { unsupportedCommands } from './unsupported-commands'

export const commandWords = wordSet(`
  select insert update delete create drop add alter show rename change seed explain mode undo redo history rebuild
  help hint messages with values table truncate replace describe desc begin start commit end rollback abort
  savepoint release`)

/** What can follow an alias or a column's name, and never a command's first word. */
export const continuations = wordSet(`
  , ) . = from where join inner left right full cross natural on using group having window order limit offset fetch
  union intersect except returning set nulls`)

/** Whether the current token is first on its line and begins another command. */
export function atNextCommand(cursor: Cursor): boolean {
  if (cursor.options.leaveOut) return atNextStatementOfFile(cursor)
  const { key } = cursor.token
  if (key !== ':' && !commandWords.has(key) && !unsupportedCommands.has(key)) return false
  if (!cursor.breaksLine()) return false
  const next = cursor.peek()
  // A clause of an UPDATE that lost its way must not let the part before it run.
  if (key === 'set') return next.key !== '(' && cursor.peek(2).key !== '='
  if (key === 'desc') {
    if (cursor.breaksLine(cursor.token, next) || (next.kind !== 'word' && next.kind !== 'quoted')) return false
  }
  if (key === 'delete' || key === 'help' || key === 'select') return next.key !== ','
  return !continuations.has(next.key)
}

const statementOpenings = [
  ...['table', 'view', 'index', 'unique', 'or', 'database', 'schema', 'trigger'].map((word) => `create ${word}`),
  ...['insert into', 'delete from', 'alter table', 'drop table', 'drop view', 'commit'],
]

/** A file may leave out a semicolon only before words that can't carry a statement on. */
function atNextStatementOfFile(cursor: Cursor): boolean {
  if (cursor.token.kind !== 'word' || !startsLine(cursor.text, cursor.token.start)) return false
  if (cursor.is('update')) return cursor.peek(2).key === 'set'
  if (cursor.is('insert') && cursor.previous.key === ')') return true
  return statementOpenings.some((phrase) => cursor.is(phrase))
}

export function atCommandEnd(cursor: Cursor): boolean {
  return cursor.token.kind === 'end' || cursor.token.key === ';' || atNextCommand(cursor)
}

/** Refuses anything left over after a command. The `;` is not consumed. */
export function expectCommandEnd(cursor: Cursor): void {
  cursor.want({ role: 'end' })
  if (!atCommandEnd(cursor)) cursor.fail()
}
