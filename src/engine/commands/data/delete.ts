import { requireTable } from '../../language/resolve/lookup'
import type { Delete } from '../../language/syntax/command'
import { itemOf, rowId, selectFrom } from '../../language/table-query'
import { rowText } from '../../messages/rows'
import type { Outcome } from '../../model/outcome'
import type { Draft } from '../../store/history/draft'
import { runQuery } from '../../store/queries/run-query'
import { RowWriter } from '../../store/writes/row-writer'
import { type CommandContext, prepareQuery } from '../request/context'
import { TouchedRows } from './touched-rows'

export function deleteFrom(draft: Draft, command: Delete, context: CommandContext): Outcome {
  const table = requireTable(draft.schema, command.table)
  const touched = new TouchedRows(table, command, context)
  const query = prepareQuery(context, selectFrom(command, [itemOf(rowId)], command.where))
  const ids = new Set<bigint>()
  for (const [id] of runQuery(draft.db, query, { warn: draft.remarks.warn })) if (typeof id === 'bigint') ids.add(id)
  const writer = new RowWriter(draft)
  writer.delete(table, [...ids], touched.add)
  return { summary: rowText.deleted(table.name, touched.count), notes: writer.finish(), ...touched.returned }
}
