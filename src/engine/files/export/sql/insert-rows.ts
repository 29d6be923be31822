import { largestValue } from '../../../store/tables/read-rows'
import { tableValues } from '../../project/take-snapshot'
import { cellLiteral, textLiteral } from './literals'
import { quoted } from './namespace'
import type { ScriptPlan, TablePlan } from './script-plan'

const mostRows = 250
const mostCharacters = 50_000

/** A statement at a time. Only a single large row makes one longer than `mostCharacters`. */
export function* insertRows(
  { table, name, columns }: TablePlan,
  { workspace, dialect }: ScriptPlan,
): Generator<string> {
  const names = columns.map((column) => quoted(column.name, dialect)).join(', ')
  const statement = (rows: readonly string[]): string =>
    `\nINSERT INTO ${quoted(name, dialect)} (${names}) VALUES\n${rows.join(',\n')};\n`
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

/** A PostgreSQL sequence does not notice the values that were inserted. */
export function* advanceSequences(
  { table, name, columns }: TablePlan,
  { workspace, dialect }: ScriptPlan,
): Generator<string> {
  if (dialect !== 'postgres') return
  for (const planned of columns.filter(({ counts }) => counts)) {
    const largest = largestValue(workspace.db, table, planned.column.name)
    const owner = [quoted(name, dialect), planned.name].map((text) => textLiteral(text, dialect)).join(', ')
    if (largest > 0n) yield `SELECT setval(pg_get_serial_sequence(${owner}), ${largest});\n`
  }
}
