import { type FunctionDefinition, optional, repeated, scalar, takes } from './definition'

const { any, clock, moment, number, text, whole } = takes
const varies = 'clock'
const day = "'2024-02-28'"
/** A moment or 'now', then steps such as '+1 day'. With neither, the clock is read. */
const stepped = [optional(clock()), repeated(optional(text('change')))]
const dayParts = [whole('year'), whole('month'), whole('day')]
const clockParts = [whole('hour'), whole('minute'), number('second')]

const part = (name: string, of = moment, synonyms?: string[]): FunctionDefinition =>
  scalar([of()], 'int', [`the ${name} of a moment`, "'2024-02-28 09:30:15'"], { synonyms })

export const calendarFunctions = {
  now: scalar([], 'datetime', ['the present moment, in UTC', ''], {
    synonyms: ['current_timestamp', 'localtimestamp', 'getdate'],
    varies,
  }),
  current_date: scalar([], 'date', ["today's date, in UTC", ''], { synonyms: ['curdate'], varies }),
  current_time: scalar([], 'time', ['the time of day, in UTC', ''], { synonyms: ['curtime'], varies }),
  date: scalar(stepped, 'date', ['the day of a moment, after any changes', `${day}, '+1 day'`]),
  datetime: scalar(stepped, 'datetime', ['a moment, after any changes', "'2024-02-28 09:00:00', '+2 hours'"]),
  time: scalar(stepped, 'time', ['the time of day of a moment', "'2024-02-28 09:30:00'"]),
  julianday: scalar(stepped, 'real', ['a moment as a count of days', day]),
  unixepoch: scalar(stepped, 'int', ['a moment as seconds since 1970', day]),
  strftime: scalar([text('format'), ...stepped], 'text', ['a moment written in a format', `'%d/%m/%Y', ${day}`]),
  timediff: scalar([clock(), clock('earlier')], 'text', [
    'the years, months, days and time between two moments',
    "'2024-03-01', '2023-01-15'",
  ]),
  datediff: scalar([moment('date'), moment('earlier')], 'int', ['the days between two dates', `'2024-03-01', ${day}`]),
  age: scalar([optional(moment()), moment('earlier')], 'interval', [
    'the years, months and days since a date, until today or the date before it',
    `${day}, '2000-05-10'`,
  ]),
  timestampdiff: scalar([text('unit'), moment('earlier'), moment()], 'int', [
    'the whole units from one moment to another',
    `month, '2023-01-15', ${day}`,
  ]),
  make_date: scalar(dayParts, 'date', ['the date with these parts', '2024, 2, 28']),
  make_time: scalar(clockParts, 'time', ['the time of day with these parts', '9, 30, 0']),
  make_timestamp: scalar([...dayParts, ...clockParts], 'datetime', [
    'the moment with these parts',
    '2024, 2, 28, 9, 30, 0',
  ]),
  to_date: scalar([text(), text('format')], 'date', [
    'the date that text spells, read by a template',
    "'28/02/2024', 'DD/MM/YYYY'",
  ]),
  to_timestamp: scalar([text(), optional(text('format'))], 'datetime', [
    'the moment that text spells, read by a template, or the one so many seconds after 1970',
    "'28 Feb 2024 09:30', 'DD Mon YYYY HH24:MI'",
  ]),
  str_to_date: scalar([text(), text('format')], 'datetime', [
    'the moment that text spells, read by a format',
    "'28/02/2024', '%d/%m/%Y'",
  ]),
  extract: scalar(
    [text('part'), clock()],
    'decimal',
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
  day: part('day of the month', moment, ['dayofmonth']),
  hour: part('hour', clock),
  minute: part('minute', clock),
  second: part('second', clock),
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
  date_format: scalar([clock(), text('format')], 'text', ['a moment written in a format', `${day}, '%W %D %b'`]),
}

export const truncationParts = ['year', 'quarter', 'month', 'week', 'day', 'hour', 'minute', 'second'] as const
export const timeParts = ['hour', 'minute', 'second', 'millisecond', 'microsecond', 'epoch'] as const
export const intervalParts = ['year', 'month', 'day', ...timeParts] as const
export const dateParts = [
  ...intervalParts,
  'quarter',
  'week',
  'dow',
  'isodow',
  'doy',
  'isoyear',
  'decade',
  'century',
  'millennium',
] as const
export type DatePart = (typeof dateParts)[number]

export function datePartOf(word: string | undefined): DatePart | undefined {
  const singular = word?.toLowerCase().replace(/s$/, '')
  return dateParts.find((part) => part === singular)
}
