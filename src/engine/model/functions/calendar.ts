import { type FunctionDefinition, optional, repeated, scalar, takes } from './definition'

const { any, moment, text } = takes
const varies = 'clock'
const day = "'2024-02-28'"
/** A moment or 'now', then steps such as '+1 day'. With neither, the clock is read. */
const stepped = [optional(any('moment')), repeated(optional(text('change')))]

const part = (name: string, synonyms?: string[]): FunctionDefinition =>
  scalar([moment()], 'int', [`the ${name} of a moment`, "'2024-02-28 09:30:15'"], { synonyms })

export const calendarFunctions = {
  now: scalar([], 'datetime', ['the present moment, in UTC', ''], {
    synonyms: ['current_timestamp', 'localtimestamp', 'getdate'],
    varies,
  }),
  current_date: scalar([], 'date', ["today's date, in UTC", ''], { synonyms: ['curdate'], varies }),
  current_time: scalar([], 'text', ['the time of day, in UTC', ''], { synonyms: ['curtime'], varies }),
  date: scalar(stepped, 'date', ['the day of a moment, after any changes', `${day}, '+1 day'`]),
  datetime: scalar(stepped, 'datetime', ['a moment, after any changes', "'2024-02-28 09:00:00', '+2 hours'"]),
  time: scalar(stepped, 'text', ['the time of day of a moment', "'2024-02-28 09:30:00'"]),
  julianday: scalar(stepped, 'real', ['a moment as a count of days', day]),
  unixepoch: scalar(stepped, 'any', ['a moment as seconds since 1970', day]),
  strftime: scalar([text('format'), ...stepped], 'text', ['a moment written in a format', `'%d/%m/%Y', ${day}`]),
  timediff: scalar([any('moment'), any('earlier')], 'text', [
    'the years, months, days and time between two moments',
    "'2024-03-01', '2023-01-15'",
  ]),
  datediff: scalar([moment('date'), moment('earlier')], 'int', ['the days between two dates', `'2024-03-01', ${day}`]),
  extract: scalar(
    [text('part'), any('moment')],
    'int',
    ['one part of a moment, such as its year', `year FROM DATE ${day}`],
    {
      synonyms: ['date_part'],
    },
  ),
  date_trunc: scalar([text('part'), moment()], 'datetime', [
    'the start of the year, month, day or other part that a moment is in',
    `'month', DATE ${day}`,
  ]),
  year: part('year'),
  quarter: part('quarter'),
  month: part('month'),
  day: part('day of the month', ['dayofmonth']),
  hour: part('hour'),
  minute: part('minute'),
  second: part('second'),
  dayofweek: scalar([moment('date')], 'int', ['the day of the week, from 1 for Sunday', day]),
  weekday: scalar([moment('date')], 'int', ['the day of the week, from 0 for Monday', day]),
  dayofyear: scalar([moment('date')], 'int', ['the day of the year, from 1', day]),
  dayname: scalar([moment('date')], 'text', ['the English name of the day', day]),
  monthname: scalar([moment('date')], 'text', ['the English name of the month', day]),
  last_day: scalar([moment('date')], 'date', ['the last day of the month that a date is in', "'2024-02-10'"]),
  to_char: scalar([any(), text('format')], 'text', [
    'a moment or a number written to a template',
    `DATE ${day}, 'DD Mon YYYY'`,
  ]),
  date_format: scalar([moment(), text('format')], 'text', ['a moment written in a format', `${day}, '%W %D %b'`]),
}

export const truncationParts = ['year', 'quarter', 'month', 'week', 'day', 'hour', 'minute', 'second'] as const
export const dateParts = [...truncationParts, 'dow', 'isodow', 'doy', 'epoch'] as const
export type DatePart = (typeof dateParts)[number]

export function datePartOf(word: string | undefined): DatePart | undefined {
  const singular = word?.toLowerCase().replace(/s$/, '')
  return dateParts.find((part) => part === singular)
}
