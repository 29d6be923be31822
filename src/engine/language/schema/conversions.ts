import { conversionReasons as reasons, type TypeChange } from '../../messages/conversion'
import type { TypeDetails } from '../../model/schema'
import { isDate, storedDatetime } from '../../model/values/datetime'
import {
  canonicalDecimal,
  decimalPattern,
  fitsInt,
  integerPattern,
  numberPattern,
  placesIn,
  plainDecimal,
  realAsDecimal,
  withPlaces,
} from '../../model/values/numbers'
import { storedTime } from '../../model/values/time'
import { type ColumnType, isShortid, type Value, valueTypeOf } from '../../model/values/types'

export type CellConversion =
  | { readonly kind: 'clean'; readonly value: Value }
  | { readonly kind: 'lossy'; readonly value: Value; readonly reason: string }
  | { readonly kind: 'incompatible'; readonly reason: string }

/** Takes a cell that isn't NULL, in the stored form of the source type. */
export type Converter = (value: Value) => CellConversion

const clean = (value: Value): CellConversion => ({ kind: 'clean', value })
const lossy = (value: Value, reason: string): CellConversion => ({ kind: 'lossy', value, reason })
const incompatible = (reason: string): CellConversion => ({ kind: 'incompatible', reason })

const toText: Converter = (value) => clean(String(value))
const viaDecimal =
  (convert: Converter): Converter =>
  (value) =>
    convert(realAsDecimal(Number(value)))

/** A double holds every integer only up to 2^53. */
const intToReal: Converter = (value) => {
  const real = Number(value)
  return BigInt(real) === value ? clean(real) : lossy(real, reasons.rounded)
}

const decimalToInt: Converter = (value) => {
  const [whole = '', fraction] = canonicalDecimal(String(value)).split('.')
  const int = BigInt(whole)
  if (!fitsInt(int)) return incompatible(reasons.outOfRange('int'))
  return fraction === undefined ? clean(int) : lossy(int, reasons.truncated(`0.${fraction}`))
}

/** A whole double converts to the integer that it is, which its shortest digits may not spell. */
const realToInt: Converter = (value) =>
  decimalToInt(Number.isInteger(value) ? BigInt(value as number) : realAsDecimal(Number(value)))

const decimalToReal: Converter = (value) => {
  const real = Number(value) + 0
  if (!Number.isFinite(real)) return incompatible(reasons.outOfRange('real'))
  return realAsDecimal(real) === canonicalDecimal(String(value)) ? clean(real) : lossy(real, reasons.rounded)
}

const decimalToBool: Converter = (value) => {
  const number = canonicalDecimal(String(value))
  return number === '0' || number === '1' ? clean(BigInt(number)) : incompatible(reasons.notZeroOrOne)
}

function fromNumberText(type: ColumnType, convert: (decimal: string, text: string) => CellConversion): Converter {
  return (value) => {
    const text = String(value)
    if (!numberPattern.test(text)) return incompatible(reasons.notValid(type))
    const decimal = plainDecimal(text)
    return decimal === undefined ? incompatible(reasons.outOfRange(type)) : convert(decimal, text)
  }
}

const numberTextToInt = fromNumberText('int', (decimal, text) => {
  const conversion = decimalToInt(decimal)
  return conversion.kind === 'clean' && !integerPattern.test(text)
    ? lossy(conversion.value, reasons.writtenAsReal)
    : conversion
})

/** Most cells are a few digits, which need none of that care. */
const textToInt: Converter = (value) =>
  /^-?\d{1,15}$/.test(String(value)) ? clean(BigInt(Number(value))) : numberTextToInt(value)

const textToDecimal = fromNumberText('decimal', (decimal, text) =>
  decimalPattern.test(text) ? clean(text) : lossy(decimal, reasons.respelled),
)

const textToBool: Converter = (value) => {
  const word = String(value).toLowerCase()
  return word === 'true' || word === 'false' ? clean(word === 'true' ? 1n : 0n) : incompatible(reasons.notTrueOrFalse)
}

const textToDatetime: Converter = (value) => {
  if (isDate(String(value))) return lossy(`${value}T00:00:00Z`, reasons.midnightAssumed)
  const datetime = storedDatetime(String(value))
  return datetime === undefined ? incompatible(reasons.notValid('datetime')) : clean(datetime)
}

function untouchedIf(test: (text: string) => boolean, type: ColumnType): Converter {
  return (value) => (test(String(value)) ? clean(value) : incompatible(reasons.notValid(type)))
}

const textToTime: Converter = (value) => {
  const time = storedTime(String(value))
  return time === undefined ? incompatible(reasons.notValid('time')) : clean(time)
}

export const unconverted: Converter = clean

/** `convert`, and then to the places of a `numeric(p, s)`. */
export function toScaleOf({ scale }: TypeDetails, convert: Converter): Converter {
  if (scale === undefined) return convert
  return (value) => {
    const conversion = convert(value)
    if (conversion.kind === 'incompatible') return conversion
    const digits = String(conversion.value)
    const rounded = withPlaces(digits, scale)
    return placesIn(canonicalDecimal(digits)) > scale
      ? lossy(rounded, reasons.roundedTo(scale))
      : { ...conversion, value: rounded }
  }
}

/** An int may always become a real. A warning counts the values that it changes. */
export function isAlwaysAllowed({ from, to }: TypeChange): boolean {
  return valueTypeOf(from) === 'int' && to === 'real'
}

/** How a cell of each type becomes one of another. A pair that is missing here is refused. */
export const conversions: Readonly<Record<ColumnType, Partial<Record<ColumnType, Converter>>>> = {
  int: { real: intToReal, decimal: toText, text: toText, serial: clean, bool: decimalToBool },
  serial: { real: intToReal, decimal: toText, text: toText, int: clean },
  bool: { int: clean, real: intToReal, decimal: toText, text: (value) => clean(String(value === 1n)) },
  real: { text: toText, int: realToInt, decimal: viaDecimal(clean), bool: viaDecimal(decimalToBool) },
  decimal: { text: clean, int: decimalToInt, real: decimalToReal, bool: decimalToBool },
  date: { text: clean },
  datetime: { text: clean },
  time: { text: clean },
  shortid: { text: clean },
  blob: {},
  text: {
    int: textToInt,
    real: fromNumberText('real', decimalToReal),
    decimal: textToDecimal,
    bool: textToBool,
    date: untouchedIf(isDate, 'date'),
    datetime: textToDatetime,
    time: textToTime,
    shortid: untouchedIf(isShortid, 'shortid'),
  },
}
