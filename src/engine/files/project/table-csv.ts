import type { Table } from '../../model/schema'
import { fullReal } from '../../model/values/numbers'
import { displayValue } from '../../model/values/spelling'
import type { ColumnType, Value } from '../../model/values/types'
import { toBase64 } from './bytes'

export { readTableCsv } from './table-csv-reader'

const chunkLength = 64 * 1024
const lineEnd = '\r\n'
/** Besides what RFC 4180 demands: empty text, and what readers trim or take for a byte-order mark. */
const needsQuotes = /[",\r\n]|^\s|\s$|^$/

/** A table's file, in chunks of whole rows. Rows hold stored values, in the order of the table's columns. */
export function* tableCsvChunks(table: Table, rows: Iterable<readonly Value[]>): Iterable<string> {
  const types = table.columns.map((column) => column.type)
  let chunk = table.columns.map((column) => textField(column.name)).join(',') + lineEnd
  for (const row of rows) {
    chunk += types.map((type, at) => valueField(row[at] ?? null, type)).join(',') + lineEnd
    if (chunk.length >= chunkLength) {
      yield chunk
      chunk = ''
    }
  }
  if (chunk) yield chunk
}

function valueField(value: Value, type: ColumnType): string {
  if (typeof value === 'string') return textField(value)
  if (typeof value === 'number') return fullReal(value)
  if (value instanceof Uint8Array) return textField(toBase64(value))
  return displayValue(value, type) ?? ''
}

function textField(text: string): string {
  return needsQuotes.test(text) ? `"${text.replaceAll('"', '""')}"` : text
}
