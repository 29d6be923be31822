import { datePartOf, truncationParts } from '../../language/resolve/functions'
import type { Typing } from '../../language/resolve/resolution'
import { isDays, stringOf } from '../../language/resolve/typing'
import { asNumber, atPlaces, roundedDecimal } from './decimals'
import { domainOf, pickByKey } from './domains'
import { printRemainder } from './print-arithmetic'
import { printDatePart, printDaysBetween, printDurationPart, printTruncation } from './print-calendar'
import { compareTerms } from './print-comparison'
import { dayName, monthName, printDateFormat, printToChar } from './print-format'
import { type Printer, share } from './printer'
import { list, nullTerm, type Sql, type Term } from './term'

/** Prints a call that the storage lacks or would get wrong. A string is an atom; undefined leaves the call as it is. */
type Rewrite = (args: readonly Term[], printer: Printer, result: Typing) => Sql | string | undefined

/** A rewrite that may use each argument several times. */
function formula(write: (...atoms: string[]) => string): Rewrite {
  return (args, printer) => share(printer, args, write)
}

function repeated(text: string, times: string): string {
  return `replace(substr(hex(zeroblob(${times})), 1, max(${times}, 0)), '0', ${text})`
}

function padding(text: string, length: string, fill = "' '"): string {
  return `substr(${repeated(fill, length)}, 1, max(${length} - length(${text}), 0))`
}

/** Joins `piece` for each position `i` of the text, taking the positions in `order`. */
function eachCharacter(text: string, piece: string, order: string): string {
  const positions = `WITH RECURSIVE p(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM p WHERE i < length(${text}))`
  return `(${positions} SELECT group_concat(piece, '') FROM (SELECT ${piece} AS piece FROM p ORDER BY i ${order} LIMIT -1))`
}

function extreme(name: 'min' | 'max'): Rewrite {
  return (args, printer, result) =>
    args.length === 1 ? args[0] : pickByKey(args, result, printer, (values) => `${name}(${list(values)})`)
}

function toPlaces(name: 'round' | 'trunc'): Rewrite {
  return ([value = nullTerm, places], printer, result) => {
    if (result.type === 'decimal')
      return roundedDecimal(atPlaces(name, asNumber(value), places ?? { sql: '0' }, printer))
    // The storage's round takes a negative number of places as none, and its trunc takes no places.
    if (!places || (name === 'round' && !places.sql.startsWith('-'))) return undefined
    const { sql } = atPlaces(name, value, places, printer)
    if (result.type !== 'int') return sql
    return share(
      printer,
      [value, places],
      (whole, count) => `(${whole} - ${whole} % CAST(pow(10, max(0 - ${count}, 0)) AS INTEGER))`,
    )
  }
}

function onNumber(name: string): Rewrite {
  return (args) => `${name}(${list(args.map(asNumber))})`
}

const datePartFunctions = truncationParts.map((part): [string, Rewrite] => [
  part,
  ([moment = nullTerm]) => printDatePart(part, moment),
])

