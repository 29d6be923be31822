import { cellFor } from '../../language/resolve/given-values'
import type { Span } from '../../model/outcome'
import type { Column, Table } from '../../model/schema'
import { canonicalDecimal, exceedsPrecision, placesIn, realAsDecimal, withPlaces } from '../../model/values/numbers'
import { type TypedValue, type Value, valueTypeOf } from '../../model/values/types'
import type { Remarks } from '../history/remarks'

// How a value meets its column's declared size. Places are rounded, and nothing else is ever cut.

export function hasSize({ length, precision }: Column): boolean {
  return length !== undefined || precision !== undefined
}

/** A value in stored form, with exactly the places of its column. */
export function toScale(table: Table, column: Column, value: Value, remarks: Remarks): Value {
  const { scale } = column
  if (scale === undefined || typeof value !== 'string' || placesIn(value) === scale) return value
  const rounded = withPlaces(value, scale)
  if (placesIn(canonicalDecimal(value)) > scale) remarks.count('rounded', table.name, column)
  return rounded
}

export function remarkOnSize(table: Table, column: Column, value: Value, remarks: Remarks): void {
  const { length = Number.POSITIVE_INFINITY, precision, scale = 0 } = column
  if (typeof value !== 'string') return
  // A character may take two UTF-16 units.
  if (value.length > length && (value.length > 2 * length || [...value].length > length))
    remarks.count('tooLong', table.name, column)
  if (precision !== undefined && exceedsPrecision(value, precision, scale)) remarks.count('tooWide', table.name, column)
}

export function fitted(table: Table, column: Column, value: Value, remarks: Remarks): Value {
  const scaled = toScale(table, column, value, remarks)
  remarkOnSize(table, column, scaled, remarks)
  return scaled
}

/** The cell for a value that a query has computed. Unlike a typed one, its fraction is rounded away for an int. */
export function computedCell(table: Table, column: Column, given: TypedValue, remarks: Remarks, span?: Span): Value {
  const { value, type } = given
  const digits =
    value !== null &&
    valueTypeOf(column.type) === 'int' &&
    (type === 'decimal' || type === 'real') &&
    (typeof value === 'number' ? realAsDecimal(value) : String(value))
  if (!digits || placesIn(canonicalDecimal(digits)) === 0) return cellFor(table, column, given, span)
  remarks.count('rounded', table.name, column)
  // A real that lies halfway goes to the even neighbour.
  const whole = type === 'real' && /[02468]\.5$/.test(digits) ? digits.slice(0, -2) : withPlaces(digits, 0)
  return cellFor(table, column, { value: whole, type: 'decimal' }, span)
}
