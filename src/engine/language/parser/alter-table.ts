import { slips } from '../../messages/syntax-slips'
import { syntaxNotes, unsupported } from '../../messages/syntax-unsupported'
import { usages } from '../../messages/usage'
import type { AlterAction, AlterTable } from '../syntax/command'
import type { Name } from '../syntax/tree'
import { isName, parseName, parseQualifiedName, parseTableName, parseWholeNumber } from './atoms'
import { acceptIdentity, isSequenceCall, parseColumnDefinition, parseDefault } from './column-definition'
import { acceptIfNotExists, refuseUnsupportedObject } from './create-drop'
import type { Cursor } from './cursor'
import { acceptNumbering, orSkipped, skipsConstraint, skipTableOption } from './ignored-options'
import { acceptTableConstraint } from './table-constraint'
import { isTypeWord, parseTypeName } from './type-name'

export function parseAlterTable(cursor: Cursor): AlterTable {
  cursor.usage = usages['ALTER TABLE']
  cursor.advance()
  refuseUnsupportedObject(cursor, 'ALTER')
  if (cursor.is('view') || cursor.is('index')) {
    cursor.unsupported(unsupported('alterOther', `ALTER ${cursor.token.key.toUpperCase()}`))
  }
  cursor.expect('table')
  const ifExists = cursor.skip('if exists')
  const table = parseTableName(cursor)
  cursor.skipOneOf('with check', 'with nocheck')
  const actions = cursor.list(() => parseActions(cursor, table)).flat()
  return { kind: 'alter-table', table, ifExists, actions }
}

/** MySQL's `RENAME TABLE a TO b`. */
export function parseRenameTable(cursor: Cursor): AlterTable {
  cursor.expect('rename table')
  cursor.usage = usages['ALTER TABLE']
  const table = parseTableName(cursor)
  cursor.expect('to')
  const to = parseQualifiedName(cursor, 'new-name')
  return { kind: 'alter-table', table, ifExists: false, actions: [{ kind: 'rename-table', to }] }
}

function parseActions(cursor: Cursor, table: Name): AlterAction[] {
  if (cursor.is('owner to')) cursor.unsupported(unsupported('users', 'OWNER TO'))
  const first = acceptNumbering(cursor)
  if (first !== undefined) return [{ kind: 'renumber', first }]
  if (cursor.previous.key === ',' && skipTableOption(cursor)) return []
  const verb = cursor.skipOneOf('modify', 'change') ?? cursor.expectOneOf('add', 'drop', 'rename', 'alter')
  switch (verb) {
    case 'add':
      if (skipsConstraint(cursor, () => acceptTableConstraint(cursor, table))) return []
      if (cursor.is('column (')) cursor.advance()
      return cursor.is('(') ? cursor.bracketedList(() => parseAdd(cursor, table)) : [parseAdd(cursor, table)]
    case 'drop':
      return [parseDrop(cursor, table)]
    case 'rename':
      return [parseRename(cursor, table)]
    case 'alter':
      return parseAlterColumnOrLeaveOut(cursor, table)
    default:
      return [parseRedefinition(cursor, table, verb === 'change')]
  }
}

function parseAdd(cursor: Cursor, table: Name): AlterAction {
  const constraint = acceptTableConstraint(cursor, table)
  if (constraint) return { kind: 'add-constraint', constraint }
  cursor.accept('column')
  const ifNotExists = acceptIfNotExists(cursor)
  const definition = parseColumnDefinition(cursor)
  skipPosition(cursor, table)
  return { kind: 'add-column', ...definition, ifNotExists }
}

function skipPosition(cursor: Cursor, table: Name): void {
  const word = cursor.skipOneOf('first', 'after')
  if (word === 'after') parseName(cursor, 'column', table.text)
  if (word) cursor.note(syntaxNotes.ignored(word.toUpperCase()))
}

