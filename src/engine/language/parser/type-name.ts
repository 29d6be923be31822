import { syntaxNotes } from '../../messages/syntax-unsupported'
import { limits } from '../../model/limits'
import type { Span } from '../../model/outcome'
import type { TypeDetails } from '../../model/schema'
import { type ColumnType, columnTypes, typeDefinitions } from '../../model/values/types'
import type { CastTarget, TypeName } from '../syntax/tree'
import { isName, parseText, parseWholeNumber } from './atoms'
import type { Cursor } from './cursor'

const typesBySpelling = new Map(
  columnTypes.flatMap((type) =>
    [type, ...typeDefinitions[type].spellings].map((spelling) => [spelling, type] as const),
  ),
)

/** Longest first, so that a phrase wins over its own beginning. */
const phrases = [...typesBySpelling.keys()].filter((key) => key.includes(' ')).sort((a, b) => b.length - a.length)

export function isTypeWord(word: string): boolean {
  return typesBySpelling.has(word)
}

export function parseTypeName(cursor: Cursor): TypeName {
  const { start } = cursor.token
  const spelling = parseSpelling(cursor)
  const listsMembers = spelling === 'enum' || spelling === 'set'
  const members = listsMembers ? cursor.bracketedList(parseText) : undefined
  const modifiers = cursor.is('(') ? cursor.bracketedList(parseModifier).filter((size) => size !== undefined) : []
  const zone = cursor.skipOneOf('with time zone', 'without time zone', 'with local time zone')
  for (let sign = skipSign(cursor); sign; sign = skipSign(cursor)) {
    if (sign !== 'signed') cursor.note(syntaxNotes.ignored(sign.toUpperCase()))
  }
  const known =
    skipArraySuffix(cursor) || (spelling === 'time' && zone === 'with time zone')
      ? undefined
      : typeOf(spelling, modifiers[0])
  const name = { ...cursor.from(start), written: cursor.text.slice(start, cursor.end), modifiers }
  if (!known) return { ...name, type: 'text', unknown: true }
  if (known === 'serial' && modifiers[0] !== undefined) return { ...name, type: known, first: modifiers[0] }
  return members ? { ...name, type: known, members } : { ...name, type: known }
}

export function parseCastTarget(cursor: Cursor): CastTarget {
  const target = parseTypeName(cursor)
  return /^interval$/i.test(target.written) ? { ...target, type: 'interval', unknown: false } : target
}

/** What the declaration adds to its type. Sizes that no database would take are left out. */
export function detailsOf({
  type,
  modifiers: [size = 0, scale = 0],
  unknown,
  written,
  first,
}: Omit<CastTarget, keyof Span>): TypeDetails {
  if (type === 'serial') return first === undefined || first === 1 ? {} : { start: first }
  if (unknown || size === 0) return {}
  if (type === 'text' && !/bit/i.test(written)) return { length: size }
  return type === 'decimal' && scale <= size && size <= limits.precision ? { precision: size, scale } : {}
}

function parseSpelling(cursor: Cursor): string {
  if (!isName(cursor.token) && !cursor.is('set (')) {
    cursor.want({ role: 'type' })
    cursor.fail()
  }
  const phrase = phrases.find((candidate) => cursor.is(candidate))
  if (phrase) {
    for (const _ of phrase.split(' ')) cursor.advance('type')
    return phrase
  }
  let word = cursor.advance('type')
  while (cursor.is('.') && isName(cursor.peek())) {
    cursor.advance()
    word = cursor.advance('type')
  }
  return word.value.toLowerCase()
}

/** A size, or a word in its place such as MAX. */
function parseModifier(cursor: Cursor): number | undefined {
  if (cursor.skipOneOf('max', '*')) return undefined
  const size = parseWholeNumber(cursor)
  cursor.skipOneOf('char', 'byte')
  return size
}

function skipSign(cursor: Cursor): string | undefined {
  return cursor.skipOneOf('unsigned', 'signed', 'zerofill')
}

/** The lexer reads the `[]` of `text[]` as a quoted name. */
function skipArraySuffix(cursor: Cursor): boolean {
  const { end } = cursor
  while (cursor.token.kind === 'quoted' && /^\[\d*\]$/.test(cursor.text.slice(cursor.end, cursor.token.end))) {
    cursor.advance('type')
  }
  return cursor.end > end
}

function typeOf(spelling: string, size: number | undefined): ColumnType | undefined {
  if (spelling === 'tinyint' && size === 1) return 'bool'
  if (spelling === 'bit' && size !== undefined && size > 1) return 'int'
  return typesBySpelling.get(spelling)
}
