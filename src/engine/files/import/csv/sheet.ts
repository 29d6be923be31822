import Papa from 'papaparse'
import { csvText } from '../../../messages/csv'
import { loadProblems } from '../../../messages/load'
import { findNamed } from '../../../model/names'
import { refuse } from '../../../model/outcome'
import type { Column, Table } from '../../../model/schema'
import { type CsvField, readCsvRecords } from '../../project/table-csv-records'
import { unambiguousDate } from '../date-spellings'
import type { ImportReport } from '../import-types'

/** A CSV's text, and where its header and rows are. */
export interface Sheet {
  readonly path: string
  readonly text: string
  readonly delimiter: string
  /** The line of the header or, without one, of the first row. */
  readonly line: number
  readonly firstRow: readonly CsvField[]
  readonly hasHeader: boolean
  readonly titles: ImportReport['skipped']
}

interface TopRow {
  readonly fields: readonly CsvField[]
  readonly line: number
  readonly followsBlank: boolean
}

/** Excel's first line for naming the separator. */
const separatorLine = /^"?sep=([^\r\n"])"?[,;\t]*(?=[\r\n]|$)/i

/** How far down a header is looked for. */
const topRows = 20

export function openSheet(path: string, file: string, table: Table | undefined, header: boolean | undefined): Sheet {
  const isColumn = (field: CsvField): boolean => table !== undefined && columnFor(table, field) !== undefined
  const [declaration = '', declared] = separatorLine.exec(file) ?? []
  const isDeclared = declared !== undefined && !isColumn(declaration)
  const delimiter = isDeclared ? declared : findDelimiter(path, file, table && isColumn)
  const body = tidied(isDeclared ? file.slice(declaration.length) : file, delimiter)
  const text = delimiter === '\t' ? withLiteralQuotes(body) : body
  const rows = readTop(path, text, delimiter)
  const matches = rows.map(({ fields }) => (header === false ? 0 : fields.filter(isColumn).length))
  const isNamed = matches.some((count) => count > 0)
  const start = isNamed ? matches.findIndex((count) => count * 2 > Math.max(...matches)) : titleCount(rows)
  const { fields, line } = rows[start] ?? refuse(loadProblems.emptyFile(path))
  const hasHeader = header ?? (isNamed || looksLikeHeader(fields, rows[start + 1]?.fields))
  const titles = rows.slice(0, start).map((row) => ({
    place: csvText.line(row.line),
    what: filled(row.fields).join(delimiter).slice(0, 80),
    reason: csvText.title,
  }))
  return { path, text, delimiter, line, firstRow: fields, hasHeader, titles }
}

export function columnFor({ columns }: Table, header: CsvField): Column | undefined {
  return header === null ? undefined : (findNamed(columns, header) ?? findNamed(columns, tidyName(header)))
}

/** A spreadsheet's header may be padded, or wrapped over lines. */
export function tidyName(header: CsvField): string {
  return (header ?? '')
    .replace(/[\s\p{Cc}]+/gu, ' ')
    .trim()
    .normalize('NFC')
}

export function isEmpty(field: CsvField | undefined): boolean {
  return !field || field.trim() === ''
}

function filled(fields: readonly CsvField[]): CsvField[] {
  return fields.filter((field) => !isEmpty(field))
}

/** papaparse takes one kind of line end, and no space before a quote. What stands inside quotes is left alone. */
function tidied(text: string, delimiter: string): string {
  const escaped = `\\u${delimiter.charCodeAt(0).toString(16).padStart(4, '0')}`
  const mixesLineEnds = /\r(?!\n)/.test(text) && text.includes('\n')
  if (!mixesLineEnds && !new RegExp(`${escaped} +"`).test(text)) return text
  const quotedOrReturn = new RegExp(
    `(?<=^|[${escaped}\\r\\n]) *("[^"]*(?:""[^"]*)*")(?= *(?:[${escaped}\\r\\n]|$))|\\r(?!\\n)`,
    'g',
  )
  return text.replace(quotedOrReturn, (_, quoted?: string) => quoted ?? '\n')
}

