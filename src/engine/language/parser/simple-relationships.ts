import { usages } from '../../messages/usage'
import { makeToken } from '../lexer/token'
import type {
  AddRelationship,
  ColumnsOf,
  CreateIndex,
  CreateJunction,
  DropIndex,
  DropRelationship,
} from '../syntax/command'
import type { Name } from '../syntax/tree'
import { parseColumnNames, parseName } from './atoms'
import type { Cursor } from './cursor'
import { acceptFlag } from './flags'
import { parseReferentialActions } from './table-constraint'

/** `1:n` and `m:n` are three tokens to the lexer, and one keyword here. */
export function acceptCardinality(cursor: Cursor, word: '1:n' | 'm:n'): boolean {
  const { start, value } = cursor.token
  const last = cursor.peek(2)
  if (`${value}${cursor.peek().key}${last.key}`.toLowerCase() !== word) {
    cursor.want(`${word} relationship`)
    return false
  }
  cursor.consume(makeToken('word', start, last.end, word, word))
  return true
}

function acceptLabel(cursor: Cursor): Name | undefined {
  return cursor.accept('as') ? parseName(cursor, 'new-name') : undefined
}

/** `T.col` or `T.(a, b)`. */
function parseEnd(cursor: Cursor, preposition: string): ColumnsOf {
  cursor.expect(preposition)
  const table = parseName(cursor, 'table')
  cursor.expect('.')
  return {
    table,
    columns: cursor.is('(') ? parseColumnNames(cursor, table) : [parseName(cursor, 'column', table.text)],
  }
}

export function parseAddRelationship(cursor: Cursor): AddRelationship {
  cursor.usage = usages['add relationship']
  cursor.expect('relationship')
  const { start } = cursor.token
  const name = acceptLabel(cursor)
  const parent = parseEnd(cursor, 'from')
  const child = parseEnd(cursor, 'to')
  const flaggedEarly = acceptFlag(cursor, '--create-fk')
  const actions = parseReferentialActions(cursor)
  const ends = { columns: child.columns, parent: parent.table, parentColumns: parent.columns }
  const foreignKey = { kind: 'foreign-key', ...cursor.from(start), name, ...ends, ...actions } as const
  const createColumns = (flaggedEarly ?? acceptFlag(cursor, '--create-fk')) !== undefined
  return { kind: 'add-relationship', child: child.table, foreignKey, createColumns }
}

export function parseCreateJunction(cursor: Cursor): CreateJunction {
  cursor.usage = usages['create relationship']
  cursor.expect('relationship from')
  const from = parseName(cursor, 'table')
  cursor.expect('to')
  const to = parseName(cursor, 'table')
  return { kind: 'create-junction', from, to, name: acceptLabel(cursor) }
}

export function parseDropRelationship(cursor: Cursor): DropRelationship {
  cursor.usage = usages['drop relationship']
  if (!cursor.at('from')) return { kind: 'drop-relationship', target: parseName(cursor, 'relationship') }
  return { kind: 'drop-relationship', target: { parent: parseEnd(cursor, 'from'), child: parseEnd(cursor, 'to') } }
}

function parseIndexed(cursor: Cursor): ColumnsOf {
  cursor.expect('on')
  const table = parseName(cursor, 'table')
  return { table, columns: parseColumnNames(cursor, table) }
}

export function parseAddIndex(cursor: Cursor, unique: boolean): CreateIndex {
  cursor.usage = usages['add index']
  if (unique) cursor.expect('index')
  return { kind: 'create-index', name: acceptLabel(cursor), ...parseIndexed(cursor), unique, ifNotExists: false }
}

export function parseDropIndex(cursor: Cursor): DropIndex {
  cursor.usage = usages['drop index']
  const target = cursor.at('on') ? parseIndexed(cursor) : parseName(cursor, 'index')
  return { kind: 'drop-index', target, ifExists: false }
}
