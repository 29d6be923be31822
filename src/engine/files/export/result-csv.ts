import type { Grid } from '../../model/outcome'

type Cells = Grid['values'][number]

/** What a spreadsheet would run as a formula, even after leading spaces. A plain number such as -5 is none. */
const formulaStart = /^(\s*[=+\-@\uff1d\uff0b\uff0d\uff20]|[\t\r\n])/
const plainNumber = /^-\d+(\.\d+)?(e[+-]\d+)?$/

function field(cell: string | null): string {
  if (cell === null) return ''
  const safe = formulaStart.test(cell) && !plainNumber.test(cell) ? `'${cell}` : cell
  return /[",;\t\r\n]|^\s|\s$|^$/.test(safe) ? `"${safe.replaceAll('"', '""')}"` : safe
}

/** A result for spreadsheets, a line at a time. The byte-order mark is what tells Excel that it is UTF-8. */
export function* resultCsv(headers: readonly string[], rows: Iterable<Cells>, separator = ','): Generator<string> {
  yield `\ufeff${headers.map(field).join(separator)}\r\n`
  for (const row of rows) yield `${row.map(field).join(separator)}\r\n`
}