function parseDrop(cursor: Cursor, table: Name): AlterAction {
  if (cursor.acceptClause('primary key')) return { kind: 'drop-primary-key' }
  const namesIndex =
    (cursor.is('index') || cursor.is('key')) && isName(cursor.peek()) && !cursor.breaksLine(cursor.token, cursor.peek())
  if (cursor.accept('constraint') || cursor.skipOneOf('foreign key', 'check') || (namesIndex && cursor.advance())) {
    const ifExists = cursor.skip('if exists')
    const name = parseName(cursor, 'constraint', table.text)
    if (cursor.skipOneOf('cascade', 'restrict') === 'cascade') cursor.note(syntaxNotes.ignored('CASCADE'))
    return { kind: 'drop-constraint', name, ifExists }
  }
  cursor.accept('column')
  const ifExists = cursor.skip('if exists')
  const column = parseName(cursor, 'column', table.text)
  // Only the simple command's flag drops a column's indexes.
  if (cursor.skipOneOf('cascade', 'restrict') === 'cascade') cursor.note(syntaxNotes.ignored('CASCADE'))
  return { kind: 'drop-column', column, cascade: false, ifExists }
}

function parseRename(cursor: Cursor, table: Name): AlterAction {
  if (cursor.accept('to') || cursor.skip('as'))
    return { kind: 'rename-table', to: parseQualifiedName(cursor, 'new-name') }
  if (cursor.is('constraint') || (cursor.is('index') && cursor.peek().key !== 'to')) {
    cursor.unsupported(unsupported('alterOther', `RENAME ${cursor.token.key.toUpperCase()}`))
  }
  cursor.accept('column')
  const column = parseName(cursor, 'column', table.text)
  cursor.expect('to')
  return { kind: 'rename-column', column, to: parseName(cursor, 'new-name') }
}

function parseAlterColumnOrLeaveOut(cursor: Cursor, table: Name): AlterAction[] {
  const setsOption = cursor.peek(2).key === 'set' && ['default', 'statistics', 'storage'].includes(cursor.peek(3).key)
  const parse = (): AlterAction => parseAlterColumn(cursor, table)
  const action = setsOption ? orSkipped(cursor, cursor.previous.start, parse) : parse()
  return action ? [action] : []
}

function parseAlterColumn(cursor: Cursor, table: Name): AlterAction {
  cursor.accept('column')
  const column = parseName(cursor, 'column', table.text)
  if (cursor.accept('type') || cursor.skip('set data type') || isTypeWord(cursor.token.key)) {
    const type = parseTypeName(cursor)
    if (cursor.is('using')) cursor.unsupported(unsupported('alterUsing'))
    if (cursor.is('not null')) cursor.refuse(slips.typeWithConstraint())
    return { kind: 'change-type', column, type, conversion: 'force', mayRestate: true }
  }
  if (cursor.skip('add')) return { kind: 'make-serial', column, ...(acceptIdentity(cursor) ?? cursor.fail()) }
  if (cursor.skipOneOf('restart with', 'set start with'))
    return { kind: 'renumber', serial: column, first: parseWholeNumber(cursor) }
  const verb = cursor.expectOneOf('set', 'drop')
  const kind = cursor.expectOneOf('not null', 'default') === 'default' ? 'default' : 'not-null'
  if (verb === 'drop') return { kind: 'drop-column-constraint', column, constraint: kind }
  if (kind === 'not-null') return { kind: 'add-column-constraint', column, constraint: { kind } }
  const value = parseDefault(cursor)
  if (isSequenceCall(value.expression)) return { kind: 'make-serial', column }
  return { kind: 'add-column-constraint', column, constraint: { kind, value } }
}

function parseRedefinition(cursor: Cursor, table: Name, renames: boolean): AlterAction {
  cursor.accept('column')
  const old = renames ? parseName(cursor, 'column', table.text) : undefined
  const { column: definition, constraints } = parseColumnDefinition(cursor)
  if (definition.type.written === '') cursor.refuse(slips.redefinitionWithoutType(), definition.name)
  skipPosition(cursor, table)
  return { kind: 'redefine-column', column: old ?? definition.name, definition, constraints }
}
