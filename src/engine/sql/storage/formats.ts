import { stringOf, temporalType } from '../../language/resolve/resolution'
import { queryMessages } from '../../messages/query'
import { refuse } from '../../model/outcome'
import { nullTerm, type Sql, type Term } from '../base/fragment'
import { type Printer, share } from '../base/printer'
import { printDatePart } from './calendar'
import { asNumber } from './decimals'
import { printText } from './literals'

/** Prints one piece of a formatted moment, which it gets as an atom. */
type Piece = (moment: string) => string

const months = 'January February March April May June July August September October November December'.split(' ')
const days = 'Sunday Monday Tuesday Wednesday Thursday Friday Saturday'.split(' ')

function code(format: string): Piece {
  return (moment) => `strftime('${format}', ${moment})`
}

function number(format: string, added = 0): Piece {
  return (moment) => `(${code(format)(moment)} + ${added})`
}

function named(names: readonly string[], index: Piece): Piece {
  return (moment) => `('${JSON.stringify(names)}' ->> ${index(moment)})`
}

function abbreviated(piece: Piece): Piece {
  return (moment) => `substr(${piece(moment)}, 1, 3)`
}

export const monthName = named(months, number('%m', -1))
export const dayName = named(days, number('%w'))
const shortYear: Piece = (moment) => `substr(${code('%Y')(moment)}, 3)`
const ordinalDay: Piece = (moment) =>
  `${number('%d')(moment)} || CASE ${number('%d')(moment)} % 20 WHEN 1 THEN 'st' WHEN 2 THEN 'nd' WHEN 3 THEN 'rd' ELSE iif(${number('%d')(moment)} = 31, 'st', 'th') END`

const percentCodes = new Map<string, Piece>(
  Object.entries({
    ...Object.fromEntries([...'YmdHISjpTw%'].map((letter) => [letter, code(`%${letter}`)])),
    y: shortYear,
    c: number('%m'),
    e: number('%d'),
    D: ordinalDay,
    k: number('%H'),
    l: number('%I'),
    h: code('%I'),
    i: code('%M'),
    s: code('%S'),
    r: code('%I:%M:%S %p'),
    v: code('%V'),
    M: monthName,
    b: abbreviated(monthName),
    W: dayName,
    a: abbreviated(dayName),
  }),
)

/** A longer word comes before any that begins it. */
const templateWords = new Map<string, Piece>(
  Object.entries({
    YYYY: code('%Y'),
    YY: shortYear,
    MONTH: monthName,
    MON: abbreviated(monthName),
    MM: code('%m'),
    MI: code('%M'),
    DAY: dayName,
    DY: abbreviated(dayName),
    DDD: code('%j'),
    DD: code('%d'),
    D: number('%w', 1),
    HH24: code('%H'),
    HH12: code('%I'),
    HH: code('%I'),
    SS: code('%S'),
    AM: code('%p'),
    PM: code('%p'),
    IW: code('%V'),
    Q: (sql: string) => printDatePart('quarter', { sql }),
  }),
)
const templatePattern = new RegExp(`(FM)?(${[...templateWords.keys()].join('|')})|"[^"]*"|.`, 'gisu')

function formatOf(name: string, { typing }: Term): string {
  return stringOf(typing) ?? refuse(queryMessages.formatNotLiteral(name), typing.literal)
}

function joinPieces(moment: Term, pieces: readonly Piece[], printer: Printer): Sql {
  return share(printer, [moment], (sql) => {
    const texts = [`substr(date(${sql}), 1, 0)`, ...pieces.map((piece) => piece(sql))]
    return `(${texts.join(' || ')})`
  })
}

function verbatim(text: string, printer: Printer): Piece {
  return () => printText(text, printer).sql
}

/** `date_format`, with codes such as `%Y`. */
export function printDateFormat([moment = nullTerm, format = nullTerm]: readonly Term[], printer: Printer): Sql {
  const pieces = (formatOf('date_format', format).match(/%.|[^%]+/gsu) ?? []).map((part) => {
    if (!part.startsWith('%')) return verbatim(part, printer)
    return percentCodes.get(part.slice(1)) ?? refuse(queryMessages.unknownFormat(part), format.typing.literal)
  })
  return joinPieces(moment, pieces, printer)
}

/** `to_char`, with a template such as `YYYY-MM` or `990.00`. Names and numbers are not padded with spaces. */
export function printToChar([value = nullTerm, format = nullTerm]: readonly Term[], printer: Printer): Sql {
  const template = formatOf('to_char', format)
  const digits = temporalType(value.typing) ? null : /^(?:FM)?([90,G]*)(?:[.D]([90]+))?$/i.exec(template)
  if (digits) return printDigits(value, digits[1] ?? '', digits[2]?.length ?? 0, printer)
  const isNumber = ['int', 'real', 'decimal'].includes(value.typing.type ?? '')
  if (isNumber) refuse(queryMessages.unknownFormat(template), format.typing.literal)
  const pieces = [...template.matchAll(templatePattern)].map(([text, unpadded, word = '']): Piece => {
    const piece = templateWords.get(word.toUpperCase())
    if (!piece && /^[a-su-z]$/i.test(text)) refuse(queryMessages.unknownFormat(template), format.typing.literal)
    if (!piece) return verbatim(text.replaceAll('"', ''), printer)
    if (!/^(mon|day|dy|[ap]m)/i.test(word)) return unpadded ? (sql) => `(${piece(sql)} + 0)` : piece
    if (word === word.toUpperCase()) return (sql) => `upper(${piece(sql)})`
    return word === word.toLowerCase() ? (sql) => `lower(${piece(sql)})` : piece
  })
  return joinPieces(value, pieces, printer)
}

function printDigits(value: Term, whole: string, places: number, printer: Printer): Sql {
  const zeros = whole.replace(/[,G]/gi, '').replace(/^9+/, '').length
  const width = zeros > 1 ? `0${zeros + (places > 0 ? places + 1 : 0)}` : ''
  const format = `%${/[,G]/i.test(whole) ? ',' : width}.${places}f`
  return share(printer, [asNumber(value)], (sql) => `iif(${sql} IS NULL, NULL, printf('${format}', ${sql}))`)
}
