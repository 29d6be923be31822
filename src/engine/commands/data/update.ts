import type { Draft } from '../../history/draft'
import { requireTable } from '../../language/resolve/lookup'
import type { Update } from '../../language/syntax/command'
import { rowText } from '../../messages/rows'
import type { Outcome } from '../../outcome'
import { refuse } from '../../refusal'
import { sameName } from '../../schema/names'
import { RowWriter } from '../../writes/row-writer'
import { Violation } from '../../writes/violation'
import type { CommandContext } from '../context'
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
