import type { Dialect } from '../../../language/parse'
import { writeText } from '../../../language/parser/literals'
import { toHex } from '../../../model/values/hex'
import { fullReal } from '../../../model/values/numbers'
import type { Value } from '../../../model/values/value'
import type { ColumnPlan } from './column-plan'

const escapes: Readonly<Record<string, string>> = { '\\': '\\\\', '\n': '\\n', '\r': '\\r', '\0': '\\0', '\x1a': '\\Z' }

/** Command-line clients drop a CR before a line break and stop at NUL, so neither is ever written bare. */
export function textLiteral(text: string, dialect: Dialect): string {
  if (dialect === 'mysql') return writeText(text.replace(/[\\\p{Cc}]/gu, (mark) => escapes[mark] ?? mark))
  if (dialect === 'postgres') {
    const held = text.replaceAll('\0', '␀')
    if (!/[\\\r\n]/.test(held)) return writeText(held)
    return `E${writeText(held.replace(/[\\\r\n]/g, (mark) => escapes[mark] ?? mark))}`
  }
  if (text.includes('\0') || (text.includes('\r') && text.includes('\\r')))
    return `CAST(X'${toHex(new TextEncoder().encode(text))}' AS TEXT)`
  return text.includes('\r') ? `replace(${writeText(text.replaceAll('\r', '\\r'))}, '\\r', char(13))` : writeText(text)
}

export function blobLiteral(hex: string, dialect: Dialect): string {
  return dialect === 'postgres' ? `'\\x${hex}'` : `X'${hex}'`
}

export interface Moment {
  /** To the second, as `YYYY-MM-DDTHH:MM:SS`. */
  readonly clock: string
  readonly fraction: string
  readonly zone: string
}

export function momentOf(stored: string): Moment {
  const [, fraction = '', zone = ''] = /^(?:\.(\d+))?(.*)$/.exec(stored.slice(19)) ?? []
  return { clock: stored.slice(0, 19), fraction, zone }
}

/** Undefined when UTC falls outside the years 1 to 9999. */
export function utcClock({ clock, zone }: Moment): string | undefined {
  const utc = zone ? new Date(clock + zone).toISOString() : clock
  return /^(?!0000)\d{4}-/.test(utc) ? utc.slice(0, 19) : undefined
}

export function datetimeLiteral(stored: string, dialect: Dialect): string {
  if (dialect === 'sqlite') return `'${stored}'`
  const moment = momentOf(stored)
  const keepsZone = dialect === 'postgres' && !/^[+-](1[6-9]|2)/.test(moment.zone)
  const clock = keepsZone ? moment.clock : (utcClock(moment) ?? moment.clock)
  const fraction = moment.fraction && `.${moment.fraction.slice(0, 6)}`
  return `'${clock.replace('T', ' ')}${fraction}${keepsZone ? moment.zone : ''}'`
}

export function cellLiteral(value: Value, { column, asText }: ColumnPlan, dialect: Dialect): string {
  if (value === null) return 'NULL'
  if (value instanceof Uint8Array) return blobLiteral(toHex(value), dialect)
  if (column.type === 'bool' && dialect !== 'sqlite') return value ? 'TRUE' : 'FALSE'
  if (typeof value !== 'string') return typeof value === 'number' ? fullReal(value) : String(value)
  if (column.type === 'datetime') return datetimeLiteral(value, dialect)
  return column.type === 'decimal' && !asText ? value : textLiteral(value, dialect)
}

/** Whatever the text holds, every line of it stays a comment. */
export function comments(notes: Iterable<string>): string {
  return [...new Set(notes)]
    .flatMap((note) => note.split(/\r\n|[\n\r\u2028\u2029]/))
    .map((line) => `-- ${line.replace(/\p{Cc}/gu, ' ').trimEnd()}\n`)
    .join('')
}
