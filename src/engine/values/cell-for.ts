import { rowProblems } from '../messages/rows'
import type { Span } from '../outcome'
import { refuse } from '../refusal'
import type { Column, Table } from '../schema/model'
import { coerce } from './coerce'
import { mentionValue } from './literal'
import type { TypedValue, Value } from './value'

/** The stored form of a value for this column, or a refusal that names them both. */
export function cellFor(table: Table, column: Column, given: TypedValue, span?: Span): Value {
  const value = coerce(given, column.type)
  if (value !== undefined) return value
  return refuse(
    rowProblems.wrongType(table.name, column.name, column.type, mentionValue(given.value, given.type)),
    span,
  )
}
