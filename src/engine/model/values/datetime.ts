import { clockOf } from './time'

const datePattern = /^(\d{4})-(\d\d)-(\d\d)$/
const datetimePattern = /^(\d{4})([-/])(\d\d?)\2(\d\d?)(?:(?:T| +)(\d[\d:.]+(?: ?[ap]m)?) ?(Z|[+-]\d\d(?::?\d\d)?)?)?$/i
const monthLengths = [31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31]

/** True of `YYYY-MM-DD` when the calendar has that day. */
export function isDate(text: string): boolean {
  const parts = datePattern.exec(text)
  if (!parts) return false
  const [year, month, day] = [Number(parts[1]), Number(parts[2]), Number(parts[3])]
  const isLeapDay = month === 2 && day === 29 && year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0)
  return year >= 1 && day >= 1 && (isLeapDay || day <= (monthLengths[month - 1] ?? 0))
}

/** The stored form of an ISO 8601 datetime or a bare date, with or without its zeros. The zone and the fraction are kept. */
export function storedDatetime(text: string): string | undefined {
  const [, year, , month = '', day = '', written, zone = ''] = datetimePattern.exec(text) ?? []
  const date = `${year}-${month.padStart(2, '0')}-${day.padStart(2, '0')}`
  const clock = written === undefined ? '00:00:00' : clockOf(written)
  if (!isDate(date) || !clock || clock >= '24') return undefined
  const storedZone = zone.length > 1 ? offsetOf(zone) : zone.toUpperCase()
  return storedZone === undefined ? undefined : `${date}T${clock}${storedZone}`
}

function offsetOf(zone: string): string | undefined {
  const hours = zone.slice(1, 3)
  const minutes = zone.length > 3 ? zone.slice(-2) : '00'
  return hours > '14' || minutes > '59' ? undefined : `${zone[0]}${hours}:${minutes}`
}

/** The same text for every stored spelling of one instant. No zone means UTC. */
export function instantOf(stored: string): string {
  const { clock, fraction, zone } = momentOf(stored)
  return `${Date.parse(clock + (zone || 'Z'))}${`.${fraction}`.replace(/\.?0*$/, '')}`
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
