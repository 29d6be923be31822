import type { Dialect } from '../../../../language/parse'
import { datePartOf } from '../../../../language/resolve/functions'
import { arithmetic, daysBetween, shifted } from './arithmetic'
import { asMoment, cast, convert, isMoment, number, text } from './conversions'
import type { Scope } from './scope'
import { call, nullTerm, type Term, textOf, whole } from './term'

/** The fields of a format, as `strftime`, `to_char` and `date_format` spell them. */
const formatFields: readonly Partial<Record<Dialect, string>>[] = [
  { sqlite: '%Y', postgres: 'YYYY', mysql: '%Y' },
  { postgres: 'YY', mysql: '%y' },
  { postgres: 'FMMonth', mysql: '%M' },
  { postgres: 'Mon', mysql: '%b' },
  { postgres: 'FMDay', mysql: '%W' },
  { postgres: 'Dy', mysql: '%a' },
  { sqlite: '%m', postgres: 'MM', mysql: '%m' },
  { sqlite: '%j', postgres: 'DDD', mysql: '%j' },
  { sqlite: '%d', postgres: 'DD', mysql: '%d' },
  { sqlite: '%H', postgres: 'HH24', mysql: '%H' },
  { sqlite: '%M', postgres: 'MI', mysql: '%i' },
  { sqlite: '%S', postgres: 'SS', mysql: '%s' },
  { sqlite: '%w', mysql: '%w' },
]

function respell(format: string, from: Dialect, to: Dialect): string | undefined {
  if (from === to) return format
  let spelled = ''
  for (let at = 0; at < format.length; ) {
    const field = formatFields.find((candidate) => format.startsWith(candidate[from] ?? '\0', at))
    const letter = format.charAt(at)
    if (field ? !field[to] : (from === 'postgres' ? /[a-z%"\\]/i : /[%"\\]/).test(letter)) return undefined
    spelled += field?.[to] ?? (to === 'postgres' && /\w/.test(letter) ? `"${letter}"` : letter)
    at += field?.[from]?.length ?? 1
  }
  return spelled
}

function formatted(moment: Term, format: string | undefined, from: Dialect, scope: Scope): Term | undefined {
  const { dialect } = scope
  const spelled = format && respell(format, from, dialect)
  if (!spelled) return undefined
  const args = [asMoment(moment, scope), text(spelled, scope)]
  if (dialect === 'sqlite') return call('strftime', args.reverse(), 'text')
  return call(dialect === 'mysql' ? 'date_format' : 'to_char', args, 'text')
}

const partFormats = new Map(
  Object.entries({ year: '%Y', month: '%m', day: '%d', hour: '%H', minute: '%M', second: '%S', dow: '%w', doy: '%j' }),
)

function partOf(part: string | undefined, moment: Term, scope: Scope): Term | undefined {
  if (part && scope.dialect === 'postgres') {
    const value = { sql: `extract(${part} FROM ${convert(moment, 'datetime', scope).sql})` }
    return cast(part === 'second' || part === 'epoch' ? call('floor', [value]) : value, 'int', scope)
  }
  if (part === 'quarter') {
    const month = partOf('month', moment, scope) ?? nullTerm
    return arithmetic(arithmetic(month, '+', whole(2), scope), '/', whole(3), scope)
  }
  const digits = formatted(moment, partFormats.get(part ?? ''), 'sqlite', scope)
  return digits && cast(digits, 'int', scope)
}

const truncations = new Map(
  Object.entries({
    year: '%Y-01-01T00:00:00',
    month: '%Y-%m-01T00:00:00',
    day: '%Y-%m-%dT00:00:00',
    hour: '%Y-%m-%dT%H:00:00',
    minute: '%Y-%m-%dT%H:%M:00',
    second: '%Y-%m-%dT%H:%M:%S',
  }),
)

function truncated(part: string | undefined, moment: Term, scope: Scope): Term | undefined {
  if (part && scope.dialect === 'postgres')
    return call('date_trunc', [text(part, scope), convert(moment, 'datetime', scope)], 'datetime')
  const spelled = formatted(moment, truncations.get(part ?? ''), 'sqlite', scope)
  return spelled && asMoment(spelled, scope)
}

