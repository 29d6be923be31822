import { computedTyping, stringOf, type Typing } from '../../language/resolve/resolution'
import { storedDatetime } from '../../model/values/datetime'
import { plainDecimal } from '../../model/values/numbers'
import { infix, rank, type Sql, type Term } from '../base/fragment'
import { type Printer, share, wrap } from '../base/printer'
import { printText } from './literals'

/** A decimal is stored as text, and the storage would read `5.00` as the integer 5. Other types pass unchanged. */
export function asNumber(term: Term): Term {
  return term.typing.type === 'decimal' ? wrap(term, `CAST(${term.sql} AS REAL)`, { type: 'real' }) : term
}

/** The storage writes a double with 15 significant digits, so reading that back rounds it. */
export function toFifteenDigits(sql: string): string {
  return `CAST(CAST(${sql} AS TEXT) AS REAL)`
}

export function roundedDecimal(value: Sql): Term {
  return wrap(value, toFifteenDigits(value.sql), computedTyping)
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
function spelledDecimal(term: Term, printer: Printer): Sql {
  if (term.typing.form !== 'computed') return term
  return share(printer, [term], (value) => `iif(typeof(${value}) = 'real', ${spelledReal(value)}, ${value})`)
}

/** Rounds or truncates at a decimal place. Scaling first makes 2.675 round up, though its double lies below it. */
export function atPlaces(operation: 'round' | 'trunc', value: Sql, places: Sql, printer: Printer): Sql {
  const scaled = share(printer, [places], (count) => `pow(10, min(CAST(${count} AS INTEGER), 30))`).sql
  const sql = `(${operation}(${toFifteenDigits(`(${value.sql}) * ${scaled}`)}) / ${scaled})`
  return { sql, pinned: value.pinned || places.pinned }
}

/** The term in the form of `wanted`, the typing that it shares with the other results of a CASE, UNION or the like. */
export function convert(term: Term, wanted: Typing, printer: Printer): Term {
  const { type, form, literal } = term.typing
  if (form === 'null' || type === wanted.type) return term
  if (wanted.type === 'real') return asNumber(term)
  if (wanted.type === 'decimal' && type !== 'int') {
    const spelling = literal?.kind === 'number' ? plainDecimal(literal.text) : undefined
    return spelling ? { ...printText(spelling, printer), typing: { type: 'decimal' } } : roundedDecimal(term)
  }
  if (wanted.type === 'datetime') {
    const stored = storedDatetime(stringOf(term.typing) ?? '')
    const sql = stored ? printText(stored, printer) : infix(term, '||', { sql: "'T00:00:00'" }, rank.concat)
    return { ...sql, typing: { type: 'datetime' } }
  }
  return term
}

/** The term as an operand of a text operation: what the user would read in a result. */
export function asText(term: Term, printer: Printer): Term {
  if (term.typing.type === 'bool') {
    return wrap(term, `CASE ${term.sql} WHEN 1 THEN 'true' WHEN 0 THEN 'false' END`, { type: 'text' })
  }
  return term.typing.type === 'decimal' ? { ...spelledDecimal(term, printer), typing: { type: 'text' } } : term
}
