const timePattern = /^(\d\d?):(\d\d?)(?::(\d\d?)(\.\d{1,9})?)? ?([ap]m)?$/i

/** `HH:MM:SS` and any fraction as it was given, from a clock such as `9:00` or `2:30 PM`. Midnight may be 24:00. */
export function clockOf(text: string): string | undefined {
  const [, hour, minute = '', second = '0', fraction = '', half] = timePattern.exec(text) ?? []
  if (hour === undefined || Number(minute) > 59 || Number(second) > 59 || (half && Number(hour) > 12)) return undefined
  const hours = half ? (Number(hour) % 12) + (/p/i.test(half) ? 12 : 0) : Number(hour)
  const clock = [hours, minute, second].map((part) => String(part).padStart(2, '0')).join(':') + fraction
  return hours < 24 || /^24:00:00(\.0+)?$/.test(clock) ? clock : undefined
}

/** The stored form of a time of day. It has one spelling, and sorts as text. */
export function storedTime(text: string): string | undefined {
  return clockOf(text)?.replace(/\.0+$|(?<=\.\d*)0+$/, '')
}
