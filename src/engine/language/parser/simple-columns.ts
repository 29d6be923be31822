import { simpleProblems } from '../../messages/syntax-simple'
import { slips } from '../../messages/syntax-slips'
import { usages } from '../../messages/usage'
import { nearestName } from '../../model/names'
import type { Span } from '../../model/outcome'
import { columnTypes } from '../../model/values/types'
import type {
  AlterAction,
  AlterTable,
  ChangeType,
  ColumnConstraint,
  ColumnDefinition,
  CreateTable,
} from '../syntax/command'
import type { Literal, Name, TypeName } from '../syntax/tree'
import { parseName } from './atoms'
import { isNull } from './column-definition'
import { atCommandEnd } from './command-boundary'
import type { Cursor } from './cursor'
import { acceptFlag } from './flags'
import { parseLiteral, withoutSubquery } from './simple-data'
import { stored } from './stored-text'
import { parseCheck } from './table-constraint'
import { parseTypeName } from './type-name'

export function parseSimpleCreateTable(cursor: Cursor): CreateTable {
  cursor.usage = usages['create table']
  const name = parseName(cursor, 'new-name')
  if (!cursor.at('with pk') && atCommandEnd(cursor)) cursor.refuse(simpleProblems.missingKey(name.text), name)
  const { start } = cursor.token
  cursor.expect('with pk')
  const columns = atCommandEnd(cursor) ? [defaultKey(cursor.from(start))] : cursor.list(parseColumn)
  const key = { kind: 'primary-key', ...cursor.from(start), columns: columns.map((column) => column.name) } as const
  return { kind: 'create-table', name, ifNotExists: false, columns, constraints: [key] }
}

function defaultKey(span: Span): ColumnDefinition {
  const type: TypeName = { ...span, type: 'serial', written: 'serial', modifiers: [] }
  return { ...span, name: { ...span, text: 'id' }, type, notNull: false, unique: false }
}

function parseColumn(cursor: Cursor): ColumnDefinition {
  const name = parseName(cursor, 'new-name')
  let column: ColumnDefinition = {
    start: name.start,
    end: name.end,
    name,
    type: parseType(cursor, name),
    notNull: false,
    unique: false,
  }
  for (;;) {
    const { token } = cursor
    const constraint = acceptConstraint(cursor)
    if (!constraint) return { ...column, end: cursor.end }
    if (!('value' in constraint)) column = { ...column, [constraint.kind === 'unique' ? 'unique' : 'notNull']: true }
    else if (column[constraint.kind]) cursor.refuse(slips.repeated(constraint.kind), token)
    else if (constraint.kind === 'check' || !isNull(constraint.value.expression)) {
      column = { ...column, [constraint.kind]: constraint.value }
    }
  }
}

function parseType(cursor: Cursor, column: Name): TypeName {
  if (!cursor.at('(') && cursor.token.kind !== 'invalid') {
    const guess = columnTypes.find((type) => type === cursor.token.key) ?? 'text'
    cursor.refuse(simpleProblems.typeNeedsBrackets(column.text, guess))
  }
  const type = cursor.bracketed(parseTypeName)
  if (type.unknown)
    cursor.refuse(simpleProblems.unknownType(type.written, nearestName(type.written, columnTypes)), type)
  return type
}

function acceptConstraint(cursor: Cursor): ColumnConstraint | undefined {
  if (cursor.acceptClause('not null')) return { kind: 'not-null' }
  if (cursor.accept('unique')) return { kind: 'unique' }
  if (cursor.accept('default')) return { kind: 'default', value: stored(cursor, parseLiteral(cursor)) }
  return cursor.accept('check') ? { kind: 'check', value: withoutSubquery(cursor, parseCheck) } : undefined
}

/** `[to] [table] T:` */
function parseOwner(cursor: Cursor, preposition: string): Name {
  if (cursor.peek().key !== ':') cursor.accept(preposition)
  cursor.accept('table')
  const table = parseName(cursor, 'table')
  cursor.expect(':')
  return table
}

function alter(table: Name, action: AlterAction): AlterTable {
  return { kind: 'alter-table', table, ifExists: false, actions: [action] }
}

export function parseAddColumn(cursor: Cursor): AlterTable {
  cursor.usage = usages['add column']
  const table = parseOwner(cursor, 'to')
  const column = parseColumn(cursor)
  if (cursor.is(',')) cursor.refuse(slips.oneAtATime('column'))
  return alter(table, { kind: 'add-column', column, constraints: [], ifNotExists: false })
}

export function parseDropColumn(cursor: Cursor): AlterTable {
  cursor.usage = usages['drop column']
  const table = parseOwner(cursor, 'from')
  const column = parseName(cursor, 'column', table.text)
  const cascade = acceptFlag(cursor, '--cascade') !== undefined
  return alter(table, { kind: 'drop-column', column, cascade, ifExists: false })
}

export function parseRenameColumn(cursor: Cursor): AlterTable {
  cursor.usage = usages['rename column']
  cursor.expect('column')
  const table = parseOwner(cursor, 'in')
  const column = parseName(cursor, 'column', table.text)
  cursor.expect('to')
  return alter(table, { kind: 'rename-column', column, to: parseName(cursor, 'new-name') })
}

export function parseChangeColumn(cursor: Cursor): AlterTable {
  cursor.usage = usages['change column']
  cursor.expect('column')
  const table = parseOwner(cursor, 'in')
  const column = parseName(cursor, 'column', table.text)
  const type = parseType(cursor, column)
  let conversion: ChangeType['conversion'] = 'careful'
  let onIncompatible: Literal | undefined
  for (;;) {
    const flag = acceptFlag(cursor, '--force-conversion', '--dont-convert', '--on-incompatible')
    if (!flag) return alter(table, { kind: 'change-type', column, type, conversion, onIncompatible })
    if (flag === '--on-incompatible') {
      if (onIncompatible) cursor.refuse(slips.repeated(flag), cursor.previous)
      cursor.skip('=')
      onIncompatible = parseLiteral(cursor)
      continue
    }
    const chosen = flag === '--dont-convert' ? 'raw' : 'force'
    if (conversion !== 'careful' && conversion !== chosen) {
      cursor.refuse(simpleProblems.pickOne('--force-conversion', '--dont-convert'), cursor.previous)
    }
    conversion = chosen
  }
}

function parseTableColumn(cursor: Cursor): { table: Name; column: Name } {
  const table = parseName(cursor, 'table')
  cursor.expect('.')
  return { table, column: parseName(cursor, 'column', table.text) }
}

export function parseAddConstraint(cursor: Cursor): AlterTable {
  cursor.usage = usages['add constraint']
  const constraint = acceptConstraint(cursor) ?? cursor.fail()
  cursor.expect('to')
  const { table, column } = parseTableColumn(cursor)
  return alter(table, { kind: 'add-column-constraint', column, constraint })
}

export function parseDropConstraint(cursor: Cursor): AlterTable {
  cursor.usage = usages['drop constraint']
  const constraint = cursor.acceptClause('not null') ? 'not-null' : cursor.expectOneOf('unique', 'default', 'check')
  cursor.expect('from')
  const { table, column } = parseTableColumn(cursor)
  return alter(table, { kind: 'drop-column-constraint', column, constraint })
}
