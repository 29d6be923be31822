import { parseExpression } from '../../../language/parse'
import { isLiteral } from '../../../language/syntax/literal'
import type { Column, Table } from '../../../model/schema/model'
import type { ColumnType } from '../../../model/values/column-type'
import { momentOf, utcClock } from '../../../model/values/datetime'
import { canonicalDecimal } from '../../../model/values/numbers'
import type { Value } from '../../../model/values/value'
import type { Workspace } from '../../../store/history/workspace'
import { defaultOf } from '../../../store/writes/cells'
import { tableValues } from '../../project/take-snapshot'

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
  if (type !== 'decimal') {
    const bytes = /[^ -~]/.test(value) ? encoder.encode(value).length : length
    return { length, bytes, hasNul: Number(value.includes('\0')) }
  }
  const [whole = '', fraction = ''] = value.replace('-', '').split('.')
  return {
    length,
    bytes: length,
    wholeDigits: whole.length,
    places: fraction.length,
    negatedFewestPlaces: -fraction.length,
    significantDigits: canonicalDecimal(value).replace(/\D/g, '').replace(/^0+/, '').length,
    hasOddZeros: Number(/^-?0\d|^-[0.]+$/.test(value)),
  }
}

/** The value of a default that is written as a literal. */
export function literalDefault({ db }: Workspace, table: Table, column: Column): Value | undefined {
  if (column.default === undefined || !isLiteral(parseExpression(column.default))) return undefined
  return defaultOf(db, table, column)()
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
