import type { DatePart } from '../../language/resolve/functions'
import type { Typing } from '../../language/resolve/resolution'
import { temporalType } from '../../language/resolve/typing'
import type { Interval, IntervalUnit } from '../../language/syntax/expression'
import { convert } from './conversions'
import { asNumber } from './decimals'
import { printExpression } from './print-expression'
import { type Printer, share } from './printer'
import { bound, rank, type Sql, type Term } from './term'

/** The stored form of a datetime, up to its seconds. */
export const storedFormat = "'%Y-%m-%dT%H:%M:%S'"

/** A step for the storage's date functions, such as `-3 || ' days'`. */
function modifier(amount: Term, operator: string, unit: IntervalUnit): string {
  const factor = (operator === '-' ? -1 : 1) * (unit === 'week' ? 7 : 1)
  const step = `(${bound(asNumber(amount), rank.product)} * ${factor}) || ' ${unit === 'week' ? 'day' : unit}s'`
  // Without 'floor', a month after 31 January falls in March.
  return unit === 'month' || unit === 'year' ? `${step}, 'floor'` : step
}

/** Moves the clock time, and keeps the fraction and zone that follow it. */
function shiftDatetime(moment: string, modifiers: string): Sql {
  return {
    sql: `strftime(${storedFormat}, substr(${moment}, 1, 19), ${modifiers}) || substr(${moment}, 20)`,
    rank: rank.concat,
  }
}

function shift(moment: Term, modifiers: string, result: Typing, printer: Printer): Sql {
  if (result.type === 'date') return { sql: `date(${moment.sql}, ${modifiers})` }
  if (temporalType(moment.typing) !== 'datetime')
    return { sql: `strftime(${storedFormat}, ${moment.sql}, ${modifiers})` }
  return share(printer, [convert(moment, result, printer)], (atom) => shiftDatetime(atom, modifiers))
}

export function printShift(moment: Term, operator: string, { parts }: Interval, result: Typing, printer: Printer): Sql {
  const amounts = parts.map(({ amount, unit }) => ({ term: printExpression(amount, printer), unit }))
  const modifiers = amounts.map(({ term, unit }) => modifier(term, operator, unit)).join(', ')
  return shift(
    { ...moment, pinned: moment.pinned || amounts.some(({ term }) => term.pinned) },
    modifiers,
    result,
    printer,
  )
}

/** A date moved by a number of days, or the days between two dates. */
export function printDayArithmetic(left: Term, operator: string, right: Term, printer: Printer): Sql {
  const [from, to] = [temporalType(left.typing), temporalType(right.typing)]
  if (from === 'date' && to === 'date') return printDaysBetween(left, right)
  if (from && to)
    return {
      sql: `(unixepoch(${left.sql}, 'subsec') - unixepoch(${right.sql}, 'subsec')) / 86400.0`,
      rank: rank.product,
    }
  const [moment, days] = from ? [left, right] : [right, left]
  return shift(
    { ...moment, pinned: moment.pinned || days.pinned },
    modifier(days, operator, 'day'),
    { type: from ?? to },
    printer,
  )
}

export function printDaysBetween(later: Sql, earlier: Sql): Sql {
  return { sql: `CAST(julianday(date(${later.sql})) - julianday(date(${earlier.sql})) AS INTEGER)` }
}

const secondsPer = { week: 604_800, day: 86_400, hour: 3600, minute: 60, second: 1 }

/** Months and years have no fixed length, and are refused before this. */
export function printSeconds({ parts }: Interval, printer: Printer): string {
  const lengths: Partial<Record<IntervalUnit, number>> = secondsPer
  return parts
    .map(({ amount, unit }) => `${bound(printExpression(amount, printer), rank.product)} * ${lengths[unit]}`)
    .join(' + ')
}

const partFormats: Record<DatePart, string> = {
  year: '%Y',
  quarter: '%m',
  month: '%m',
  week: '%V',
  day: '%d',
  hour: '%H',
  minute: '%M',
  second: '%S',
  dow: '%w',
  isodow: '%u',
  doy: '%j',
  epoch: '%s',
}

export function printDatePart(part: DatePart, moment: Sql): string {
  const number = `CAST(strftime('${partFormats[part]}', ${moment.sql}) AS INTEGER)`
  return part === 'quarter' ? `((${number} + 2) / 3)` : number
}

/** A part of the difference between two moments, which is a number of days. */
export function printDurationPart(part: DatePart, days: Sql): string {
  const seconds = `CAST(round(${bound(days, rank.product)} * 86400) AS INTEGER)`
  if (part === 'hour') return `(${seconds} / 3600 % 24)`
  if (part === 'minute') return `(${seconds} / 60 % 60)`
  if (part === 'second') return `(${seconds} % 60)`
  return part === 'day' ? `(${seconds} / 86400)` : seconds
}

export function printTruncation(part: DatePart, moment: Sql, printer: Printer): Sql | string {
  const truncated = (value: string, steps: string): string => `strftime(${storedFormat}, ${value}, ${steps})`
  switch (part) {
    case 'year':
    case 'month':
    case 'day':
      return truncated(`date(${moment.sql})`, `'start of ${part}'`)
    case 'week':
      return truncated(`date(${moment.sql})`, "'-6 days', 'weekday 1'")
    case 'quarter':
      return share(printer, [moment], (sql) =>
        truncated(`date(${sql})`, `'start of year', (${printDatePart(part, { sql })} * 3 - 3) || ' months'`),
      )
    case 'hour':
      return `strftime('%Y-%m-%dT%H:00:00', ${moment.sql})`
    case 'minute':
      return `strftime('%Y-%m-%dT%H:%M:00', ${moment.sql})`
    default:
      return `strftime(${storedFormat}, ${moment.sql})`
  }
}
