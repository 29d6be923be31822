import type { Expression } from '../syntax/expression'
import type { Values, ValuesRow } from '../syntax/query'
import type { Cursor } from './cursor'
import { parseExpression } from './expression'
import { acceptLiteral } from './literals'

export function parseValues(cursor: Cursor): Values {
  const { start } = cursor.advance()
  const rows = cursor.list(parseValuesRow)
  return { kind: 'values', start, end: cursor.end, rows }
}

/** One bracketed row. The comma after it is left for the caller. */
export function parseValuesRow(cursor: Cursor): ValuesRow {
  const { start } = cursor.token
  cursor.skip('row')
  cursor.expect('(')
  const items = cursor.list(parseValue)
  cursor.expect(')')
  return { start, end: cursor.end, items }
}

/** Nearly all of a script is lone literals, which need none of the work that operators do. */
function parseValue(cursor: Cursor): Expression {
  const following = cursor.text.charCodeAt(cursor.token.end)
  const standsAlone = following === 44 || following === 41
  return (standsAlone ? acceptLiteral(cursor) : undefined) ?? parseExpression(cursor)
}
