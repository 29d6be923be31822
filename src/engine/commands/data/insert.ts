import { requireTable } from '../../language/resolve/lookup'
import type { Insert } from '../../language/syntax/command'
import type { Values } from '../../language/syntax/query'
import { rowText } from '../../messages/rows'
import type { Outcome } from '../../model/outcome'
import { refuse } from '../../model/refusal'
import type { Value } from '../../model/values/value'
import type { Draft } from '../../store/history/draft'
import { batchesOf, weightOf } from '../../store/tables/row'
import { rowBuilder } from '../../store/writes/row-builder'
import { batchSize, RowWriter } from '../../store/writes/row-writer'
import { Violation } from '../../store/writes/violation'
import type { CommandContext } from '../request/context'
import { insertSource } from './insert-source'
import { TouchedRows } from './touched-rows'
import { Upsert } from './upsert'

export function insert(draft: Draft, command: Insert, context: CommandContext): Outcome {
  const table = requireTable(draft.schema, command.table)
  const { columns, rows } = insertSource(table, command, context)
  const touched = new TouchedRows(table, command, context)
  const writer = new RowWriter(draft)
  const upsert = command.onConflict && new Upsert(draft, writer, table, command, command.onConflict, context)
  const build = rowBuilder(draft, table, columns)
  const typedRows: Value[][] = []
  function* wholeRows(): Generator<Value[]> {
    for (const given of rows) {
      const row = build(given)
      if (command.source.kind === 'values') typedRows.push(row)
      yield row
    }
  }
  try {
    if (upsert) for (const row of wholeRows()) upsert.write(row, touched.add)
    else for (const batch of batchesOf(wholeRows(), batchSize, weightOf)) touched.add(writer.insert(table, batch))
    const notes = [...(upsert?.notes ?? []), ...writer.finish()]
    return { summary: rowText.inserted(table.name, upsert?.inserted ?? touched.count), notes, ...touched.shown }
  } catch (error) {
    if (!(error instanceof Violation) || error.table !== table || command.source.kind !== 'values') throw error
    return pointAtValue(
      error,
      command.source,
      typedRows,
      columns.findIndex(({ name }) => name === error.columns[0]),
    )
  }
}

function pointAtValue(violation: Violation, source: Values, rows: readonly Value[][], position: number): never {
  const row = source.rows[violation.culpritAmong(rows)]
  return refuse(violation.problem, (violation.columns.length === 1 && row?.items[position]) || row)
}