/** Keyed by the function's name in the catalogue. */
export const scalarRewrites: ReadonlyMap<string, Rewrite> = new Map<string, Rewrite>([
  ['round', toPlaces('round')],
  ['trunc', toPlaces('trunc')],
  [
    'abs',
    ([value = nullTerm]) =>
      domainOf([value.typing]) === 'decimal' ? `ltrim(${value.sql}, '-')` : `abs(${asNumber(value).sql})`,
  ],
  ['ceil', onNumber('ceil')],
  ['floor', onNumber('floor')],
  ['json_array', onNumber('json_array')],
  ['json_object', onNumber('json_object')],
  ['mod', ([left = nullTerm, right = nullTerm], printer) => printRemainder(left, right, printer)],
  ['log10', (args) => `log(${list(args)})`],
  ['rand', () => '((random() & 9007199254740991) / 9007199254740992.0)'],

  [
    'left',
    formula((text, count) => `substr(${text}, 1, iif(${count} < 0, max(length(${text}) + ${count}, 0), ${count}))`),
  ],
  [
    'right',
    formula(
      (text, count) => `substr(${text}, 1 + iif(${count} < 0, 0 - ${count}, max(length(${text}) - ${count}, 0)))`,
    ),
  ],
  ['repeat', formula(repeated)],
  ['lpad', formula((text, length, fill) => `substr(${padding(text, length, fill)} || ${text}, 1, max(${length}, 0))`)],
  ['rpad', formula((text, length, fill) => `substr(${text} || ${padding(text, length, fill)}, 1, max(${length}, 0))`)],
  ['starts_with', (args) => `(instr(${list(args)}) = 1)`],
  ['locate', (args) => `instr(${list([...args].reverse())})`],
  [
    'translate',
    formula((text, from, to) => {
      const place = `instr(${from}, substr(${text}, i, 1))`
      return eachCharacter(
        text,
        `iif(${place} = 0 OR ${text} = '', substr(${text}, i, 1), substr(${to}, ${place}, 1))`,
        'ASC',
      )
    }),
  ],
  ['reverse', formula((text) => eachCharacter(text, `substr(${text}, i, 1)`, 'DESC'))],
  [
    'initcap',
    formula((text) => {
      const [letter, isInWord] = [`substr(${text}, i, 1)`, `substr(' ' || ${text}, i, 1) GLOB '[0-9A-Za-zÀ-ӿ]'`]
      return eachCharacter(text, `iif(${isInWord}, lower(${letter}), upper(${letter}))`, 'ASC')
    }),
  ],
  [
    'split_part',
    formula((text, separator, position) => {
      const end = `instr(rest, ${separator})`
      const step = `SELECT i + 1, substr(rest, 1, ${end} - 1), substr(rest, ${end} + length(${separator})) FROM p`
      const parts = `p(i, part, rest) AS (SELECT 0, '', ${text} || ${separator} UNION ALL ${step} WHERE ${separator} <> '' AND ${end})`
      return `(WITH RECURSIVE ${parts} SELECT coalesce((SELECT part FROM p WHERE i = ${position} + 0), substr(${text}, 1, 0)))`
    }),
  ],

  ['coalesce', (args) => (args.length === 1 ? args[0] : undefined)],
  ['greatest', extreme('max')],
  ['least', extreme('min')],
  [
    'nullif',
    ([value = nullTerm, unwanted = nullTerm], printer) => {
      if (domainOf([value.typing, unwanted.typing]) === 'plain') return undefined
      const shared = { ...value, pinned: value.pinned || unwanted.pinned }
      return share(
        printer,
        [shared],
        (sql) => `iif(${compareTerms({ ...value, sql }, '=', unwanted, printer).sql}, NULL, ${sql})`,
      )
    },
  ],

  ['now', () => "strftime('%Y-%m-%dT%H:%M:%SZ', 'now')"],
  ['current_date', () => "date('now')"],
  ['current_time', () => "time('now')"],
  ['datetime', (args) => `replace(datetime(${list(args)}), ' ', 'T')`],
  ['datediff', ([later = nullTerm, earlier = nullTerm]) => printDaysBetween(later, earlier)],
  [
    'extract',
    ([part = nullTerm, moment = nullTerm]) =>
      (isDays(moment.typing) ? printDurationPart : printDatePart)(datePartOf(stringOf(part.typing)) ?? 'year', moment),
  ],
  [
    'date_trunc',
    ([part = nullTerm, moment = nullTerm], printer) =>
      printTruncation(datePartOf(stringOf(part.typing)) ?? 'year', moment, printer),
  ],
  ...datePartFunctions,
  ['dayofweek', ([date = nullTerm]) => `(${printDatePart('dow', date)} + 1)`],
  ['weekday', ([date = nullTerm]) => `(${printDatePart('isodow', date)} - 1)`],
  ['dayofyear', ([date = nullTerm]) => printDatePart('doy', date)],
  ['dayname', formula(dayName)],
  ['monthname', formula(monthName)],
  ['last_day', (args) => `date(${list(args)}, 'start of month', '+1 month', '-1 day')`],
  ['to_char', printToChar],
  ['date_format', printDateFormat],
])
