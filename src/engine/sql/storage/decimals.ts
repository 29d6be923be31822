import { computedDecimal } from '../../language/resolve/typing'
import type { Sql, Term } from '../base/fragment'
import { type Printer, share, wrap } from '../base/printer'

/** A decimal is stored as text, and the storage would read `5.00` as the integer 5. Other types pass unchanged. */
export function asNumber(term: Term): Term {
  return term.typing.type === 'decimal' ? wrap(term, `CAST(${term.sql} AS REAL)`, { type: 'real' }) : term
}

/** The storage writes a double with 15 significant digits, so reading that back rounds it. */
export function toFifteenDigits(sql: string): string {
  return `CAST(CAST(${sql} AS TEXT) AS REAL)`
}

export function roundedDecimal(value: Sql): Term {
  return wrap(value, toFifteenDigits(value.sql), computedDecimal)
}

/** The text of `value` to the place of the 15th digit of `magnitude`, or NULL if that is NULL. */
function toPlacesOf(value: string, magnitude: string): string {
  const places = `CAST(max(1, 14 - floor(log(max(${magnitude}, 1e-300)))) AS INTEGER)`
  return `printf('%.' || ${places} || 'f', ${value})`
}

/** When near-equal numbers cancel, what remains below the last digit of the largest of them is noise. */
export function withoutNoise(value: string, magnitude: string): string {
  return `CAST(${toPlacesOf(value, magnitude)} AS REAL)`
}

/** A double in decimal grammar. */
export function spelledReal(atom: string): string {
  return `rtrim(rtrim(${toPlacesOf(toFifteenDigits(atom), `abs(${atom})`)}, '0'), '.')`
}

/** A decimal as the user reads it, whether it was stored or computed. */
export function spelledDecimal(term: Term, printer: Printer): Sql {
  if (term.typing.form !== 'computed') return term
  return share(printer, [term], (value) => `iif(typeof(${value}) = 'real', ${spelledReal(value)}, ${value})`)
}

/** Rounds or truncates at a decimal place. Scaling first makes 2.675 round up, though its double lies below it. */
export function atPlaces(operation: 'round' | 'trunc', value: Sql, places: Sql, printer: Printer): Sql {
  const scaled = share(printer, [places], (count) => `pow(10, min(CAST(${count} AS INTEGER), 30))`).sql
  const sql = `(${operation}(${toFifteenDigits(`(${value.sql}) * ${scaled}`)}) / ${scaled})`
  return { sql, pinned: value.pinned || places.pinned }
}
