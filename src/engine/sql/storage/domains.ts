import { stringOf, type Typing, temporalType } from '../../language/resolve/resolution'
import { coerce } from '../../model/values/coerce'
import { storedDatetime } from '../../model/values/datetime'
import { canonicalDecimal, numberPattern, plainDecimal } from '../../model/values/numbers'
import type { ColumnType } from '../../model/values/types'
import { bound, rank, type Sql, type Term } from '../base/fragment'
import { type Comparer, type Printer, type Purpose, shallow, share } from '../base/printer'
import { asNumber, toFifteenDigits } from './decimals'
import { printText } from './literals'

/**
 * How some values are compared with each other: as the storage does, as exact decimals, as doubles because one of
 * them is no more than that, as instants, or as truth values.
 */
export type Domain = 'plain' | 'decimal' | 'double' | 'instant' | 'bool'

export function domainOf(typings: readonly Typing[]): Domain {
  if (typings.some(({ type }) => type === 'decimal')) return typings.every(isExactNumber) ? 'decimal' : 'double'
  const types = new Set(typings.map(({ type }) => type))
  if (types.has('bool') && types.has('text')) return 'bool'
  const hasTime =
    types.has('datetime') || (types.has('date') && typings.some((typing) => temporalType(typing) === 'datetime'))
  return hasTime && typings.every(mayBeInstant) ? 'instant' : 'plain'
}

function isExactNumber(typing: Typing): boolean {
  const { type, form } = typing
  return (
    form === 'null' ||
    type === 'int' ||
    (type === 'decimal' && form !== 'computed') ||
    decimalSpelling(typing) !== undefined
  )
}

function decimalSpelling({ literal }: Typing): string | undefined {
  const text = literal?.kind === 'number' ? literal.text : literal?.kind === 'string' ? literal.value.trim() : ''
  return numberPattern.test(text) ? plainDecimal(text) : undefined
}

/** A literal such as '2024-03' is no instant, and compares usefully as text. */
function mayBeInstant(typing: Typing): boolean {
  if (typing.form === 'null' || temporalType(typing)) return true
  return !typing.literal && (typing.type === 'text' || !typing.type)
}

export function comparer(terms: readonly Term[], printer: Printer): Comparer | undefined {
  const domain = domainOf(terms.map(({ typing }) => typing))
  if (domain === 'plain') return undefined
  const hasTwoKeys = domain === 'decimal' || domain === 'instant'
  return { hasTwoKeys, keys: (term, purpose) => keysIn(domain, term, purpose, printer) }
}

function keysIn(domain: Exclude<Domain, 'plain'>, term: Term, purpose: Purpose, printer: Printer): Sql[] {
  const { typing } = term
  switch (domain) {
    case 'bool': {
      const truth = coerce({ value: stringOf(typing) ?? '' }, 'bool')
      return [truth === undefined ? term : { sql: String(truth) }]
    }
    case 'double':
      return [typing.form === 'constant' && !typing.literal ? { sql: toFifteenDigits(term.sql) } : asNumber(term)]
    case 'instant': {
      const stored = storedDatetime(stringOf(typing) ?? '')
      return comparisonKeys(stored ? `'${stored}'` : term.sql, 'datetime').map((sql) => ({ sql }))
    }
    case 'decimal': {
      const spelling = decimalSpelling(typing)
      const value = spelling ? printText(spelling, printer) : term
      const key = (atom: string, index: number): string => comparisonKeys(atom, 'decimal')[index] ?? atom
      const double = { sql: key(value.sql, 0) }
      if (purpose === 'equality') return [double, share(printer, [value], (atom) => key(atom, 1))]
      return [double, spelling ? printText(sortableSpelling(spelling), printer) : sortableDecimal(value, printer)]
    }
  }
}

const mirroredDigits = 'jihgfedcba'

/**
 * Text that sorts as the decimal does, to its last digit: a sign letter, the length of the whole part, then the
 * digits. In a negative number each digit becomes a letter in reverse order.
 */
function sortableDecimal(value: Sql, printer: Printer): Sql {
  return share(printer, [value], (atom) => {
    const [double, digits] = comparisonKeys(atom, 'decimal')
    const magnitude = `printf('%04d', instr(${digits}, '.')) || ${digits}`
    const mirrored = [...mirroredDigits].reduce(
      (sql, letter, digit) => `replace(${sql},${digit},'${letter}')`,
      magnitude,
    )
    const negative = `'n' || ${mirrored} || '~'`
    // The replacements are deep, which matters only beside subqueries.
    const staysInPlace = value.pinned || printer.resolution.selects.size === 1
    return `iif(${double} < 0, ${staysInPlace ? negative : `(${shallow(`SELECT ${negative}`)})`}, 'p' || ${magnitude})`
  })
}

/** What `sortableDecimal` gives for a known value. */
function sortableSpelling(decimal: string): string {
  const canonical = canonicalDecimal(decimal)
  const digits = canonical.replace(/^[-0]+/, '') + (canonical.includes('.') ? '' : '.')
  const magnitude = String(digits.indexOf('.') + 1).padStart(4, '0') + digits
  if (!canonical.startsWith('-')) return `p${magnitude}`
  return `n${magnitude.replace(/\d/g, (digit) => mirroredDigits.charAt(Number(digit)))}~`
}

/** A single value that sorts, and is distinct, as the term is. */
export function singleKey(term: Term, printer: Printer): Sql {
  const domain = domainOf([term.typing])
  if (domain === 'decimal') return sortableDecimal(term, printer)
  if (domain !== 'instant') return asNumber(term)
  return share(printer, [term], (atom) => {
    const [, seconds] = comparisonKeys(atom, 'datetime')
    return { sql: `(unixepoch(${atom}) + 200000000000) || printf('%012.9f', ${seconds})`, rank: rank.concat }
  })
}

/**
 * Lets `pick`, which is min or max in some form, choose among decimals or datetimes and keep the winner's spelling.
 * Each travels behind its key and a space, and the key is trimmed off afterwards.
 */
export function pickByKey(
  terms: readonly Term[],
  typing: Typing,
  printer: Printer,
  pick: (values: Sql[]) => string,
): string {
  const domain = domainOf([typing])
  if (domain !== 'decimal' && domain !== 'instant') return pick(terms.map(asNumber))
  const keyed = terms.map((term) =>
    share(
      printer,
      [term],
      (sql) => `${bound(singleKey({ sql, typing, pinned: term.pinned }, printer))} || ' ' || ${sql}`,
    ),
  )
  return `substr(ltrim(${pick(keyed)}, '0123456789.${mirroredDigits}np~'), 2)`
}

/**
 * What a stored value is compared, sorted, grouped and indexed by. Decimals and datetimes are stored as text in
 * the user's spelling, so they get two keys: a double, then the digits that the double loses, to break ties.
 * An index serves a query only if both print these expressions identically.
 */
export function comparisonKeys(sql: string, type: ColumnType | undefined): string[] {
  if (type === 'decimal') {
    return [`CAST(${sql} AS REAL)`, `rtrim(ltrim(${sql}, '-0') || iif(instr(${sql}, '.'), '', '.'), '0')`]
  }
  return type === 'datetime' ? [`julianday(${sql})`, `CAST(substr(${sql}, 18) AS REAL)`] : [sql]
}
