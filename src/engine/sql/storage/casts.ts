import { castLiteral } from '../../language/resolve/given-values'
import type { TypeName } from '../../language/syntax/tree'
import { type ColumnType, isNumeric, valueTypeOf } from '../../model/values/types'
import { infix, rank, type Sql, type Term } from '../base/fragment'
import { printValue } from '../base/print-expression'
import { type Printer, share } from '../base/printer'
import { storedFormat } from './calendar'
import { asNumber, asText, atPlaces, convert, spelledReal } from './decimals'
import { printText } from './literals'
import { raiseSignal } from './signals'

export function printCast(term: Term, target: TypeName, printer: Printer): Sql {
  const { literal } = term.typing
  const known = literal && castLiteral(literal, target)
  const { type, modifiers } = target
  if (type === 'decimal') {
    const decimal = known === undefined ? toDecimal(term, printer) : printValue(known, printer)
    return modifiers.length > 0
      ? toScale({ ...decimal, typing: { type }, pinned: term.pinned }, modifiers[1] ?? 0, printer)
      : decimal
  }
  const value: Term =
    known === undefined ? term : { ...printValue(known, printer), typing: { type: valueTypeOf(type) } }
  switch (type) {
    case 'int':
    case 'serial':
      return { sql: `CAST(${value.sql} AS INTEGER)` }
    case 'real':
      return { sql: `CAST(${value.sql} AS REAL)` }
    case 'blob':
      return { sql: `CAST(${value.sql} AS BLOB)` }
    case 'text':
      return literal?.kind === 'number' && term.typing.type === 'real' && !/e/i.test(literal.text)
        ? printText(literal.text, printer)
        : { sql: `CAST(${asText(value, printer).sql} AS TEXT)` }
    case 'bool':
      return toBool(value, printer)
    case 'date':
    case 'datetime':
      return toTemporal(value, type, printer)
    case 'shortid':
      return checked(value, type, printer, (text) => [
        `length(${text}) BETWEEN 10 AND 12 AND ${text} NOT GLOB '*[^1-9A-HJ-NP-Za-km-z]*'`,
        `CAST(${text} AS TEXT)`,
      ])
  }
}

/** A conversion that stops the query at the first value for which its test fails. */
function checked(
  term: Sql,
  type: ColumnType,
  printer: Printer,
  rule: (atom: string) => [test: string, result: string],
): Sql {
  return share(printer, [term], (atom) => {
    const [test, result] = rule(atom)
    return `CASE WHEN ${atom} IS NULL THEN NULL WHEN ${test} THEN ${result} ELSE ${raiseSignal('cast', type, atom)} END`
  })
}

function toDecimal(term: Term, printer: Printer): Sql {
  const { type } = term.typing
  if (type === 'decimal' || type === 'int' || type === 'bool') return term
  return checked(term, 'decimal', printer, (value) => {
    const text = `trim(${value})`
    const isPlain = `${text} NOT GLOB '*[^0-9.-]*' AND ltrim(${text}, '-') GLOB '[0-9]*' AND ${text} NOT GLOB '*.'`
    const spelled = spelledReal(`CAST(${value} AS REAL)`)
    // The comparison converts the text too, but only if all of it spells a number.
    const isNumber = `CAST(${value} AS NUMERIC) = ${value} AND abs(CAST(${value} AS REAL)) < 9e999`
    return [isNumber, `iif(typeof(${value}) <> 'real' AND ${isPlain}, ${text}, ${spelled})`]
  })
}

/** `CAST(x AS decimal(10, 2))` is how many courses round. */
function toScale(decimal: Term, scale: number, printer: Printer): Sql {
  const places = Math.min(scale, 30)
  const rounded = atPlaces('round', asNumber(decimal), { sql: String(places) }, printer)
  return share(printer, [rounded], (value) => `iif(${value} IS NULL, NULL, printf('%.${places}f', ${value} + 0.0))`)
}

function toBool(term: Term, printer: Printer): Sql {
  const { type } = term.typing
  if (type === 'bool') return term
  if (isNumeric(type)) return infix(asNumber(term), '<>', { sql: '0' }, rank.comparison)
  return checked(term, 'bool', printer, (value) => {
    const [word, isNumber] = [`lower(trim(${value}))`, `typeof(${value}) IN ('integer', 'real')`]
    return [
      `${isNumber} OR ${word} IN ('true', 't', '1', 'false', 'f', '0')`,
      `iif(${isNumber}, ${value} <> 0, ${word} IN ('true', 't', '1'))`,
    ]
  })
}

function toTemporal(term: Term, type: 'date' | 'datetime', printer: Printer): Sql {
  if (term.typing.type === type) return term
  if (term.typing.type === 'date') return convert(term, { type }, printer)
  if (term.typing.type === 'datetime') return { sql: `date(${term.sql})` }
  return checked(term, type, printer, (value) => {
    const text = `trim(${value})`
    const day = `substr(${text}, 1, 10)`
    // The storage reads 30 February as 1 or 2 March, which then differs from what was written.
    const isValid = `date(${day}) = ${day} AND ${day} >= '0001' AND julianday(${text}) IS NOT NULL AND substr(${text}, 12, 2) <> '24'`
    if (type === 'date') return [isValid, `date(${text})`]
    const kept = `${day} || 'T' || upper(replace(substr(${text}, 12), ' ', ''))`
    return [isValid, `iif(${text} GLOB '??????????[T ]??:??:??*', ${kept}, strftime(${storedFormat}, ${text}))`]
  })
}
