import { unsupported } from '../../messages/syntax-unsupported'
import type { Span } from '../../model/outcome'
import { parseInterval } from '../../model/values/interval'
import type {
  BinaryOperator,
  Call,
  Expression,
  From,
  Join,
  Name,
  NamedSource,
  Query,
  QueryBody,
  Select,
  Source,
} from '../syntax/tree'
import { parseAlias, parseColumnNames, parseNewNames, parseTableName } from './atoms'
import { parseCall } from './call'
import type { Cursor } from './cursor'
import { intervalOf } from './interval'
import { atQuery, continueQuery, parseQuery } from './query'
import { parseCondition, selectAllFrom } from './select'

export function parseFrom(cursor: Cursor): From {
  const { start } = cursor.token
  return parseJoins(cursor, parseSource(cursor), start)
}

export function parseJoins(cursor: Cursor, first: Source, start = first.start): From {
  const joins: Join[] = []
  for (let join = parseJoin(cursor); join; join = parseJoin(cursor)) joins.push(join)
  return { kind: 'from', ...cursor.from(start), first, joins: groupedAtCommas(joins) }
}

/** JOIN binds more tightly than a comma. That matters only to the joins that keep or match the rows on their left. */
function groupedAtCommas(joins: readonly Join[]): Join[] {
  const groups: Join[][] = [[]]
  for (const join of joins) {
    if (join.type === 'comma' && !join.on) groups.push([])
    groups.at(-1)?.push(join)
  }
  return groups.flatMap((group, at) => {
    const [comma, ...later] = group
    const matters = later.some(({ type, natural, using }) => type === 'right' || type === 'full' || natural || using)
    if (at === 0 || !comma || !matters) return group
    const { end } = later.at(-1) ?? comma
    return {
      ...comma,
      end,
      source: { kind: 'from', start: comma.source.start, end, first: comma.source, joins: later },
    }
  })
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

function isSeries(expression: Expression): expression is Call {
  return expression.kind === 'call' && expression.name.text.toLowerCase() === 'generate_series'
}

/** `generate_series(first, last, step)` as the recursive query that counts the same way, and so has the same bounds. */
function seriesQuery(cursor: Cursor, call: Call, column: Name): Query {
  const at: Span = { start: call.start, end: call.end }
  const [first, last, written = { kind: 'number', ...at, text: '1' }, extra] = call.args
  const step = written.kind === 'string' ? intervalOf(written.value, written) : written
  const text =
    step.kind === 'cast' && step.target.type === 'interval' && step.operand.kind === 'string' && step.operand.value
  const size = text ? (parseInterval(text)?.find(Boolean) ?? 0) : step.kind === 'number' ? Number(step.text) : 0
  if (!first || !last || extra || !size) return cursor.unsupported(unsupported('series'), call)

  const name = (word: string): Name => ({ ...at, text: word })
  const read = (word: string): Expression => ({ kind: 'column', ...at, name: name(word) })
  const query = (body: QueryBody): Query => ({ kind: 'query', ...at, ctes: [], body, orderBy: [] })
  const binary = (left: Expression, operator: BinaryOperator, right: Expression): Expression => ({
    kind: 'binary',
    ...at,
    operator,
    left,
    right,
  })
  const typed = (operand: Expression): Expression =>
    text
      ? { kind: 'cast', ...at, operand, target: { ...at, type: 'datetime', written: 'datetime', modifiers: [] } }
      : operand
  const select = (values: readonly Expression[], alias?: Name): Select => ({
    kind: 'select',
    ...at,
    distinct: false,
    items: values.map((expression) => ({ kind: 'item', ...at, expression, alias, text: column.text })),
    groupBy: [],
    windows: [],
  })
  const inRange = (body: Select): Select => {
    const source: Source = { kind: 'named', ...at, name: call.name }
    const where = binary(read('value'), size > 0 ? '<=' : '>=', read('last'))
    return { ...body, from: { kind: 'from', ...at, first: source, joins: [] }, where }
  }
  const counting = query({
    kind: 'compound',
    ...at,
    first: select([typed(first), typed(last)]),
    rest: [{ operator: 'union all', body: inRange(select([binary(read('value'), '+', step), read('last')])) }],
  })
  const ctes = [{ ...at, name: call.name, columns: [name('value'), name('last')], query: counting }]
  return { ...query(inRange(select([read('value')], column))), ctes }
}

/** `SELECT generate_series(…)`, perhaps inside a cast, reads from the series. */
export function withSeriesAsSource(cursor: Cursor, select: Select): Select {
  const [item, other] = select.items
  if (select.from || other || item?.kind !== 'item') return select
  const { expression } = item
  const call = expression.kind === 'cast' ? expression.operand : expression
  if (!isSeries(call)) return select
  const { start, end, name } = call
  const value: Expression = { kind: 'column', start, end, name }
  const first: Source = { kind: 'derived', start, end, query: seriesQuery(cursor, call, name) }
  return {
    ...select,
    items: [{ ...item, expression: expression.kind === 'cast' ? { ...expression, operand: value } : value }],
    from: { kind: 'from', start, end, first, joins: [] },
  }
}
