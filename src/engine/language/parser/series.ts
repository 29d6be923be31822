import { unsupported } from '../../messages/syntax-unsupported'
import type { Span } from '../../model/outcome'
import type { BinaryOperator, Call, Expression, Name } from '../syntax/expression'
import type { Query, QueryBody, Select, Source } from '../syntax/query'
import type { Cursor } from './cursor'
import { intervalFromText } from './interval'

function isSeries(expression: Expression): expression is Call {
  return expression.kind === 'call' && expression.name.text.toLowerCase() === 'generate_series'
}

/** `generate_series(first, last, step)` as the recursive query that counts the same way, and so has the same bounds. */
export function seriesQuery(cursor: Cursor, call: Call, column: Name): Query {
  const at: Span = { start: call.start, end: call.end }
  const [first, last, written = { kind: 'number', ...at, text: '1' }, extra] = call.args
  const step = written.kind === 'string' ? intervalFromText(cursor, written) : written
  const amount = step.kind === 'interval' ? step.parts[0]?.amount : step
  const size = amount?.kind === 'number' ? Number(amount.text) : 0
  if (!first || !last || extra || !size) return cursor.unsupported(unsupported('series'), call)

  const name = (text: string): Name => ({ ...at, text })
  const read = (text: string): Expression => ({ kind: 'column', ...at, name: name(text) })
  const query = (body: QueryBody): Query => ({ kind: 'query', ...at, ctes: [], body, orderBy: [] })
  const binary = (left: Expression, operator: BinaryOperator, right: Expression): Expression => ({
    kind: 'binary',
    ...at,
    operator,
    left,
    right,
  })
  const typed = (operand: Expression): Expression =>
    step.kind === 'interval'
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
