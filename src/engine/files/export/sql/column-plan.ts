import { exportNotes } from '../../../messages/export-sql'
import type { Column } from '../../../model/schema/model'
import { valueTypeOf } from '../../../model/values/column-type'
import { toHex } from '../../../model/values/hex'
import { fullReal } from '../../../model/values/numbers'
import type { Value } from '../../../model/values/value'
import type { ExportDialect } from '../../../sql/exports/export-dialect'
import type { Extent } from './survey'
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
  const { type = system.dialect.typeNames[held], keyBytes = extent.bytes + 8 } = system.declare(held, facts)
  // The importer reads this comment, and gives the column its own type back.
  return { column, name, asText, counts, keyBytes, type: asText || isUnfilled ? `${type} /* ${column.type} */` : type }
}

export function cellLiteral(value: Value, { column, asText }: ColumnPlan, dialect: ExportDialect): string {
  if (value === null) return 'NULL'
  if (value instanceof Uint8Array) return dialect.blobLiteral(toHex(value))
  if (column.type === 'bool') return dialect.truth[`${value !== 0n}`]
  if (typeof value !== 'string') return typeof value === 'number' ? fullReal(value) : String(value)
  if (column.type === 'datetime') return dialect.datetimeLiteral(value)
  return column.type === 'decimal' && !asText ? value : dialect.textLiteral(value)
}
