import { csvText } from '../../../messages/csv'
import type { Schema } from '../../../model/schema/model'
import { displayValue } from '../../../model/values/display'
import { requireText } from '../file-kind'
import type { CsvPreview, ImportedFile, ImportOptions } from '../import-types'
import { cellOf, doubtProblem, misfitProblem, planCsv } from './plan-csv'
import { readRows } from './rows'

const sampleRows = 10
const sampleCellLength = 500

/** How `importCsv` would read the file. A value that its column can't hold is shown as it was written. */
export function previewCsv(schema: Schema, file: ImportedFile, options: ImportOptions): CsvPreview {
  requireText(file, options)
  const plan = planCsv(schema, file, options)
  const { sheet, columns } = plan
  const problems = columns.map((column) => doubtProblem(sheet, column))
  const sample: (string | null)[][] = []
  readRows(sheet, undefined, (fields, line) => {
    const row = columns.map((column, at) => {
      const cell = column.doubt ? undefined : cellOf(column, fields)
      if (cell === undefined && !column.doubt) problems[at] ??= misfitProblem(sheet, column, fields, line)
      return cell === undefined ? (fields[column.at] ?? null) : displayValue(cell, column.type)
    })
    if (sample.length < sampleRows) sample.push(row.map(shortened))
  })
  const doubts = new Set(columns.flatMap(({ doubt }) => doubt?.option ?? []))
  return {
    table: plan.table,
    exists: plan.existing !== undefined,
    rowCount: plan.rowCount,
    hasHeader: sheet.hasHeader,
    columns: columns.map(({ name, type }, at) => ({ name, type, problem: problems[at]?.message })),
    sample,
    notes: [...plan.notes, ...plan.skipped.slice(0, sampleRows).map(csvText.skipped)],
    open: plan.guessedEncoding ? [...doubts, 'encoding'] : [...doubts],
  }
}

function shortened(cell: string | null): string | null {
  return cell !== null && cell.length > sampleCellLength ? `${cell.slice(0, sampleCellLength)}…` : cell
}
