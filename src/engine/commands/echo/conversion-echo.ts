import { conversions } from '../../language/schema/conversions'
import { literalValue } from '../../language/syntax/literal'
import type { ChangeType } from '../../language/syntax/schema-command'
import type { Database } from '../../model/database'
import type { Column, Table } from '../../model/schema/model'
import { coerce } from '../../model/values/coerce'
import type { ColumnType } from '../../model/values/column-type'
import { storageClassOf } from '../../model/values/column-type'
import { writeLiteral } from '../../model/values/literal'
import { plainDecimal } from '../../model/values/numbers'
import type { Value } from '../../model/values/value'
import { writeName } from '../../model/write-name'
import { allRows } from '../../store/tables/read-rows'

/**
 * SQL has no --on-incompatible and no --dont-convert. These are the updates to run before and after its
 * `ALTER COLUMN … TYPE` for the same effect. They are worked out from the cells as they are before the change.
 */
export function conversionDetours(
  db: Database,
  table: Table,
  column: Column,
  action: ChangeType,
): { before: string[]; after: string[] } {
  const [from, to] = [column.type, action.type.type]
  const convert = conversions[from][to]
  const early = new Map<Value, Value>()
  const late = new Map<Value, Value>()
  const replacement = action.onIncompatible && coerce(literalValue(action.onIncompatible, to), to)
  if (convert && (action.conversion === 'raw' || action.onIncompatible)) {
    for (const cell of new Set(Array.from(allRows(db, table, [column.name]), ({ values }) => values[0] ?? null))) {
      if (cell === null) continue
      const usual = convert(cell)
      const wanted =
        action.conversion === 'raw'
          ? unconverted(db, cell, to)
          : usual.kind === 'incompatible'
            ? replacement
            : usual.value
      if (wanted === undefined) continue
      if (usual.kind === 'incompatible') early.set(cell, convertedBack(wanted, to, from))
      else if (usual.value !== wanted) late.set(usual.value, wanted)
    }
  }
  return { before: updateSql(table, column, early, from), after: updateSql(table, column, late, to) }
}

/** What the storage makes of a cell that it accepts. */
function unconverted(db: Database, cell: Value, to: ColumnType): Value | undefined {
  if (storageClassOf(to) !== 'TEXT')
    return coerce({ value: typeof cell === 'string' ? (plainDecimal(cell.trim()) ?? cell) : cell }, to)
  const text = typeof cell === 'number' ? [...db.rows('SELECT CAST(? AS TEXT)', [cell])][0]?.[0] : cell
  return coerce({ value: String(text) }, to)
}

function convertedBack(value: Value, from: ColumnType, to: ColumnType): Value {
  const conversion = value === null ? undefined : conversions[from][to]?.(value)
  return conversion && conversion.kind !== 'incompatible' ? conversion.value : null
}

function updateSql(table: Table, column: Column, changes: ReadonlyMap<Value, Value>, type: ColumnType): string[] {
  if (changes.size === 0) return []
  const name = writeName(column.name)
  const write = (value: Value): string => writeLiteral(value, type)
  const results = [...new Set(changes.values())].map(write)
  const branches = Array.from(changes, ([was, becomes]) => `WHEN ${write(was)} THEN ${write(becomes)}`)
  const value = results.length === 1 ? results.join('') : `CASE ${name} ${branches.join(' ')} END`
  return [
    `UPDATE ${writeName(table.name)} SET ${name} = ${value} WHERE ${name} IN (${[...changes.keys()].map(write).join(', ')})`,
  ]
}
