import { changeSchema } from '../../../commands/schema/carry-out'
import { nameOf, plainColumn } from '../../../language/table-query'
import { csvProblems } from '../../../messages/csv'
import { loadProblems } from '../../../messages/load'
import { limits } from '../../../model/limits'
import { refuse, reworded } from '../../../model/refusal'
import type { Table } from '../../../model/schema/model'
import { columnNamed, tableNamed } from '../../../model/schema/table'
import type { Value } from '../../../model/values/value'
import type { Draft } from '../../../store/history/draft'
import { BulkLoader } from '../../../store/writes/bulk-loader'
import type { ImportedFile, ImportOptions, ImportReport } from '../import-types'
import { type CsvPlan, cellOf, doubtProblem, misfitProblem, planCsv } from './plan-csv'
import { readRows } from './rows'

/** Reads the file twice, to decide and then to write, so its rows are never all in memory. */
export function importCsv(draft: Draft, file: ImportedFile, options: ImportOptions, own?: Table): ImportReport {
  const plan = planCsv(draft.schema, file, options, own)
  const { sheet, columns } = plan
  const [doubt] = columns.flatMap((column) => doubtProblem(sheet, column) ?? [])
  if (doubt) refuse(doubt)
  const table =
    plan.existing ??
    reworded(
      () => createTable(draft, plan),
      (problem) => csvProblems.inFile(file.name, problem),
    )
  const loader = new BulkLoader(draft, table, {
    columns: columns.map(({ name }) => columnNamed(table, name)),
    // Left-out columns take defaults, which could make far more data than the file holds.
    restoring: columns.length === own?.columns.length,
    place: (problem, line) => loadProblems.atLine(file.name, line, problem),
  })
  readRows(sheet, own, (fields, line) => {
    const cells = columns.map((column) => cellOf(column, fields))
    const misfit = columns[cells.indexOf(undefined)]
    if (misfit) refuse(misfitProblem(sheet, misfit, fields, line))
    if (cells.reduce<number>((size, cell) => size + lengthOf(cell), 0) > limits.rowBytes)
      refuse(csvProblems.rowTooLarge({ path: file.name, line }))
    loader.add(cells, line)
  })
  loader.finish()
  return { notes: plan.notes, skipped: plan.skipped }
}

/** No more than the bytes that it takes. */
function lengthOf(cell: Value | undefined): number {
  return typeof cell === 'string' || cell instanceof Uint8Array ? cell.length : 0
}

function createTable(draft: Draft, plan: CsvPlan): Table {
  const columns = plan.columns.map(({ name, type }) => plainColumn(name, type))
  changeSchema(draft, { kind: 'create-table', name: nameOf(plan.table), ifNotExists: false, columns, constraints: [] })
  return tableNamed(draft.schema, plan.table)
}