/** Many programs write TSV without quoting, so a field such as `"Doc" Brown` is meant as it stands. */
function withLiteralQuotes(text: string): string {
  if (!/(?:^|[\t\r\n])"[^"\t\r\n]+" *[^"\s]/.test(text)) return text
  const quotedOrLiteral = /(?<=^|[\t\r\n])(?:"[^"]*(?:""[^"]*)*"(?= *(?:[\t\r\n]|$))|("[^"\t\r\n]+"[^\t\r\n]+))/g
  return text.replace(quotedOrLiteral, (field, literal?: string) =>
    literal ? `"${literal.replaceAll('"', '""')}"` : field,
  )
}

function readTop(path: string, text: string, delimiter: string): TopRow[] {
  const rows: TopRow[] = []
  let followsBlank = false
  const keep = (fields: CsvField[], line: number): void => {
    const isBlank = fields.every(isEmpty)
    if (!isBlank && rows.length < topRows) rows.push({ fields, line, followsBlank })
    followsBlank = isBlank
  }
  readCsvRecords(path, text, keep, { delimiter, records: 50 * topRows })
  return rows
}

/** Titles are lone cells, comments, group headings, or narrower rows that a blank row sets apart, above a row of names. */
function titleCount(rows: readonly TopRow[]): number {
  const widths = rows.map(({ fields }) => filled(fields).length)
  const isTitle = ({ fields: [first] }: TopRow, at: number): boolean =>
    !isEmpty(first) && (widths[at] === 1 || /^# /.test(first ?? ''))
  const start = rows.findIndex((row, at) => {
    const width = widths[at] ?? 0
    if (at === 0 || width < 2 || !looksLikeHeader(row.fields, rows[at + 1]?.fields)) return false
    const above = rows.slice(0, at)
    if (above.every(isTitle)) return !isTitle(row, at) && at < rows.length - 1
    const isSparse = widths.slice(0, at).every((other) => other * 2 <= width)
    if (
      isSparse &&
      above.every(({ fields }) => fields.length >= width) &&
      namesValues(row.fields, rows[at + 1]?.fields) &&
      !row.fields.some(isValue)
    )
      return true
    const spans = ({ fields }: TopRow): boolean => !fields.slice(width - 1).every(isEmpty)
    return row.followsBlank && at < rows.length - 1 && !above.some(spans)
  })
  return Math.max(0, start)
}

/** Names aren't numbers or dates, except for years, and except beside a name that stands over a number. */
function looksLikeHeader(fields: readonly CsvField[], next: readonly CsvField[] = []): boolean {
  if (namesValues(fields, next)) return true
  return !fields.some((field) => isValue(field) && !/^\s*(19|20)\d\d\s*$/.test(field ?? ''))
}

function namesValues(fields: readonly CsvField[], next: readonly CsvField[] = []): boolean {
  return fields.some((field, at) => !isEmpty(field) && !isValue(field) && isValue(next[at]))
}

function isValue(field: CsvField | undefined): boolean {
  const text = field?.trim() ?? ''
  return /^[+-]?\d[\d.,/-]*$/.test(text) || unambiguousDate(text) !== undefined
}

/** In the order that settles a tie: commas turn up inside values far more often than the others. */
const delimiters = ['\t', ';', '|', ',']
const sampleLength = 64 * 1024
const sampleRows = 200

/** The separator that splits the first rows most evenly. A header of known columns settles it alone. */
function findDelimiter(name: string, text: string, isColumn?: (name: string) => boolean): string {
  const sample = text.slice(0, sampleLength).replace(/\r\n?/g, '\n')
  if (isOneNumberColumn(sample)) return ';'
  const trials = delimiters.map((delimiter) => ({
    delimiter,
    ...Papa.parse<string[]>(sample, { delimiter, newline: '\n', preview: sampleRows, skipEmptyLines: true }),
  }))
  const named = isColumn && trials.filter(({ data }) => data[0]?.every(isColumn)).at(-1)
  if (named) return named.delimiter
  let best = { delimiter: /\.(tsv|tab)$/i.test(name) ? '\t' : ',', score: 0 }
  for (const { delimiter, data, errors } of trials) {
    const score = evenness(data) / (errors.some(({ code }) => code === 'InvalidQuotes') ? 2 : 1)
    if (score > best.score) best = { delimiter, score }
  }
  return best.delimiter
}

function evenness(rows: readonly (readonly string[])[]): number {
  const split = rows.filter((row) => row.length > 1)
  if (split.length <= rows.length / 2 && split[0] !== rows[0]) return 0
  const counts = new Map<number, number>()
  for (const { length } of split) counts.set(length, (counts.get(length) ?? 0) + 1)
  return (split.length + Math.max(0, ...counts.values())) / rows.length
}

/** A file of one column shows no separator, and its decimal commas must not pass for one. */
function isOneNumberColumn(sample: string): boolean {
  const [header = '', ...values] = sample.trim().split('\n', sampleRows)
  return (
    !/[,;\t|]/.test(header) &&
    values.some((value) => value.includes(',')) &&
    values.every((value) => /^(-?[\d.]+(,\d+)?)?$/.test(value))
  )
}
