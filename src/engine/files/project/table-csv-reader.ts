import { type FilePlace, fileMessages } from '../../messages/files'
import { findNamed } from '../../model/names'
import { refuse } from '../../model/outcome'
import type { Column, Table } from '../../model/schema'
import { coerce } from '../../model/values/coerce'
import type { Value } from '../../model/values/types'
import { fromBase64 } from './bytes'
import { type CsvField, readCsvRecords } from './table-csv-records'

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

/** Decodes a CSV in stretches that end where a record does, so that a large file is never one string. */
function* wholeRecords(pieces: Iterable<Uint8Array>): Generator<string> {
  // A byte-order mark is left for the reader, since inside a first field it would be data.
  const decoder = new TextDecoder('utf-8', { ignoreBOM: true, fatal: false })
  let held = ''
  let quoted = false
  for (const piece of pieces) {
    const text = decoder.decode(piece, { stream: true })
    let end = 0
    for (let at = 0; at < text.length; at++) {
      if (text[at] === '"') quoted = !quoted
      else if (text[at] === '\n' && !quoted) end = at + 1
    }
    if (end > 0) yield held + text.slice(0, end)
    held = end > 0 ? text.slice(end) : held + text
  }
  yield held + decoder.decode()
}
