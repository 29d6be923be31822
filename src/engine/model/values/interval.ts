/** A length of time. The three parts stay apart, since neither a month nor a day always has the same length. */
export type Interval = readonly [months: number, days: number, seconds: number]

const units = {
  millennium: [12_000, 0, 0],
  century: [1200, 0, 0],
  decade: [120, 0, 0],
  year: [12, 0, 0],
  quarter: [3, 0, 0],
  month: [1, 0, 0],
  week: [0, 7, 0],
  day: [0, 1, 0],
  hour: [0, 0, 3600],
  minute: [0, 0, 60],
  second: [0, 0, 1],
  millisecond: [0, 0, 0.001],
  microsecond: [0, 0, 0.000_001],
} as const satisfies Record<string, Interval>

const shortUnits = {
  y: 'year',
  yr: 'year',
  mon: 'month',
  w: 'week',
  d: 'day',
  h: 'hour',
  hr: 'hour',
  m: 'minute',
  min: 'minute',
  s: 'second',
  sec: 'second',
  ms: 'millisecond',
} as const

/** By every word for a unit, in the singular and the plural. */
export const intervalUnits: ReadonlyMap<string, Interval> = new Map([
  ...Object.entries(units).flatMap(([word, one]) => [[`${word}s`, one] as const, [word, one] as const]),
  ...Object.entries(shortUnits).flatMap(([word, unit]) =>
    (word.length > 1 ? [word, `${word}s`] : [word]).map((each) => [each, units[unit]] as const),
  ),
])

const piece = /\s*(?:([+-]?)(\d+):([0-5]?\d)(?::([0-5]?\d(?:\.\d+)?))?|([+-]?(?:\d+\.?\d*|\.\d+))\s*([a-z]*)),?/gy
const isoForm = /^p(?:([\d.]+)y)?(?:([\d.]+)m)?(?:([\d.]+)w)?(?:([\d.]+)d)?(?:t(.+))?$/

/** Reads `1 year 2 months`, `3 days 04:05:06`, `90 min ago` and `P1Y2M`. A fraction spills into the smaller parts. */
export function parseInterval(written: string): Interval | undefined {
  const [, words = '', ago] = /^@?(.*?)( ago)?$/s.exec(written.trim().toLowerCase()) ?? []
  const text = words
    .replace(isoForm, (_, y = 0, m = 0, w = 0, d = 0, clock = '') => `${y}y ${m}mon ${w}w ${d}d ${clock}`)
    .trim()
  const pieces = [...text.matchAll(piece)]
  if (text === '' || pieces.map(([whole]) => whole).join('') !== text) return undefined
  let [months, days, seconds] = [0, 0, 0]
  for (const [at, [, sign, hour, minute, second = 0, amount, word]] of pieces.entries()) {
    if (hour !== undefined) {
      seconds += (sign === '-' ? -1 : 1) * (Number(hour) * 3600 + Number(minute) * 60 + Number(second))
      continue
    }
    // A bare number counts days before a clock, and seconds at the end.
    const bare = pieces[at + 1]?.[2] ? units.day : at === pieces.length - 1 ? units.second : undefined
    const unit = word ? intervalUnits.get(word) : bare
    if (!unit) return undefined
    const inMonths = unit[0] * Number(amount)
    const wholeMonths = unit[0] > 3 ? Math.round(inMonths) : Math.trunc(inMonths)
    const inDays = unit[1] * Number(amount) + (unit[0] > 3 ? 0 : Number(((inMonths - wholeMonths) * 30).toFixed(9)))
    months += wholeMonths
    days += Math.trunc(inDays)
    seconds += unit[2] * Number(amount) + (inDays - Math.trunc(inDays)) * 86_400
  }
  const signed = (part: number): number => (ago ? -part : part) + 0
  const fits = Math.abs(months) < 2 ** 31 && Math.abs(days) < 2 ** 31 && Math.abs(seconds) < 9e12
  return fits ? [signed(months), signed(days), signed(Number(seconds.toFixed(6)))] : undefined
}
