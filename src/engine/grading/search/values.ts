import type { Column } from '../../model/schema'
import { coerce } from '../../model/values/coerce'
import { storedDatetime } from '../../model/values/datetime'
import { canonicalDecimal, exceedsPrecision, placesIn, withPlaces } from '../../model/values/numbers'
import { storedTime } from '../../model/values/time'
import { isNumeric, shortidAlphabet, type Value, type ValueType, valueTypeOf } from '../../model/values/types'
import type { Clues, Constant } from './clues'

/** The values worth trying in a column. */
export interface Pool {
  /** The queries' constants, and values that match their patterns. */
  readonly hits: readonly Value[]
  readonly neighbours: readonly Value[]
  /** The template's, and some plain ones. */
  readonly usual: readonly Value[]
}

/** As text, which the column's type then reads or turns down. */
interface Maker {
  readonly plain: readonly string[]
  /** A different value for each `n`. */
  readonly nth: (n: number) => string
  readonly around: (constants: readonly Constant[], clues: Clues) => { hits: string[]; neighbours: string[] }
}

const numbersIn = (constants: readonly Constant[]): number[] =>
  constants.flatMap(({ text }) => (/\d/.test(text) && Math.abs(Number(text)) < 1e12 ? Number(text) : []))

function numbers(plain: readonly number[], steps: readonly number[]): Maker {
  const spell = (value: number): string => String(Number((steps.length > 1 ? value : Math.round(value)).toFixed(6)))
  return {
    plain: plain.map(String),
    nth: String,
    around: (constants) => {
      const written = numbersIn(constants)
      const few = written.slice(0, 3)
      // The edge of `price * 1.2 > 30`, or of a sum, lies at none of its constants.
      const combined = few.flatMap((a) => few.flatMap((b) => (a > b ? [a - b, a + b, a * b, a / b] : [])))
      const near = written.flatMap((value) => [...steps.flatMap((step) => [value - step, value + step]), value / 2])
      return {
        hits: constants.map(({ text }) => text),
        neighbours: [...near, ...combined.filter((value) => Math.abs(value) < 1e9)].map(spell),
      }
    },
  }
}

const letters = (n: number): string =>
  (n > 26 ? letters(Math.floor((n - 1) / 26)) : '') + String.fromCharCode(65 + ((n - 1) % 26))

function textsAround(constants: readonly Constant[], { foldsCase }: Clues): ReturnType<Maker['around']> {
  // LIKE ignores case here and not elsewhere, so the filler is no letter that a pattern has in either case.
  const all = constants.map(({ text }) => text.toLowerCase()).join('')
  const filler = [...'xzqjkw'].find((letter) => !all.includes(letter)) ?? '7'
  const [hits, neighbours] = [[] as string[], [] as string[]]
  const cores: string[] = []
  for (const { text, isNumber } of constants) {
    const length = Number(text)
    if (isNumber && Number.isInteger(length) && length > 0 && length <= 100)
      neighbours.push(...[length - 1 || 1, length, length + 1].map((size) => 'M'.padEnd(size, filler)))
    if (isNumber) continue
    const filled = (wild: string): string => text.replaceAll('_', filler).replaceAll('%', wild)
    const core = text.includes('%') ? filled('') : text
    hits.push(core, filled(filler))
    cores.push(core)
    neighbours.push(core + filler, filler + core, filler + core + filler, core.slice(0, -1) || `1${filler}`)
    if (foldsCase)
      neighbours.push(
        core.toUpperCase(),
        core.toLowerCase(),
        core.replace(/./, (first) => first.toUpperCase()),
      )
  }
  if (all.includes('%'))
    hits.push(...cores.slice(0, 3).flatMap((a) => cores.slice(0, 3).flatMap((b) => (a === b ? [] : a + b))))
  return { hits, neighbours }
}

const [second, hour, day] = [1_000, 3_600_000, 86_400_000]
const someDay = Date.UTC(2024, 2, 4)

function monthsLater(instant: number, months: number): number {
  const date = new Date(instant)
  return date.setUTCMonth(date.getUTCMonth() + months)
}

/** The instants that constants may stand for: themselves, the ends of a year or a month, or some time from another. */
function instantsOf(constants: readonly Constant[], { readsClock }: Clues): number[] {
  const texts = constants.map(({ text }) => text.replace(/^%|-?%$/g, ''))
  const written = texts.flatMap((text) => {
    const stored = storedDatetime(text) ?? storedDatetime(`${text}-01`)
    return stored ? Date.parse(`${stored.slice(0, 19)}Z`) : []
  })
  const counts = texts.flatMap((text) => /^[-+]?(\d{1,4})(?:$|[- ][a-z]|-$)/i.exec(text)?.[1] ?? []).map(Number)
  const years = counts.filter((count) => count >= 1900 && count <= 2200).map((year) => Date.UTC(year, 0, 1))
  const months = texts.filter((text) => /^\d{4}-\d\d$/.test(text)).map((text) => Date.parse(`${text}-01`))
  const small = counts.filter((count) => count < 1900).slice(0, 4)
  const inYears = (years.length > 0 ? years : [Date.UTC(2024, 0, 1)]).flatMap((year) =>
    small.flatMap((count) => (count >= 1 && count <= 12 ? monthsLater(year, count - 1) : [])),
  )
  const origins = readsClock ? [Math.floor(Date.now() / day) * day] : written.slice(0, 2)
  const shifted = small.flatMap((count) => [
    ...origins.flatMap((from) => [
      from - count * day,
      from + count * day,
      monthsLater(from, -count),
      monthsLater(from, -12 * count),
    ]),
    someDay + count * day,
    ...(count <= 31 ? [Date.UTC(2024, 2, count), someDay + count * hour] : []),
  ])
  const lastDays = [
    ...years.map((year) => monthsLater(year, 12)),
    ...[...months, ...inYears].map((month) => monthsLater(month, 1)),
  ]
  return [...written, ...years, ...inYears, ...lastDays.map((next) => next - day), ...origins, ...shifted]
}

