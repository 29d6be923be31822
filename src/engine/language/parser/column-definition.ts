import { slips } from '../../messages/syntax-slips'
import { syntaxNotes, unsupported } from '../../messages/syntax-unsupported'
import { wordSet } from '../../model/names'
import type { ColumnDefinition, StoredExpression, TableConstraint } from '../syntax/command'
import type { Expression, Name, TypeName } from '../syntax/tree'
import { atText, isName, parseName, parseQualifiedName, parseText, writeText } from './atoms'
import { atNextCommand } from './command-boundary'
import { Cursor } from './cursor'
import { level, parseAtLevel } from './expression'
import { orSkipped, skipBrackets, skipConstraintOptions } from './ignored-options'
import { stored } from './stored-text'
import { parseCheck, parseReferences } from './table-constraint'
import { parseTypeName } from './type-name'

export interface ColumnWithConstraints {
  readonly column: ColumnDefinition
  /** Those that belong to the table, though written on the column. */
  readonly constraints: readonly TableConstraint[]
}

type Draft = { -readonly [Key in keyof ColumnDefinition]: ColumnDefinition[Key] }

const constraintWords = wordSet('not null default check primary unique references constraint comment')
const attributeWords = wordSet('collate generated auto_increment autoincrement identity comment')

export function parseColumnDefinition(cursor: Cursor): ColumnWithConstraints {
  const name = parseName(cursor, 'new-name')
  const column: Draft = {
    ...cursor.from(name.start),
    name,
    type: parseColumnType(cursor),
    notNull: false,
    unique: false,
  }
  const constraints: TableConstraint[] = []
  for (;;) {
    const { start } = cursor.token
    const label = cursor.skip('constraint') ? parseName(cursor, 'new-name') : undefined
    if (parseConstraint(cursor, column, constraints, start, label)) skipConstraintOptions(cursor)
    else if (!parseAttribute(cursor, column)) {
      if (label) cursor.fail()
      return { column: { ...column, end: cursor.end }, constraints }
    }
  }
}

function parseColumnType(cursor: Cursor): TypeName {
  const typed = isName(cursor.token)
    ? !attributeWords.has(cursor.token.key) && !atNextCommand(cursor)
    : cursor.is('set (')
  if (typed) return withMarkedType(cursor, parseTypeName(cursor))
  cursor.want({ role: 'type' })
  return { ...cursor.from(cursor.previous.start), type: 'text', written: '', modifiers: [], unknown: true }
}

/** An exported script names in a comment the types that its dialect lacks. */
function withMarkedType(cursor: Cursor, type: TypeName): TypeName {
  const marked = /^\s*\/\* ((?:shortid|serial|decimal|text|varchar)(?:\([\d,]+\))?) \*\//.exec(
    cursor.text.slice(cursor.end, cursor.token.start),
  )?.[1]
  return cursor.options.script && marked
    ? { ...parseTypeName(new Cursor(marked)), start: type.start, end: type.end }
    : type
}

function parseConstraint(
  cursor: Cursor,
  column: Draft,
  constraints: TableConstraint[],
  start: number,
  name?: Name,
): boolean {
  const columns = [column.name]
  if (cursor.acceptClause('primary key')) {
    cursor.skipOneOf('asc', 'desc')
    constraints.push({ kind: 'primary-key', ...cursor.from(start), name, columns })
  } else if (cursor.acceptClause('not null')) column.notNull = true
  else if (cursor.accept('unique')) {
    cursor.skip('key')
    if (name) constraints.push({ kind: 'unique', ...cursor.from(start), name, columns })
    else column.unique = true
  } else if (cursor.accept('default')) {
    if (column.default) cursor.refuse(slips.repeated('DEFAULT'), cursor.previous)
    const value = orSkipped(cursor, start, parseDefault, constraintWords)
    if (!value) return true
    if (isSequenceCall(value.expression)) column.type = asSerial(cursor, column.type)
    else if (!isNull(value.expression)) column.default = value
  } else if (cursor.accept('check')) {
    const condition = orSkipped(cursor, start, parseCheck, constraintWords)
    if (!condition) return true
    if (column.check) constraints.push({ kind: 'check', ...cursor.from(start), name, condition })
    else Object.assign(column, { check: condition, checkName: name })
  } else if (cursor.skip('foreign key references') || cursor.accept('references')) {
    constraints.push(parseReferences(cursor, start, name, columns))
  } else return cursor.skip('null')
  return true
}

