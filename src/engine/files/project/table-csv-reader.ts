import { type FilePlace, fileMessages } from '../../messages/files'
import { refuse } from '../../model/refusal'
import type { Column, Table } from '../../model/schema/model'
import { findNamed } from '../../model/schema/names'
import { coerce } from '../../model/values/coerce'
import type { Value } from '../../model/values/value'
import { fromBase64 } from './bytes'
import { type CsvField, readCsvRecords } from './table-csv-records'
import { wholeRecords } from './whole-records'

/**
 * Reads a table's file row by row. The values are in stored form and in the order of the table's columns, whatever
 * the header's order. Types are checked here; constraints are the caller's to check.
 */
export function readTableCsv(
  table: Table,
  path: string,
  pieces: Iterable<Uint8Array>,
  onRow: (values: Value[], line: number) => void,
): void {
  let positions: readonly number[] | undefined
  const onRecord = (fields: CsvField[], line: number): void => {
    const place = { path, line }
    const isBlank = fields.length === 1 && fields[0] === null
    // Under a header of one column, an empty line is a row that holds NULL.
    if (isBlank && positions?.length !== 1) return
    if (positions) onRow(rowOf(table, positions, fields, place), line)
    else positions = headerPositions(table, fields, place)
  }
  let firstLine = 1
  for (const text of wholeRecords(pieces)) firstLine = readCsvRecords(path, text, onRecord, { firstLine })
}

/** For each of the table's columns, where the header has it. */
function headerPositions(table: Table, header: readonly CsvField[], place: FilePlace): number[] {
  const found = new Map<Column, number>()
  for (const [at, field] of header.entries()) {
    const name = field ?? ''
    const column = findNamed(table.columns, name) ?? findNamed(table.columns, name.trim())
    if (!column) refuse(fileMessages.unknownHeader(place, name, table))
    if (found.has(column)) refuse(fileMessages.repeatedHeader(place, column.name))
    found.set(column, at)
  }
  return table.columns.map((column) => found.get(column) ?? refuse(fileMessages.missingHeader(place, column.name)))
}

function rowOf(table: Table, positions: readonly number[], fields: readonly CsvField[], place: FilePlace): Value[] {
  if (fields.length !== positions.length) refuse(fileMessages.fieldCount(place, fields.length, positions.length))
  return table.columns.map((column, at) => {
    const field = fields[positions[at] ?? at] ?? null
    if (field === null) return null
    const value = storedValue(field, column)
    return value === undefined ? refuse(fileMessages.wrongValue(place, field, column)) : value
  })
}

function storedValue(field: string, { type }: Column): Value | undefined {
  if (type === 'blob') return fromBase64(field)
  if (type === 'text') return coerce({ value: field, type }, type)
  // Some programs quote or pad every field. In these types neither can be part of a value.
  return coerce({ value: field.trim() || null, type: 'text' }, type)
}