function moments(length: number, steps: readonly number[]): Maker {
  const spell = (instant: number): string => new Date(instant).toISOString().slice(0, length).replace('T', ' ')
  return {
    plain: [0, 10 * hour, day, day + 15 * hour, 5 * day, 6 * day, 31 * day, 365 * day].map((later) =>
      spell(someDay + later),
    ),
    nth: (n) => spell(someDay + n * day),
    around: (constants, clues) => {
      const instants = instantsOf(constants, clues).filter(Number.isFinite)
      const near = instants.flatMap((instant) => [...steps.map((step) => instant + step), monthsLater(instant, 12)])
      return { hits: instants.map(spell), neighbours: near.map(spell) }
    },
  }
}

const timeAt = (instant: number): string => new Date(instant).toISOString().slice(11, 19)

const nothingAround: Maker['around'] = () => ({ hits: [], neighbours: [] })

const makers: Readonly<Record<ValueType, Maker>> = {
  text: { plain: ['A', 'B'], nth: letters, around: textsAround },
  int: numbers([0, 1, 2, 3, 5, 10, -1], [1]),
  // A double holds these exactly, so two ways of adding them up can't differ.
  real: numbers([0, 1, 2, 0.5, 1.25, 2.625, -1], [0.015625, 1]),
  decimal: numbers([0, 1, 2, 0.5, 1.25, 2.67, -1], [0.01, 1]),
  bool: { plain: ['true', 'false'], nth: (n) => String(n % 2), around: nothingAround },
  date: moments(10, [-day, day]),
  datetime: moments(19, [-day, -second, second, 12 * hour, day]),
  time: {
    plain: ['09:00', '09:30', '12:00', '17:45', '00:00', '23:59:59'],
    nth: (n) => timeAt(n * 60 * second),
    around: (constants) => {
      const written = constants.flatMap(
        ({ text }) => storedTime(text) ?? (/^[12]?\d$/.test(text) ? storedTime(`${text}:00`) : undefined) ?? [],
      )
      const near = written.flatMap((time) =>
        [-hour, -second, second, hour].map((step) => Date.parse(`1970-01-01T${time}Z`) + step),
      )
      return { hits: written, neighbours: near.map(timeAt) }
    },
  },
  blob: { plain: ['a', 'b'], nth: String, around: nothingAround },
}

/** Undefined if the column can't hold it as it is. */
export function valueFor(
  { type, length = Infinity, precision = Infinity, scale }: Column,
  text: string,
): Value | undefined {
  if (type === 'blob') return new TextEncoder().encode(text)
  const value = coerce({ value: text, type: 'text' }, type)
  if (typeof value !== 'string') return value
  if (type !== 'decimal') return value.length <= length && !value.includes('\0') ? value : undefined
  const places = scale ?? Math.max(2, placesIn(value))
  const fits = !exceedsPrecision(value, precision, scale ?? 0) && placesIn(canonicalDecimal(value)) <= places
  return fits ? withPlaces(value, places) : undefined
}

/** For a key that has run out of other values. */
export function nthValue(column: Column, n: number): Value {
  const digits = [Math.floor(n / 58) % 58, n % 58].map((digit) => shortidAlphabet[digit]).join('')
  return (
    valueFor(column, column.type === 'shortid' ? `shortKey${digits}` : makers[valueTypeOf(column.type)].nth(n)) ?? null
  )
}

/** SQLite has no type for dates, so a template may keep them as text. Such a column is given nothing else. */
function makerFor({ type }: Column, samples: readonly Value[]): Maker {
  const allAre = (pattern: RegExp): boolean =>
    type === 'text' && samples.length > 0 && samples.every((value) => pattern.test(String(value)))
  if (allAre(/^\d{4}-\d\d-\d\d$/)) return makers.date
  return allAre(/^\d{4}-\d\d-\d\d \d\d:\d\d:\d\d$/) ? makers.datetime : makers[valueTypeOf(type)]
}

export function poolOf(column: Column, clues: Clues, samples: readonly Value[], isKey: boolean): Pool {
  const maker = makerFor(column, samples)
  const read = (texts: readonly string[]): Value[] => [
    ...new Set(texts.flatMap((text) => valueFor(column, text) ?? [])),
  ]
  const { hits, neighbours } = maker.around(clues.constantsOf(column), clues)
  const isId = isKey && valueTypeOf(column.type) === 'int'
  const plain =
    isId || column.type === 'shortid' ? [1, 2, 3, 4, 5, 6].map((n) => nthValue(column, n)) : read(maker.plain)
  const exact = samples.map((value) => (typeof value === 'number' ? Math.round(value * 4) / 4 + 0 : value))
  // A product of columns lands on a constant when the others are 1.
  const isFactor = !isKey && isNumeric(column.type) && hits.length > 0 && clues.peersOf(column).length > 0
  return { hits: read(isFactor ? [...hits, '1'] : hits), neighbours: read(neighbours), usual: [...exact, ...plain] }
}
