import { type Typing, temporalType } from '../../language/resolve/resolution'
import type { Expression, IntervalUnit } from '../../language/syntax/tree'
import type { DatePart } from '../../model/functions/calendar'
import { isMoment } from '../../model/values/types'
import { bound, rank, type Sql, type Term } from '../base/fragment'
import { printExpression } from '../base/print-expression'
import { type IntervalPart, type Printer, share } from '../base/printer'
import { asNumber, convert } from './decimals'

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

export function printShift(
  moment: Term,
  operator: string,
  parts: readonly IntervalPart[],
  result: Typing,
  printer: Printer,
): Sql {
  const modifiers = parts.map(({ amount, unit }) => modifier(amount, operator, unit)).join(', ')
  const pinned = moment.pinned || parts.some(({ amount }) => amount.pinned)
  return shift({ ...moment, pinned }, modifiers, result, printer)
}

/** A date moved by a number of days, or the days between two dates. */
export function printDayArithmetic(left: Term, operator: string, right: Term, printer: Printer): Sql {
  const [from, to] = [temporalType(left.typing), temporalType(right.typing)]
  if (from && to) return printDaysBetween(left, right)
  const [moment, days] = from ? [left, right] : [right, left]
  return shift(
    { ...moment, pinned: moment.pinned || days.pinned },
    modifier(days, operator, 'day'),
    { type: from ?? to },
    printer,
  )
}

export function printDaysBetween(later: Term, earlier: Term): Sql {
  if ([later, earlier].some(({ typing }) => temporalType(typing) === 'datetime'))
    return {
      sql: `(unixepoch(${later.sql}, 'subsec') - unixepoch(${earlier.sql}, 'subsec')) / 86400.0`,
      rank: rank.product,
    }
  return { sql: `CAST(julianday(date(${later.sql})) - julianday(date(${earlier.sql})) AS INTEGER)` }
}

const secondsPer = { week: 604_800, day: 86_400, hour: 3600, minute: 60, second: 1 }

/** Moments are measured in seconds. Months and years have no fixed length, and are refused before this. */
export function printRangeOffset(offset: Expression, key: Term | undefined, printer: Printer): string {
  if (offset.kind !== 'interval')
    return bound(printExpression(offset, printer), rank.product) + (isMoment(key?.typing.type) ? ' * 86400' : '')
  const { parts } = offset
  const lengths: Partial<Record<IntervalUnit, number>> = secondsPer
  return parts
    .map(({ amount, unit }) => `${bound(printExpression(amount, printer), rank.product)} * ${lengths[unit]}`)
    .join(' + ')
}

export const partFormats: Record<DatePart, string> = {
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

export function printTruncation(part: DatePart, moment: Sql, printer: Printer): Sql {
  const truncated = (value: string, steps: string): Sql => ({ sql: `strftime(${storedFormat}, ${value}, ${steps})` })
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
      return { sql: `strftime('%Y-%m-%dT%H:00:00', ${moment.sql})` }
    case 'minute':
      return { sql: `strftime('%Y-%m-%dT%H:%M:00', ${moment.sql})` }
    default:
      return { sql: `strftime(${storedFormat}, ${moment.sql})` }
  }
}