function parseAttribute(cursor: Cursor, column: Draft): boolean {
  const identity = cursor.skipOneOf('auto_increment', 'autoincrement') ? {} : acceptIdentity(cursor)
  if (identity) {
    column.type = { ...asSerial(cursor, column.type), ...identity }
  } else if (
    cursor.options.computes &&
    (cursor.skip('generated always as') || (cursor.is('as (') && cursor.skip('as')))
  ) {
    cursor.options.computes(column.name, parseCheck(cursor).expression)
    cursor.skipOneOf('stored', 'virtual', 'persistent')
  } else if (cursor.is('generated') || cursor.is('as (')) cursor.unsupported(unsupported('generatedColumns'))
  else if (cursor.skip('binary')) cursor.note(syntaxNotes.ignored('BINARY'))
  else if (cursor.skip('collate')) {
    parseQualifiedName(cursor, 'collation')
    cursor.note(syntaxNotes.collation())
  } else if (cursor.skipOneOf('character set', 'charset')) parseName(cursor, 'collation')
  else if (cursor.skip('comment')) {
    parseText(cursor)
    cursor.note(syntaxNotes.comment())
  } else if (cursor.skip('on update')) {
    parseAtLevel(cursor, level.sign)
    cursor.note(syntaxNotes.onUpdate(column.name.text))
  } else return false
  return true
}

/** `GENERATED … AS IDENTITY` or `IDENTITY`, with their options. */
export function acceptIdentity(cursor: Cursor): { first?: number } | undefined {
  const phrases = ['generated always as identity', 'generated by default as identity', 'identity']
  if (!cursor.skipOneOf(...phrases, 'generated by default on null as identity')) return undefined
  const options = cursor.is('(') ? skipBrackets(cursor) : ''
  const first = Number(/(?:^\(|\bstart(?:\s+with)?)\s*(-?\d+)/i.exec(options)?.[1])
  const step = /(?:,|\bincrement(?:\s+by)?)\s*(-?\d+)/i.exec(options)?.[1] ?? '1'
  if (step !== '1') cursor.note(syntaxNotes.numbering())
  return Number.isSafeInteger(first) ? { first } : {}
}

export function asSerial(cursor: Cursor, type: TypeName): TypeName {
  if (type.written !== '' && !['int', 'serial', 'decimal'].includes(type.type)) {
    cursor.refuse(slips.countingNonInteger(type.written), type)
  }
  return {
    start: type.start,
    end: type.end,
    type: 'serial',
    written: type.written,
    modifiers: type.modifiers,
    first: type.first,
  }
}

export function parseDefault(cursor: Cursor): StoredExpression {
  if (cursor.token.kind === 'quoted' && atText(cursor)) {
    const { start, end, value } = cursor.advance('string')
    return { expression: { kind: 'string', start, end, value }, text: writeText(value) }
  }
  const expression = parseAtLevel(cursor, level.other)
  if (expression.kind !== 'collate') return stored(cursor, expression)
  cursor.note(syntaxNotes.collation())
  return stored(cursor, expression.operand)
}

export function isSequenceCall(expression: Expression): boolean {
  return expression.kind === 'call' && expression.name.text.toLowerCase() === 'nextval'
}

/** `DEFAULT NULL` says what having no default says. */
export function isNull(expression: Expression): boolean {
  return (expression.kind === 'cast' ? expression.operand : expression).kind === 'null'
}
