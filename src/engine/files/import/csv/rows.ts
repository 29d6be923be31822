import { csvText } from '../../../messages/csv'
import { fileMessages } from '../../../messages/files'
import { refuse } from '../../../model/outcome'
import type { Table } from '../../../model/schema'
import { fillsItself } from '../../../model/values/types'
import { type CsvField, readCsvRecords } from '../../project/table-csv-records'
import type { ImportReport } from '../import-types'
import { isEmpty, type Sheet, tidyName } from './sheet'

class Lines {
  count = 0
  private readonly first: number[] = []

  add(line: number): void {
    if (this.count++ < 5) this.first.push(line)
  }

  toString(): string {
    return csvText.lines(this.first, this.count)
  }
}

/**
 * Hands over each row of data, and reports the rest. In the file of a project's `own` table, a row of NULLs or one
 * that equals the header can be data, as it is in an export.
 */
export function readRows(
  sheet: Sheet,
  own: Table | undefined,
  onRow: (fields: readonly CsvField[], line: number) => void,
): ImportReport {
  const { path, text, delimiter, firstRow, hasHeader } = sheet
  const width = firstRow.length
  const names = firstRow.map(tidyName)
  const namedWidth = names.reduce((last, name, at) => (name ? at + 1 : last), 0)
  const [blank, repeated, short] = [new Lines(), new Lines(), new Lines()]
  const holdsNullRows =
    own?.primaryKey.length === 0 && own.columns.every(({ notNull, type }) => !notNull && !fillsItself(type))
  const isBlank = (fields: readonly CsvField[]): boolean => {
    if (own) return fields.every((field) => field === null) && !(holdsNullRows && fields.length === width)
    return fields.every(isEmpty) && !(width === 1 && fields[0] === '')
  }
  const repeatsHeader = (fields: readonly CsvField[]): boolean =>
    hasHeader && !own && width > 1 && names.every((name, at) => (fields[at] ?? '').replace(/\s+/g, ' ').trim() === name)
  const onRecord = (fields: CsvField[], line: number): void => {
    if (line < sheet.line || (line === sheet.line && hasHeader)) return
    if (fields.length > width && !fields.slice(width).every(isEmpty))
      refuse(fileMessages.fieldCount({ path, line }, fields.length, width))
    if (isBlank(fields)) blank.add(line)
    else if (repeatsHeader(fields)) repeated.add(line)
    else {
      if (fields.length < namedWidth) short.add(line)
      onRow(fields, line)
    }
  }
  readCsvRecords(path, text, onRecord, { delimiter })
  const skipped = [...sheet.titles]
  if (blank.count > 0) skipped.push({ place: `${blank}`, what: csvText.blankRows(blank.count), reason: csvText.blank })
  if (repeated.count > 0)
    skipped.push({ place: `${repeated}`, what: names.join(delimiter).slice(0, 80), reason: csvText.headerAgain })
  return { notes: short.count > 0 ? [csvText.shortRows(`${short}`)] : [], skipped }
}
