import { unsupported } from '../../messages/syntax-unsupported'
import type { From, Join, NamedSource, Query, Source } from '../syntax/query'
import { parseCall } from './call'
import type { Cursor } from './cursor'
import { parseAlias, parseColumnNames, parseNewNames, parseTableName } from './names'
import { atQuery, continueQuery, parseQuery } from './query'
import { parseCondition, selectAllFrom } from './select'
import { seriesQuery } from './series'

export function parseFrom(cursor: Cursor): From {
  const { start } = cursor.token
  const first = parseSource(cursor)
  const joins: Join[] = []
  for (let join = parseJoin(cursor); join; join = parseJoin(cursor)) joins.push(join)
  return { kind: 'from', ...cursor.from(start), first, joins }
}

function parseJoin(cursor: Cursor): Join | undefined {
  const { start } = cursor.token
  // After ON, `, b = c` is a comma typed for AND, and no table.
  if (cursor.is(',') && cursor.clause === 'on' && comparisonFollows(cursor)) return undefined
  if (cursor.is('outer join')) cursor.fail()
  const natural = cursor.accept('natural')
  const type = !natural && cursor.accept(',') ? 'comma' : parseJoinType(cursor, natural)
  if (!type) return undefined
  const source = parseSource(cursor)
  const conditional = !natural && !cursor.is('on conflict') && !cursor.is('on duplicate key')
  const on = conditional && (type !== 'comma' || cursor.is('on')) ? parseCondition(cursor, 'on') : undefined
  const using = conditional && !on && type !== 'comma' && cursor.accept('using') ? parseColumnNames(cursor) : undefined
  return { ...cursor.from(start), type, natural, source, on, using }
}

function comparisonFollows(cursor: Cursor): boolean {
  return /^[=<>!]/.test(cursor.peek(cursor.peek(2).key === '.' ? 4 : 2).key)
}

function parseJoinType(cursor: Cursor, required: boolean): Join['type'] | undefined {
  if (cursor.accept('join') || cursor.skip('straight_join')) return 'inner'
  const type = cursor.acceptOneOf('inner', 'left', 'right', 'full', 'cross')
  if (!type) return required ? cursor.fail() : undefined
  if (type !== 'inner' && type !== 'cross') cursor.skip('outer')
  cursor.expect('join')
  return type
}

function parseSource(cursor: Cursor): Source {
  if (cursor.is('lateral (')) cursor.unsupported(unsupported('lateral'))
  const source = cursor.is('(') ? parseBracketedSource(cursor) : parseNamedSource(cursor)
  cursor.clause = 'from'
  return source
}

function parseSeries(cursor: Cursor): Source {
  const call = cursor.nested(() => parseCall(cursor))
  const { alias = call.name, columnAliases } = parseAliases(cursor)
  return { kind: 'derived', ...cursor.from(call.start), query: seriesQuery(cursor, call, alias), alias, columnAliases }
}

function parseNamedSource(cursor: Cursor): Source {
  if (cursor.is('generate_series (')) return parseSeries(cursor)
  const name = parseTableName(cursor)
  if (cursor.is('(') && !cursor.breaksLine()) cursor.unsupported(unsupported('tableFunctions', name.text), name)
  const names = parseAliases(cursor)
  return { kind: 'named', ...cursor.from(name.start), name, ...names }
}

function parseAliases(cursor: Cursor): Pick<NamedSource, 'alias' | 'columnAliases'> {
  const alias = parseAlias(cursor)
  return { alias, columnAliases: alias && cursor.is('(') ? parseNewNames(cursor) : undefined }
}

function parseBracketedSource(cursor: Cursor): Source {
  const { start } = cursor.token
  const inside = cursor.bracketed(() => (atQuery(cursor) ? parseQuery(cursor) : parseInnerFrom(cursor)))
  const names = parseAliases(cursor)
  const span = cursor.from(start)
  if (inside.kind === 'query') return { kind: 'derived', ...span, query: inside, ...names }
  if (!names.alias) return inside.kind === 'from' ? { ...inside, ...span } : inside
  if (inside.kind !== 'from') return { ...inside, ...span, ...names }
  // A join with an alias of its own is a subquery of all its columns.
  const body = { ...selectAllFrom(names.alias, span), from: inside }
  return { kind: 'derived', ...span, query: { kind: 'query', ...span, ctes: [], body, orderBy: [] }, ...names }
}

function parseInnerFrom(cursor: Cursor): Source | Query {
  const from = cursor.nested(() => parseFrom(cursor))
  const { first } = from
  if (from.joins.length > 0) return from
  return first.kind === 'derived' && !first.alias ? continueQuery(cursor, first.query, first.start) : first
}
