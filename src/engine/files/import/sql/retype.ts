import {
  type Column,
  noDetails,
  type Table,
  withColumn,
  withTable,
  withUniqueGeneratedColumns,
} from '../../../model/schema'
import { coerce } from '../../../model/values/coerce'
import { sameValue } from '../../../model/values/identity'
import { type ColumnType, type Value, valueTypeOf } from '../../../model/values/types'
import { allRows } from '../../../store/tables/read-rows'
import { defaultOf } from '../../../store/writes/row-builder'
import type { Script } from './script'
import { refusalOf } from './script-report'

/** Gives a column another type if every value, and its default, can be told from the result. Returns whether it did. */
export function retype(script: Script, before: Table, column: Column, type: ColumnType): boolean {
  const { draft } = script
  const retyped = { ...column, ...noDetails, type }
  const after = withUniqueGeneratedColumns(withColumn(before, column.name, retyped))
  if (refusalOf(() => defaultOf(draft.workspace, after, retyped)())) return false
  const cells: [bigint, Value][] = []
  for (const { id, values } of allRows(draft.db, before, [column.name])) {
    const value = converted(values[0] ?? null, column.type, type)
    if (value === undefined) return false
    cells.push([id, value])
  }
  script.keys.lift(({ parent, child }) =>
    [parent, child].some((end) => end.table === before.name && end.columns.includes(column.name)),
  )
  draft.rebuildTable(withTable(draft.schema, before.name, after), before, after, { column: column.name, cells })
  return true
}

function converted(value: Value, from: ColumnType, to: ColumnType): Value | undefined {
  if (value === null) return null
  if (to === 'blob' && typeof value === 'string') return new TextEncoder().encode(value)
  if (to === 'text' && from === 'datetime') return coerce({ value, type: from }, to)
  const result = coerce({ value, type: from === 'bool' ? 'int' : valueTypeOf(from) }, to)
  if (result === undefined || (from === 'decimal' && to === 'int')) return result
  return sameValue(coerce({ value: result, type: valueTypeOf(to) }, from) ?? null, value) ? result : undefined
}
