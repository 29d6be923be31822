import type { ValueType } from './column-type'

/**
 * One value, in its storage class. In a column:
 *
 * - `int` and `serial` are a bigint, and `bool` is 0n or 1n
 * - `real` is a finite number, never -0
 * - `decimal` is its text as written, and `date` is `YYYY-MM-DD`
 * - `datetime` is `YYYY-MM-DDTHH:MM:SS`, then its fraction and its zone (`Z` or `±HH:MM`) if it was given them
 *
 * A query can also yield a `decimal` as a number or a bigint, after arithmetic.
 */
export type Value = null | bigint | number | string | Uint8Array

/** A value on its way into a column. The type is absent for NULL and where an expression mixes types. */
export interface TypedValue {
  readonly value: Value
  readonly type?: ValueType
}
