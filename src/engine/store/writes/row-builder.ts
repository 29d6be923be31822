import { parseExpression } from '../../language/parse'
import { cellFor } from '../../language/resolve/given-values'
import { isLiteral, literalValue } from '../../language/syntax/literal'
import type { Expression } from '../../language/syntax/tree'
import { itemOf, selectFrom } from '../../language/table-query'
import { rowProblems } from '../../messages/rows'
import type { Database } from '../../model/database'
import { refuse, type Span } from '../../model/outcome'
import { type Column, emptySchema, type Table } from '../../model/schema'
import { type ColumnType, type TypedValue, type Value, valueTypeOf } from '../../model/values/types'
import { compileQuery } from '../../sql/compile-query'
import type { Draft } from '../history/draft'
import { runQuery } from '../queries/run-query'
import { weightOf } from '../tables/row'
import { fillerFor } from './generated-values'

/** A cell that was left out, or given as DEFAULT, is undefined. */
export type GivenCells = readonly (Value | undefined)[]

/** Makes whole rows out of values for some `columns`: the rest take their defaults, or fill themselves. */
export function rowBuilder(draft: Draft, table: Table, columns: readonly Column[]): (given: GivenCells) => Value[] {
  const cells = table.columns.map((column) => cellBuilder(draft, table, column))
  const sources = table.columns.map((column) => columns.indexOf(column))
  return (given) => cells.map((build, at) => build(given[sources[at] as number]))
}

export function cellBuilder(draft: Draft, table: Table, column: Column): (given: Value | undefined) => Value {
  const fill = fillerFor(draft, table, column)
  if (fill) return (given) => fill(given ?? null)
  let fallback: (() => Value) | undefined
  return (given) => {
    if (given !== undefined) return given
    fallback ??= defaultOf(draft.db, table, column)
    return fallback()
  }
}

/** Objects share 128 MB of memory, and a value takes about 40 bytes more there than it does in storage. */
const heldBytes = 48_000_000

/** Reads rows that must all be known before the first is written. */
export function holdRows<T extends readonly Value[]>(rows: Iterable<T>, span?: Span): T[] {
  const held: T[] = []
  let bytes = 0
  for (const row of rows) {
    bytes += weightOf(row) + 32 * row.length
    if (bytes > heldBytes) refuse(rowProblems.tooManyRows(), span)
    held.push(row)
  }
  return held
}

/** A cell of a query's result, with the type of its column. */
export function typed(value: Value | undefined, type: ColumnType | undefined): TypedValue {
  return { value: value ?? null, type: type && valueTypeOf(type) }
}

/** Works out a default that isn't a literal afresh on each call, since it may read the clock or be random. */
export function evaluator(db: Database, expression: Expression, target: ColumnType): () => TypedValue {
  if (isLiteral(expression)) return () => literalValue(expression, target)
  const query = compileQuery(selectFrom(undefined, [itemOf(expression)]), emptySchema, { storeAs: [target] })
  const type = query.columns[0]?.type
  return () => {
    const value = [...runQuery(db, query)][0]?.[0]
    // `DEFAULT now()` on a date column means today.
    const isToday = target === 'date' && type === 'datetime' && expression.kind === 'call' && typeof value === 'string'
    return isToday ? { value: value.slice(0, 10), type: 'date' } : typed(value, type)
  }
}

/** What a column holds when it is left out: its default, or NULL. */
export function defaultOf(db: Database, table: Table, column: Column): () => Value {
  if (column.default === undefined) return () => null
  const evaluate = evaluator(db, parseExpression(column.default), column.type)
  return () => cellFor(table, column, evaluate())
}
