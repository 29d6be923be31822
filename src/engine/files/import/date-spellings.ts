export type DateOrder = 'dmy' | 'mdy'

const monthNames = 'january february march april may june july august september october november december'.split(' ')
const weekday = /^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? +/i
const timeAtEnd =
  /(?:T|,? +(?:at )?)(\d{1,2}):(\d\d)(?::(\d\d)(?:[.,](\d{1,9}))?)? ?(?:([ap])\.?m\.?)? ?(Z|UTC|GMT|[+-]\d\d(?::?\d\d)?)?$/i
const yearFirst = /^(\d{4}) ?[-/.年 ] ?(\d{1,2}|[a-z]{3,9}) ?[-/.月 ] ?(\d{1,2})[.日]?$/i
const dayAndName = /^(\d{1,2})(?:st|nd|rd|th|\.)?[-/ ]?(?:of )?([a-z]{3,9})\.?,?[-/ ]?(\d{4})$/i
const nameAndDay = /^([a-z]{3,9})\.?[-/ ](\d{1,2})(?:st|nd|rd|th)?(?:, ?|[-/ ])(\d{4})$/i
const yearLast = /^(\d{1,2})([-/.]) ?(\d{1,2})\2 ?(\d{4})$/
const longestDate = 64

/** ISO for a date whose year comes first or whose month is a name, with its time if it has one. */
export function unambiguousDate(text: string): string | undefined {
  return withTime(text, (date) => {
    const [, year, month, day] = yearFirst.exec(date) ?? []
    if (year) return isoDay(year, month, day)
    const named = dayAndName.exec(date)
    if (named) return isoDay(named[3], named[2], named[1])
    const american = nameAndDay.exec(date)
    return american ? isoDay(american[3], american[1], american[2]) : undefined
  })
}

/** ISO for a date such as 01/02/2024, given which of its numbers is the day. */
export function orderedDate(text: string, order: DateOrder): string | undefined {
  return withTime(text, (date) => {
    const [, first, , second, year] = yearLast.exec(date) ?? []
    return order === 'dmy' ? isoDay(year, second, first) : isoDay(year, first, second)
  })
}

function withTime(text: string, readDay: (date: string) => string | undefined): string | undefined {
  if (text.length > longestDate) return undefined
  const tidy = text.replace(/\s+/g, ' ').trim().replace(weekday, '')
  const time = timeAtEnd.exec(tidy)
  const day = readDay(time ? tidy.slice(0, time.index) : tidy)
  if (!day || !time) return day
  const [, written, minute, second = '00', fraction, half, zone = ''] = time
  const hour = half ? (Number(written) % 12) + (half.toLowerCase() === 'p' ? 12 : 0) : Number(written)
  if (Number(written) > (half ? 12 : 23) || Number(minute) > 59 || Number(second) > 59) return undefined
  return `${day}T${twoDigits(hour)}:${minute}:${second}${fraction ? `.${fraction}` : ''}${isoZone(zone)}`
}

function isoZone(zone: string): string {
  if (!/^[+-]/.test(zone)) return zone && 'Z'
  return `${zone.slice(0, 3)}:${zone.length > 3 ? zone.slice(-2) : '00'}`
}

function isoDay(year = '', month = '', day = ''): string | undefined {
  const number = Number(month) || monthNames.findIndex((name) => month && name.startsWith(month.toLowerCase())) + 1
  const isLeap = Number(year) % 4 === 0 && (Number(year) % 100 !== 0 || Number(year) % 400 === 0)
  const days = [31, isLeap ? 29 : 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31][number - 1] ?? 0
  return Number(day) >= 1 && Number(day) <= days ? `${year}-${twoDigits(number)}-${twoDigits(Number(day))}` : undefined
}

function twoDigits(number: number): string {
  return String(number).padStart(2, '0')
}
