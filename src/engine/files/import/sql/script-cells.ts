import type { scriptNotes } from '../../../messages/script'
import type { Column, Table } from '../../../model/schema'
import { coerce } from '../../../model/values/coerce'
import { canonicalDecimal, integerPattern, placesIn, realAsDecimal } from '../../../model/values/numbers'
import { fromHex, toHex } from '../../../model/values/spelling'
import { type ColumnType, isMoment, type TypedValue, type Value } from '../../../model/values/types'
import { unambiguousDate } from '../date-spellings'
import { decodeText, utf8Text } from '../decode-text'
import type { Script } from './script'

const zeroDate = /^0000-00-00( 00:00:00(\.0+)?)?$/

export function isZeroDate({ value }: TypedValue, { type }: Column): boolean {
  return isMoment(type) && typeof value === 'string' && zeroDate.test(value)
}

/** The stored form of a value as the script's dialect spells it, or undefined if the column can't hold it. */
export function scriptCell(script: Script, table: Table, column: Column, given: TypedValue): Value | undefined {
  const { value } = given
  const noted = (kind: keyof typeof scriptNotes, cell: Value | undefined): Value | undefined => {
    if (cell !== undefined) script.report.mention(kind, `${table.name}.${column.name}`)
    return cell
  }
  const short =
    script.isSqliteDump && given.type === 'decimal' && column.type === 'decimal' && withoutNoise(String(value))
  const cell = short ? noted('shortened', short) : coerce(given, column.type)
  // SQLite keeps the places that a column doesn't declare, so there the column gives way.
  if (
    script.isSqliteDump &&
    cell &&
    placesIn(canonicalDecimal(String(cell))) > (column.scale ?? Number.POSITIVE_INFINITY)
  )
    return undefined
  if (cell !== undefined) return cell
  if (value instanceof Uint8Array) {
    if (script.dialect !== 'mysql') return undefined
    if (column.type !== 'text')
      return value.length <= 8 ? coerce({ value: bytesAsNumber(value) }, column.type) : undefined
    return utf8Text(value) ?? noted('legacyText', decodeText({ name: '', bytes: value }, 'windows-1252').text)
  }
  if (typeof value !== 'string') return undefined
  switch (column.type) {
    case 'date':
    case 'datetime': {
      const date = unambiguousDate(value)
      return date === undefined ? undefined : noted('dates', coerce({ value: date }, column.type))
    }
    case 'blob':
      if (script.dialect === 'mysql') return new TextEncoder().encode(value)
      if (script.dialect !== 'sqlite' && value.includes('\\')) return byteaValue(value)
      return noted('bytes', new TextEncoder().encode(value))
    case 'bool':
      return /^(y|yes|on)$/i.test(value) ? 1n : /^(n|no|off)$/i.test(value) ? 0n : undefined
    case 'decimal':
      return /^-?\$\d{1,3}(,\d{3})*\.\d\d$/.test(value) ? noted('money', value.replace(/[$,]/g, '')) : undefined
    default:
      return undefined
  }
}

/** Text given for a BIT column: MySQL means its bytes, and PostgreSQL its binary digits. */
export function bitsValue(script: Script, given: TypedValue): TypedValue {
  const { value } = given
  if (typeof value !== 'string' || given.type !== 'text') return given
  if (script.dialect === 'mysql') return { value: bytesAsNumber(new TextEncoder().encode(value)), type: 'int' }
  return /^[01]+$/.test(value) ? { value: BigInt(`0b${value}`), type: 'int' } : given
}

/** The types that a column may take in turn, to hold a value that its own can't. */
export function widerTypes(
  script: Script,
  column: Column,
  { value, type }: TypedValue,
  isUntyped: boolean,
): ColumnType[] {
  const isLoose = script.dialect === 'sqlite' || isUntyped
  const isWhole = integerPattern.test(String(value))
  if (value instanceof Uint8Array) return isLoose && column.type === 'text' ? ['blob'] : []
  if (column.type === 'bool' && isWhole && (isLoose || script.dialect === 'mysql')) return ['int']
  if (
    column.type === 'date' &&
    typeof value === 'string' &&
    coerce({ value: unambiguousDate(value) ?? value }, 'datetime')
  )
    return ['datetime']
  // MySQL's TIME also holds a length of time, such as 100:00:00.
  if (column.type === 'time') return ['text']
  if (column.scale !== undefined && coerce({ value, type }, 'decimal')) return ['decimal']
  if (column.type === 'int' && type !== 'text' && isWhole && script.dialect) return ['decimal']
  if (!isLoose || column.type === 'serial' || column.type === 'blob') return []
  return column.type === 'int' && type !== 'text' ? ['real', 'decimal'] : ['text']
}

/** sqlite3 dumps a double with more digits than it holds. */
function withoutNoise(digits: string): string | undefined {
  if (digits.length < 18 || !digits.includes('.')) return undefined
  const short = realAsDecimal(Number(digits))
  return short.length < digits.length ? short : undefined
}

function bytesAsNumber(bytes: Uint8Array): bigint {
  return BigInt(`0x0${toHex(bytes)}`)
}

/** PostgreSQL's two spellings of bytes: `\x` and hexadecimal digits, or text with octal escapes. */
function byteaValue(text: string): Uint8Array | undefined {
  if (text.startsWith('\\x'))
    return text.length % 2 === 0 && !/[^\da-f]/i.test(text.slice(2)) ? fromHex(text.slice(2)) : undefined
  const hex = text.replace(/\\([0-3][0-7]{2})|\\(\\)|[^\\]+/g, (plain, octal?: string, backslash?: string) =>
    toHex(octal ? Uint8Array.of(Number.parseInt(octal, 8)) : new TextEncoder().encode(backslash ?? plain)),
  )
  return hex.includes('\\') ? undefined : fromHex(hex)
}
