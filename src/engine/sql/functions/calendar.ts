import type { DialectName } from '../../language/lexer/token'
import { unitOf } from '../../language/parser/interval'
import { stringOf } from '../../language/resolve/resolution'
import type { IntervalUnit } from '../../language/syntax/tree'
import { type calendarFunctions, type DatePart, datePartOf } from '../../model/functions/calendar'
import { isMoment } from '../../model/values/types'
import { infix, list, nullTerm, numberTerm, ofType, rank, type Sql, type Term } from '../base/fragment'
import { type Printer, type Spelling, type Spellings, textTerm } from '../base/printer'
import { respelled } from '../exports/formats'
import { dayName, monthName, printDateFormat, printToChar } from '../storage/formats'
import { everywhere, formula, inSqlite, inStorage, named, native } from './spelling'

function part(name: DatePart, added = 0): Spellings {
  return everywhere(([moment = nullTerm], { printer }) => {
    const value = printer.dialect.datePart(name, moment, printer)
    return value && added !== 0 ? infix(value, '+', numberTerm(added), rank.sum) : value
  })
}

const partNamed = (word: Term | undefined): DatePart => datePartOf(word && stringOf(word.typing)) ?? 'year'

/** Unlike an interval, a change runs on from 31 January into March. */
function stepped(moment: Term, count: string, unit: IntervalUnit, printer: Printer): Term {
  const { dialect } = printer
  const result = { type: /hour|minute|second/.test(unit) ? 'datetime' : moment.typing.type } as const
  const shift = (from: Term, operator: '+' | '-', amount: Term, by: IntervalUnit): Term =>
    ofType(dialect.shift(from, operator, [{ amount, unit: by }], result, printer), result.type)
  if (unit !== 'month' && unit !== 'year') return shift(moment, '+', numberTerm(count), unit)
  const daysIn = ofType(
    infix(dialect.datePart('day', moment, printer) ?? nullTerm, '-', numberTerm(1), rank.sum),
    'int',
  )
  return shift(shift(shift(moment, '-', daysIn, 'day'), '+', numberTerm(count), unit), '+', daysIn, 'day')
}

/** A moment followed by SQLite's changes, such as `'+1 day'` and `'start of month'`, in a dialect that has none. */
function changed([first, ...changes]: readonly Term[], printer: Printer): Term | undefined {
  // Each change may repeat the text before it three times.
  if (changes.length > 5) return undefined
  let moment = printer.dialect.operand(first ?? textTerm('now', printer), 'moment', printer)
  for (const change of changes) {
    const words = stringOf(change.typing)?.toLowerCase() ?? ''
    const [, count, unitWord = ''] = /^\+?(-?\d+) (year|month|day|hour|minute|second)s?$/.exec(words) ?? []
    const [unit, start] = [unitOf(unitWord), datePartOf(/^start of (year|month|day)$/.exec(words)?.[1])]
    const truncated = start && printer.dialect.truncate(start, moment, printer)
    if (count && unit) moment = stepped(moment, count, unit, printer)
    else if (truncated) moment = ofType(truncated, 'datetime')
    else return undefined
  }
  return moment
}

/** One of SQLite's own functions. `finish` makes its result elsewhere, out of the changed moment. */
function withChanges(finish: (moment: Term, printer: Printer) => Sql | undefined, own = native): Spellings {
  const elsewhere: Spelling = (args, { printer }) => {
    const moment = changed(args, printer)
    return moment && finish(moment, printer)
  }
  return { ...inSqlite(own), postgres: elsewhere, mysql: elsewhere }
}

const clockTime = withChanges((moment, printer) => respelled(moment, '%H:%M:%S', 'sqlite', printer), named('time'))

/** The format is in the words of `language`. */
function formatting(storage: Spelling, language: DialectName, fixed?: string): Spellings {
  const exported: Spelling = ([moment = nullTerm, format], { printer }) =>
    isMoment(moment.typing.type)
      ? respelled(moment, fixed ?? (format && stringOf(format.typing)), language, printer)
      : undefined
  return { ...everywhere(exported), storage }
}

const strftimeElsewhere: Spelling = ([format = nullTerm, ...rest], { printer }) => {
  const moment = changed(rest, printer)
  return moment && respelled(moment, stringOf(format.typing), 'sqlite', printer)
}

export const calendarSpellings: Record<keyof typeof calendarFunctions, Spellings> = {
  now: { ...everywhere(() => 'CURRENT_TIMESTAMP'), storage: () => "strftime('%Y-%m-%dT%H:%M:%SZ', 'now')" },
  current_date: { ...everywhere(() => 'CURRENT_DATE'), storage: () => "date('now')" },
  current_time: clockTime,
  date: withChanges((moment, printer) => printer.dialect.convert(moment, { type: 'date' }, printer)),
  datetime: withChanges(
    (moment, printer) => printer.dialect.convert(moment, { type: 'datetime' }, printer),
    (args) => `replace(datetime(${list(args)}), ' ', 'T')`,
  ),
  time: clockTime,
  julianday: withChanges((moment, printer) => {
    const epoch = printer.dialect.operand(textTerm('1970-01-01', printer), 'moment', printer)
    return infix(printer.dialect.daysBetween(moment, epoch, printer), '+', numberTerm('2440587.5'), rank.sum)
  }),
  unixepoch: inSqlite(native),
  strftime: { ...inSqlite(native), postgres: strftimeElsewhere, mysql: strftimeElsewhere },
  timediff: inStorage(native),
  datediff: everywhere((args, { printer }) => {
    const { dialect } = printer
    const [later = nullTerm, earlier = nullTerm] = args.map((term) =>
      ofType(dialect.convert(term, { type: 'date' }, printer), 'date'),
    )
    return dialect.daysBetween(later, earlier, printer)
  }),
  extract: everywhere(([word, given = nullTerm], { printer }) =>
    printer.dialect.datePart(partNamed(word), printer.dialect.operand(given, 'moment', printer), printer),
  ),
  date_trunc: everywhere(([word, moment = nullTerm], { printer }) =>
    printer.dialect.truncate(partNamed(word), moment, printer),
  ),
  year: part('year'),
  quarter: part('quarter'),
  month: part('month'),
  day: part('day'),
  hour: part('hour'),
  minute: part('minute'),
  second: part('second'),
  dayofweek: part('dow', 1),
  weekday: part('isodow', -1),
  dayofyear: part('doy'),
  dayname: formatting(formula(dayName), 'mysql', '%W'),
  monthname: formatting(formula(monthName), 'mysql', '%M'),
  last_day: { ...inSqlite((args) => `date(${list(args)}, 'start of month', '+1 month', '-1 day')`), mysql: native },
  to_char: formatting((args, { printer }) => printToChar(args, printer), 'postgres'),
  date_format: formatting((args, { printer }) => printDateFormat(args, printer), 'mysql'),
}
