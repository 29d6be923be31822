import { parseExpression } from '../../language/parse'
import { cellFor } from '../../language/resolve/cell-for'
import type { Expression } from '../../language/syntax/expression'
import { isLiteral, literalValue } from '../../language/syntax/literal'
import { itemOf, selectFrom } from '../../language/table-query'
import type { Database } from '../../model/database'
import { type Column, emptySchema, type Table } from '../../model/schema/model'
import { type ColumnType, valueTypeOf } from '../../model/values/column-type'
import type { TypedValue, Value } from '../../model/values/value'
import { compileQuery } from '../../sql/compile-query'
import { runQuery } from '../queries/run-query'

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
