import { requireTable } from '../../language/resolve/lookup'
import type { Update } from '../../language/syntax/command'
import { rowText } from '../../messages/rows'
import type { Outcome } from '../../model/outcome'
import { refuse } from '../../model/refusal'
import { sameName } from '../../model/schema/names'
import type { Draft } from '../../store/history/draft'
import { RowWriter } from '../../store/writes/row-writer'
import { Violation } from '../../store/writes/violation'
import type { CommandContext } from '../request/context'
import { planEdits } from './plan-edits'
import { TouchedRows } from './touched-rows'

export function update(draft: Draft, command: Update, context: CommandContext): Outcome {
  const table = requireTable(draft.schema, command.table)
  const touched = new TouchedRows(table, command, context)
  const { columns, edits } = planEdits(draft, table, command, context)
  const writer = new RowWriter(draft)
  try {
    writer.update(table, columns, edits, touched.add)
    return { summary: rowText.updated(table.name, touched.count), notes: writer.finish(), ...touched.shown }
  } catch (error) {
    if (!(error instanceof Violation) || error.table !== table) throw error
    const culprit = command.assignments.find(({ column }) => error.columns.some((name) => sameName(name, column.text)))
    return refuse(error.problem, culprit?.value)
  }
}