/** Unlike an interval, a modifier runs on from 31 January into March. */
function stepped(moment: Term, count: Term, unit: string, scope: Scope): Term {
  if (unit !== 'month' && unit !== 'year') return shifted(moment, '+', count, unit, scope)
  const daysIn = arithmetic(partOf('day', moment, scope) ?? nullTerm, '-', whole(1), scope)
  const firstDay = shifted(moment, '-', daysIn, 'day', scope)
  return shifted(shifted(firstDay, '+', count, unit, scope), '+', daysIn, 'day', scope)
}

/** A moment followed by modifiers, such as `'+1 day'` and `'start of month'`. */
function modified([first, ...modifiers]: readonly Term[], scope: Scope): Term | undefined {
  // Each modifier may repeat the text before it three times.
  if (modifiers.length > 5) return undefined
  let moment: Term | undefined = asMoment(first ?? text('now', scope), scope)
  for (const modifier of modifiers) {
    const words = textOf(modifier)?.toLowerCase() ?? ''
    const [, count, unit] = /^\+?(-?\d+) (year|month|day|hour|minute|second)s?$/.exec(words) ?? []
    if (!moment) break
    if (count && unit) moment = stepped(moment, number(count), unit, scope)
    else moment = truncated(/^start of (year|month|day)$/.exec(words)?.[1], moment, scope)
  }
  return moment
}

const sqliteResults = new Map(
  Object.entries({ date: 'date', time: 'text', julianday: 'real', unixepoch: 'int', strftime: 'text' } as const),
)

/** Undefined for any other function, and for a call that the dialect has no way to make. */
export function calendarCall(name: string, args: readonly Term[], scope: Scope): Term | undefined {
  const [first = nullTerm, second = nullTerm] = args
  const plus = (term: Term | undefined, amount: number): Term | undefined =>
    term && arithmetic(term, '+', whole(amount), scope)
  if (scope.dialect === 'sqlite') {
    if (sqliteResults.has(name)) return call(name, args, sqliteResults.get(name))
    if (name === 'datetime') return call('strftime', [text('%Y-%m-%dT%H:%M:%S', scope), ...args], 'datetime')
  }
  switch (name) {
    case 'now':
      return { sql: 'CURRENT_TIMESTAMP', type: 'datetime' }
    case 'current_date':
      return { sql: 'CURRENT_DATE', type: 'date' }
    case 'current_time':
    case 'time':
    case 'strftime': {
      const moment = modified(name === 'strftime' ? args.slice(1) : args, scope)
      return moment && formatted(moment, name === 'strftime' ? textOf(first) : '%H:%M:%S', 'sqlite', scope)
    }
    case 'date':
    case 'datetime': {
      const moment = modified(args, scope)
      return moment && convert(moment, name, scope)
    }
    case 'julianday': {
      const moment = modified(args, scope)
      const days = moment && daysBetween(moment, asMoment(text('1970-01-01', scope), scope), scope)
      return days && arithmetic(days, '+', number('2440587.5'), scope)
    }
    case 'datediff':
      return daysBetween(convert(first, 'date', scope), convert(second, 'date', scope), scope)
    case 'extract':
      return partOf(datePartOf(textOf(first)), second, scope)
    case 'date_trunc':
      return truncated(datePartOf(textOf(first)), second, scope)
    case 'dayofyear':
      return partOf('doy', first, scope)
    case 'dayofweek':
      return plus(partOf('dow', first, scope), 1)
    case 'dayname':
    case 'monthname':
      return formatted(first, name === 'dayname' ? '%W' : '%M', 'mysql', scope)
    case 'to_char':
      return isMoment(first.type) ? formatted(first, textOf(second), 'postgres', scope) : undefined
    case 'date_format':
      return formatted(first, textOf(second), 'mysql', scope)
    default:
      return datePartOf(name) && partOf(name, first, scope)
  }
}
