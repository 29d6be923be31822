import { parseExpression } from '../../../language/parse'
import { isLiteral } from '../../../language/syntax/literal'
import { exportNotes } from '../../../messages/export'
import { type Column, declaredType, type Table } from '../../../model/schema'
import { momentOf, utcClock } from '../../../model/values/datetime'
import { canonicalDecimal, fullReal, placesIn } from '../../../model/values/numbers'
import { toHex } from '../../../model/values/spelling'
import { type ColumnType, type Value, valueTypeOf } from '../../../model/values/types'
import type { ExportDialect } from '../../../sql/exports/export-dialect'
import type { Workspace } from '../../../store/history/workspace'
import { hasSize } from '../../../store/writes/fit'
import { defaultOf } from '../../../store/writes/row-builder'
import { tableValues } from '../../project/snapshot'
import type { System } from './systems'

/** How a column is declared in the target. */
export interface ColumnPlan {
  readonly column: Column
  /** Unquoted. */
  readonly name: string
  readonly type: string
  /** A decimal that the dialect's numbers can't hold. */
  readonly asText: boolean
  /** A serial that the dialect can fill. */
  readonly counts: boolean
  /** The most that it adds to an index entry. */
  readonly keyBytes: number
}

export interface ColumnFacts {
  readonly name: string
  readonly extent: Extent
  readonly counts: boolean
  readonly table: Table
  /** For a column that MySQL must index: how many characters to allow, unless its values need more. */
  readonly room?: number
}

export function planColumn(column: Column, facts: ColumnFacts, system: System, notes: string[]): ColumnPlan {
  const { name, extent, counts } = facts
  const asText = column.type === 'decimal' && !system.holdsDecimals(extent)
  const isUnfilled = column.type === 'shortid' || (column.type === 'serial' && !counts)
  if (isUnfilled) notes.push(exportNotes.notFilled(column.name))
  const losses = asText ? [exportNotes.decimalAsText(column.name)] : system.losses(column, extent)
  notes.push(...losses.filter((note) => typeof note === 'string'))
  const held = asText ? 'text' : valueTypeOf(column.type)
  const sized = asText ? undefined : system.sized(column, facts)
  if (hasSize(column) && !sized) notes.push(exportNotes.sizeLeftOut(column.name, declaredType(column)))
  const { type = system.dialect.typeNames[held], keyBytes = extent.bytes + 8 } = sized ?? system.declare(held, facts)
  const hasOtherSize = !sized && (declaredType(column) !== column.type || /^(VARCHAR|DECIMAL)\(/.test(type))
  // The importer reads this comment, and gives the column its own type back.
  return {
    column,
    name,
    asText,
    counts,
    keyBytes,
    type: asText || isUnfilled || hasOtherSize ? `${type} /* ${declaredType(column)} */` : type,
  }
}

export function cellLiteral(value: Value, { column, asText }: ColumnPlan, dialect: ExportDialect): string {
  if (value === null) return 'NULL'
  if (value instanceof Uint8Array) return dialect.blobLiteral(toHex(value))
  if (column.type === 'bool') return dialect.truth[`${value !== 0n}`]
  if (typeof value !== 'string') return typeof value === 'number' ? fullReal(value) : String(value)
  if (column.type === 'datetime') return dialect.datetimeLiteral(value)
  return column.type === 'decimal' && !asText ? value : dialect.textLiteral(value)
}

/** The most that any value of a column needs. A flag is 0 or 1, so that two extents merge by their maxima. */
const emptyExtent = {
  /** UTF-16 units of text, or bytes of a blob. */
  length: 0,
  bytes: 0,
  wholeDigits: 0,
  /** After the point of a decimal, or of a datetime's seconds. */
  places: 0,
  significantDigits: 0,
  hasNul: 0,
  hasZone: 0,
  hasUnheldMoment: 0,
  hasOddZeros: 0,
  /** Minus the fewest places of any decimal. */
  negatedFewestPlaces: Number.NEGATIVE_INFINITY,
}

export type Extent = typeof emptyExtent

export function widen(extent: Extent, by: Partial<Extent>): void {
  for (const key of Object.keys(by) as (keyof Extent)[]) extent[key] = Math.max(extent[key], by[key] ?? 0)
}

const encoder = new TextEncoder()

function extentOf(value: string | Uint8Array, type: ColumnType): Partial<Extent> {
  const { length } = value
  if (typeof value !== 'string') return { length, bytes: length }
  if (type === 'datetime') {
    const moment = momentOf(value)
    const isUnheld = /[1-9]/.test(moment.fraction.slice(6)) || !utcClock(moment)
    return { places: moment.fraction.length, hasZone: Number(moment.zone !== ''), hasUnheldMoment: Number(isUnheld) }
  }
  if (type === 'time')
    return { length, bytes: length, places: placesIn(value), hasUnheldMoment: Number(placesIn(value) > 6) }
  if (type !== 'decimal') {
    const bytes = /[^ -~]/.test(value) ? encoder.encode(value).length : length
    return { length, bytes, hasNul: Number(value.includes('\0')) }
  }
  const [whole = '', fraction = ''] = value.replace('-', '').split('.')
  return {
    length,
    bytes: length,
    wholeDigits: whole === '0' ? 0 : whole.length,
    places: fraction.length,
    negatedFewestPlaces: -fraction.length,
    significantDigits: canonicalDecimal(value).replace(/\D/g, '').replace(/^0+/, '').length,
    hasOddZeros: Number(/^-?0\d|^-[0.]+$/.test(value)),
  }
}

/** The value of a default that is written as a literal. */
export function literalDefault(workspace: Workspace, table: Table, column: Column): Value | undefined {
  if (column.default === undefined || !isLiteral(parseExpression(column.default))) return undefined
  return defaultOf(workspace, table, column)()
}

/** Reads the table once, a row at a time. */
export function surveyTable(workspace: Workspace, table: Table): Map<Column, Extent> {
  const surveyed = table.columns.map((column) => [column, { ...emptyExtent }] as const)
  const measure = (values: readonly (Value | undefined)[]): void => {
    for (const [at, [{ type }, extent]] of surveyed.entries()) {
      const value = values[at]
      if (typeof value === 'string' || value instanceof Uint8Array) widen(extent, extentOf(value, type))
    }
  }
  measure(table.columns.map((column) => literalDefault(workspace, table, column)))
  for (const values of tableValues(workspace, table)) measure(values)
  return new Map(surveyed)
}
