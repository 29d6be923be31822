import { largestValue } from '../../../store/tables/read-rows'
import { tableValues } from '../../project/take-snapshot'
import { cellLiteral } from './column-plan'
import type { ScriptPlan, TablePlan } from './script-plan'

const mostRows = 250
const mostCharacters = 50_000

/** A statement at a time. Only a single large row makes one longer than `mostCharacters`. */
export function* insertRows(
  { table, name, columns }: TablePlan,
  { workspace, system: { dialect } }: ScriptPlan,
): Generator<string> {
  const { quote } = dialect.names
  const names = columns.map((column) => quote(column.name)).join(', ')
  const statement = (rows: readonly string[]): string =>
    `\nINSERT INTO ${quote(name)} (${names}) VALUES\n${rows.join(',\n')};\n`
  let rows: string[] = []
  let size = 0
  for (const values of tableValues(workspace, table)) {
    const row = `  (${columns.map((column, at) => cellLiteral(values[at] ?? null, column, dialect)).join(', ')})`
    if (rows.length === mostRows || (rows.length > 0 && size + row.length > mostCharacters)) {
      yield statement(rows)
      rows = []
      size = 0
    }
    rows.push(row)
    size += row.length
  }
  if (rows.length > 0) yield statement(rows)
}

export function* advanceCounters(
  { table, name, columns }: TablePlan,
  { workspace, system }: ScriptPlan,
): Generator<string> {
  for (const planned of columns.filter(({ counts }) => counts)) {
    const largest = largestValue(workspace.db, table, planned.column.name)
    if (system.advance && largest > 0n) yield system.advance(name, planned.name, largest)
  }
}
