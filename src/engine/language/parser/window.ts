import type { FrameBound, WindowSpec } from '../syntax/expression'
import type { Cursor } from './cursor'
import { level, parseAtLevel, parseExpression } from './expression'
import { isName, takeName } from './names'
import { parseOrderBy } from './query'

const frameUnits = ['rows', 'range', 'groups'] as const

export function parseWindowSpec(cursor: Cursor): WindowSpec {
  const { start } = cursor.token
  cursor.expect('(')
  const named = isName(cursor.token) && !['partition', ...frameUnits].includes(cursor.token.key)
  const base = named ? takeName(cursor, 'window') : undefined
  const partitionBy = cursor.acceptClause('partition by') ? cursor.list(parseExpression) : []
  const orderBy = parseOrderBy(cursor)
  const frame = parseFrame(cursor)
  cursor.expect(')')
  return { ...cursor.from(start), base, partitionBy, orderBy, frame }
}

function parseFrame(cursor: Cursor): WindowSpec['frame'] {
  const unit = cursor.acceptOneOf(...frameUnits)
  if (!unit) return undefined
  const between = cursor.accept('between')
  const from = parseBound(cursor)
  if (between) cursor.expect('and')
  const to: FrameBound = between ? parseBound(cursor) : { kind: 'current row' }
  const exclude = cursor.skip('exclude') ? cursor.expectOneOf('no others', 'current row', 'group', 'ties') : undefined
  return { unit, from, to, exclude }
}

function parseBound(cursor: Cursor): FrameBound {
  const kind = cursor.acceptOneOf('unbounded preceding', 'current row', 'unbounded following')
  if (kind) return { kind }
  const offset = parseAtLevel(cursor, level.bits)
  return { kind: cursor.expectOneOf('preceding', 'following'), offset }
}
