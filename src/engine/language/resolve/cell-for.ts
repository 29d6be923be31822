import { rowProblems } from '../../messages/rows'
import type { Span } from '../../model/outcome'
import { refuse } from '../../model/refusal'
import type { Column, Table } from '../../model/schema/model'
import { coerce } from '../../model/values/coerce'
import { mentionValue } from '../../model/values/literal'
import type { TypedValue, Value } from '../../model/values/value'

/** The stored form of a value for this column, or a refusal that names them both. */
export function cellFor(table: Table, column: Column, given: TypedValue, span?: Span): Value {
  const value = coerce(given, column.type)
  if (value !== undefined) return value
  return refuse(
    rowProblems.wrongType(table.name, column.name, column.type, mentionValue(given.value, given.type)),
    span,
  )
}
