import { slips } from '../../messages/syntax-slips'
import type { Call, Expression, Name } from '../syntax/expression'
import type { Cursor } from './cursor'
import { level, parseAtLevel, parseExpression } from './expression'
import { isName, parseName, takeName } from './names'
import { atQuery, parseOrderBy } from './query'
import { parseWindowSpec } from './window'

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
    case 'position': {
      const sought = parseAtLevel(cursor, level.order)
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
