import type { Literal } from '../syntax/expression'
import type { Cursor } from './cursor'

/** Consumes a literal, with its sign, if one stands here. */
export function acceptLiteral(cursor: Cursor): Literal | undefined {
  const { kind, key, start, end, value } = cursor.token
  let literal: Literal
  if (kind === 'number') literal = { kind, start, end, text: value }
  else if (kind === 'string') literal = { kind, start, end, value }
  else if (kind === 'blob') literal = { kind, start, end, hex: value }
  else if (key === 'null') literal = { kind: 'null', start, end }
  else if (key === 'true' || key === 'false') literal = { kind: 'boolean', start, end, value: key === 'true' }
  else if ((key === '-' || key === '+') && cursor.peek().kind === 'number') {
    cursor.advance()
    const digits = cursor.token
    literal = { kind: 'number', start, end: digits.end, text: key === '-' ? `-${digits.value}` : digits.value }
  } else return undefined
  cursor.advance()
  return literal
}

export function parseWholeNumber(cursor: Cursor): number {
  const { kind, value } = cursor.token
  if (kind === 'number' && /^\d+$/.test(value) && Number.isSafeInteger(Number(value))) {
    return Number(cursor.advance().value)
  }
  cursor.want({ role: 'number' })
  return cursor.fail()
}

/** Double quotes can only mean text where no name could stand, and MySQL's pages write it so. */
export function atText(cursor: Cursor): boolean {
  const { kind, start } = cursor.token
  return kind === 'string' || (kind === 'quoted' && cursor.text[start] === '"')
}

export function parseText(cursor: Cursor): string {
  if (atText(cursor)) return cursor.advance('string').value
  cursor.want({ role: 'text' })
  return cursor.fail()
}

export function writeText(value: string): string {
  return `'${value.replaceAll("'", "''")}'`
}
