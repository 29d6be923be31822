import { slips } from '../../messages/syntax-slips'
import { syntaxNotes, unsupported } from '../../messages/syntax-unsupported'
import type { ReferentialAction } from '../../model/schema'
import type { ForeignKey, StoredExpression, TableConstraint } from '../syntax/command'
import type { Name } from '../syntax/tree'
import { isName, parseColumnNames, parseName, parseQualifiedName } from './atoms'
import type { Cursor } from './cursor'
import { parseExpression } from './expression'
import { skipBrackets, skipConstraintOptions, skipIndexMethod } from './ignored-options'
import { stored } from './stored-text'
import { isTypeWord } from './type-name'

const constraintWords = ['primary', 'foreign', 'unique', 'check']
const actions = {
  cascade: 'cascade',
  restrict: 'restrict',
  'set null': 'set_null',
  'set default': 'set_default',
  'no action': 'no_action',
} as const

/** `counted` receives the column of SQLite's `PRIMARY KEY (id AUTOINCREMENT)`. */
export function acceptTableConstraint(cursor: Cursor, table: Name, counted?: Name[]): TableConstraint | undefined {
  const { start } = cursor.token
  const labelled = cursor.accept('constraint')
  const name = labelled && !constraintWords.includes(cursor.token.key) ? parseName(cursor, 'new-name') : undefined
  let constraint: TableConstraint
  if (cursor.acceptClause('primary key')) {
    const key = parseKey(cursor, table, counted)
    constraint = { kind: 'primary-key', ...cursor.from(start), name: name ?? key.name, columns: key.columns }
  } else if (cursor.acceptClause('foreign key')) {
    const key = parseKey(cursor, table)
    cursor.expect('references')
    constraint = parseReferences(cursor, start, name ?? key.name, key.columns)
  } else if (cursor.accept('check')) {
    const condition = parseCheck(cursor)
    constraint = { kind: 'check', ...cursor.from(start), name, condition }
  } else if (cursor.at('unique') || atInlineIndex(cursor)) {
    const kind = cursor.skip('unique') ? 'unique' : 'index'
    const special = cursor.skipOneOf('fulltext', 'spatial')
    if (special) cursor.note(syntaxNotes.ignored(special.toUpperCase()))
    cursor.skipOneOf('key', 'index')
    const key = parseKey(cursor, table)
    constraint = { kind, ...cursor.from(start), name: name ?? key.name, columns: key.columns }
  } else return labelled ? cursor.fail() : undefined
  skipConstraintOptions(cursor)
  return constraint
}

/** `KEY by_role (role)` is an index, while `key varchar(20)` is a column. */
function atInlineIndex(cursor: Cursor): boolean {
  if (!['key', 'index', 'fulltext', 'spatial'].includes(cursor.token.key)) return false
  const next = cursor.peek()
  if (['(', 'key', 'index', 'using'].includes(next.key)) return true
  if (!isName(next)) return false
  const { key } = cursor.peek(2)
  if (key !== '(') return key === 'using'
  const first = cursor.peek(3)
  if (first.key === '(') return true
  return isName(first) && !(isTypeWord(next.key) && (first.key === 'max' || next.key === 'enum'))
}

function parseKey(cursor: Cursor, table: Name, counted?: Name[]): { name?: Name; columns: Name[] } {
  cursor.skipOneOf('clustered', 'nonclustered')
  const named = isName(cursor.token) && ['(', 'using'].includes(cursor.peek().key)
  const name = named ? parseName(cursor, 'new-name') : undefined
  skipIndexMethod(cursor)
  return { name, columns: parseKeyColumns(cursor, table, counted) }
}

export function parseKeyColumns(cursor: Cursor, table: Name, counted?: Name[]): Name[] {
  return cursor.bracketedList(() => {
    if (cursor.is('(')) cursor.unsupported(unsupported('expressionIndexes'))
    const column = parseName(cursor, 'column', table.text)
    if (cursor.is('(') && cursor.peek().kind === 'number' && cursor.peek(2).key === ')') {
      skipBrackets(cursor)
      cursor.note(syntaxNotes.prefixLength(column.text))
    }
    if (cursor.token.kind === 'symbol' && !/^[,);]$/.test(cursor.token.key)) {
      cursor.unsupported(unsupported('expressionIndexes'), column)
    }
    if (cursor.skip('collate')) {
      parseQualifiedName(cursor, 'collation')
      cursor.note(syntaxNotes.collation())
    }
    if (cursor.token.key.endsWith('_ops')) cursor.advance()
    cursor.skipOneOf('asc', 'desc')
    cursor.skipOneOf('nulls first', 'nulls last')
    if (counted && cursor.skip('autoincrement')) counted.push(column)
    return column
  })
}

export function parseCheck(cursor: Cursor): StoredExpression {
  return stored(cursor, cursor.bracketed(parseExpression))
}

/** After the word REFERENCES. */
export function parseReferences(
  cursor: Cursor,
  start: number,
  name: Name | undefined,
  columns: readonly Name[],
): ForeignKey {
  const parent = parseQualifiedName(cursor, 'table')
  const parentColumns = cursor.at('(') ? parseColumnNames(cursor, parent) : undefined
  if (cursor.skipOneOf('match simple', 'match full') === 'match full') cursor.note(syntaxNotes.ignored('MATCH FULL'))
  const rules = parseReferentialActions(cursor)
  return { kind: 'foreign-key', ...cursor.from(start), name, columns, parent, parentColumns, ...rules }
}

export function parseReferentialActions(cursor: Cursor): Pick<ForeignKey, 'onDelete' | 'onUpdate'> {
  const chosen: { delete?: ReferentialAction; update?: ReferentialAction } = {}
  while (cursor.is('on')) {
    const { start } = cursor.advance()
    const event = cursor.expectOneOf('delete', 'update')
    if (chosen[event]) cursor.refuse(slips.repeated(`ON ${event.toUpperCase()}`), cursor.from(start))
    chosen[event] = actions[cursor.expectOneOf(...(Object.keys(actions) as (keyof typeof actions)[]))]
  }
  if (!chosen.delete) cursor.want('on delete')
  if (!chosen.update) cursor.want('on update')
  return { onDelete: chosen.delete ?? 'no_action', onUpdate: chosen.update ?? 'no_action' }
}
