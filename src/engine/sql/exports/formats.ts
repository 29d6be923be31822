import type { DialectName } from '../../language/lexer/token'
import { call, type Sql } from '../base/fragment'
import { type Printer, textTerm } from '../base/printer'

/** The fields of a format, as `strftime`, `to_char` and `date_format` spell them. */
const formatFields: readonly Partial<Record<DialectName, string>>[] = [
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

interface FormatLanguage {
  /** The characters that begin a field, or that could not be passed on. */
  readonly special: RegExp
  readonly verbatim: (letter: string) => string
  readonly call: (moment: Sql, format: Sql) => Sql
}

const percentCodes = { special: /[%"\\]/, verbatim: String }

const languages: Readonly<Record<DialectName, FormatLanguage>> = {
  sqlite: { ...percentCodes, call: (moment, format) => call('strftime', format, moment) },
  postgres: {
    special: /[a-z%"\\]/i,
    verbatim: (letter) => letter.replace(/\w/, '"$&"'),
    call: (moment, format) => call('to_char', moment, format),
  },
  mysql: { ...percentCodes, call: (moment, format) => call('date_format', moment, format) },
}

function respell(format: string, from: DialectName, to: DialectName): string | undefined {
  // SQLite has had its weeks and ISO days only since version 3.46.
  if (from === to) return /%[Vu]/.test(format) && to === 'sqlite' ? undefined : format
  let spelled = ''
  for (let at = 0; at < format.length; ) {
    const field = formatFields.find((candidate) => format.startsWith(candidate[from] ?? '\0', at))
    const letter = format.charAt(at)
    if (field ? !field[to] : languages[from].special.test(letter)) return undefined
    spelled += field?.[to] ?? languages[to].verbatim(letter)
    at += field?.[from]?.length ?? 1
  }
  return spelled
}

/** A moment written in a format that is in the words of `from`. Undefined if the export's dialect lacks a field. */
export function respelled(
  moment: Sql,
  format: string | undefined,
  from: DialectName,
  printer: Printer,
): Sql | undefined {
  const { name } = printer.dialect
  const spelled = format && name !== 'storage' && respell(format, from, name)
  return spelled ? languages[name].call(moment, textTerm(spelled, printer)) : undefined
}
