import { parseExpression } from '../../language/parse'
import { cellFor } from '../../language/resolve/given-values'
import type { ResultColumn } from '../../language/resolve/resolution'
import { isLiteral, literalValue } from '../../language/syntax/literal'
import type { Expression } from '../../language/syntax/tree'
import { itemOf, selectFrom } from '../../language/table-query'
import { rowProblems } from '../../messages/rows'
import { refuse, reworded, type Span } from '../../model/outcome'
import { type Column, emptySchema, type Table } from '../../model/schema'
import { type TypedValue, type Value, valueTypeOf } from '../../model/values/types'
import { compileQuery } from '../../sql/compile-query'
import type { Draft } from '../history/draft'
import type { Workspace } from '../history/workspace'
import { runQuery } from '../queries/run-query'
import { weightOf } from '../tables/row'
import { computedCell } from './fit'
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
    fallback ??= defaultOf(draft.workspace, table, column)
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
export function typed(value: Value | undefined, { type, isComputed }: Partial<ResultColumn> = {}): TypedValue {
  // Past 15 digits a computed decimal has been rounded, and must not pass for an exact number.
  if (isComputed && /^-?\d{16}/.test(String(value))) return { value: Number(value), type: 'real' }
  return { value: value ?? null, type: type === 'interval' ? 'text' : type && valueTypeOf(type) }
}

/** Works out a default that isn't a literal afresh on each call, since it may read the clock or be random. */
export function evaluator(
  { db, remarks }: Pick<Workspace, 'db' | 'remarks'>,
  table: Table,
  column: Column,
  expression: Expression,
): () => Value {
  if (isLiteral(expression)) return () => cellFor(table, column, literalValue(expression, column.type))
  const query = compileQuery(selectFrom(undefined, [itemOf(expression)]), emptySchema)
  const [result] = query.columns
  return () => {
    const value = [...runQuery(db, query, { warn: remarks.warn })][0]?.[0]
    // `DEFAULT now()` on a date column means today.
    const isToday =
      column.type === 'date' && result?.type === 'datetime' && expression.kind === 'call' && typeof value === 'string'
    return computedCell(
      table,
      column,
      isToday ? { value: value.slice(0, 10), type: 'date' } : typed(value, result),
      remarks,
    )
  }
}

/** What a column holds when it is left out: its default, or NULL. */
export function defaultOf(workspace: Workspace, table: Table, column: Column): () => Value {
  const text = column.default
  if (text === undefined) return () => null
  const explained = <T>(work: () => T): T =>
    reworded(work, (cause) => rowProblems.brokenDefault(table.name, column.name, text, cause))
  const evaluate = explained(() => evaluator(workspace, table, column, parseExpression(text)))
  return () => explained(evaluate)
}
