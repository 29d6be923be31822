import { slips } from '../../messages/syntax-slips'
import { unsupported } from '../../messages/syntax-unsupported'
import { intervalUnits } from '../../model/values/interval'
import type { Call, Expression, FrameBound, Name, WindowSpec } from '../syntax/tree'
import { isName, parseName, takeName } from './atoms'
import type { Cursor } from './cursor'
import { level, parseAtLevel, parseExpression } from './expression'
import { atQuery, parseOrderBy } from './query'

type Arguments = Pick<Call, 'args' | 'star' | 'distinct' | 'orderBy'> & { readonly name?: Name }

const trimFunctions = { leading: 'ltrim', trailing: 'rtrim', both: 'trim' } as const

/** At a name that is followed by a bracket. */
export function parseCall(cursor: Cursor): Call {
  const name = takeName(cursor, 'function')
  let inside = cursor.bracketed(() => parseKeywordArguments(cursor, name) ?? parseArguments(cursor, name))
  if (cursor.skip('within group')) inside = { ...inside, orderBy: cursor.bracketed(parseOrderBy) }
  let filter: Expression | undefined
  if (cursor.skip('filter (')) {
    cursor.expect('where')
    filter = parseExpression(cursor)
    cursor.expect(')')
  }
  const over = parseOver(cursor)
  return { kind: 'call', ...cursor.from(name.start), name, ...inside, filter, over }
}

function parseOver(cursor: Cursor): Call['over'] {
  if (!cursor.at('over') || !(cursor.peek().key === '(' || isName(cursor.peek()))) return undefined
  cursor.advance()
  if (cursor.at('(')) return parseWindowSpec(cursor)
  const base = parseName(cursor, 'window')
  return { ...cursor.from(base.start), base, partitionBy: [], orderBy: [] }
}

function parseArguments(cursor: Cursor, name: Name): Arguments {
  if (cursor.at(')')) return { args: [] }
  if (cursor.skip('*')) return { args: [], star: true }
  if (cursor.is('select') && atQuery(cursor)) cursor.refuse(slips.queryAsArgument(name.text))
  const distinct = cursor.skipOneOf('distinct', 'all') === 'distinct' || undefined
  const args = cursor.list(parseExpression)
  if (/^(substring|substr)$/i.test(name.text) && args.length === 1) {
    if (cursor.skip('from')) args.push(parseExpression(cursor))
    else if (cursor.is('for')) args.push({ kind: 'number', start: cursor.end, end: cursor.end, text: '1' })
    if (cursor.skip('for')) args.push(parseExpression(cursor))
    if (cursor.is('similar')) cursor.unsupported(unsupported('patternParts'))
  }
  const orderBy = cursor.is('order') ? parseOrderBy(cursor) : undefined
  if (cursor.skip('separator')) args.push(parseExpression(cursor))
  return { args, distinct, orderBy }
}

function parseKeywordArguments(cursor: Cursor, name: Name): Arguments | undefined {
  switch (name.text.toLowerCase()) {
    case 'extract': {
      const { kind, start, end, value } = cursor.token
      if ((kind !== 'word' && kind !== 'string') || cursor.peek().key === '(') return undefined
      cursor.advance()
      if (kind === 'word' || !cursor.skip(',')) cursor.expect('from')
      return { args: [{ kind: 'string', start, end, value: value.toLowerCase() }, parseExpression(cursor)] }
    }
    case 'timestampdiff': {
      const { start, end, value } = cursor.token
      if (!intervalUnits.has(value.toLowerCase())) return undefined
      cursor.advance()
      cursor.expect(',')
      return { args: [{ kind: 'string', start, end, value: value.toLowerCase() }, ...cursor.list(parseExpression)] }
    }
    case 'overlay':
      return cursor.unsupported(unsupported('overlay'), name)
    case 'position': {
      const sought = parseAtLevel(cursor, level.other)
      cursor.expect('in')
      return { name: { ...name, text: 'instr' }, args: [parseExpression(cursor), sought] }
    }
    case 'trim':
      return parseTrim(cursor, name)
  }
  return undefined
}

function parseTrim(cursor: Cursor, written: Name): Arguments {
  const isColumn = [')', ',', '.', '||'].includes(cursor.peek().key)
  const side = isColumn ? undefined : cursor.skipOneOf('leading', 'trailing', 'both')
  const name = side ? { ...written, text: trimFunctions[side] } : written
  const args = cursor.is('from') ? [] : cursor.list(parseExpression)
  if (args.length < 2 && cursor.skip('from')) args.unshift(parseExpression(cursor))
  return { name, args }
}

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
  const offset = parseAtLevel(cursor, level.other)
  return { kind: cursor.expectOneOf('preceding', 'following'), offset }
}
