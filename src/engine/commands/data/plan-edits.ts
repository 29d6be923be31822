import { cellFor } from '../../language/resolve/cell-for'
import { literalCell, needsQuery, requireColumns } from '../../language/resolve/given-values'
import type { Update } from '../../language/syntax/command'
import { itemOf, rowId, selectFrom, type Target } from '../../language/table-query'
import { rowProblems } from '../../messages/rows'
import type { SqlParameter } from '../../model/database'
import { refuse } from '../../model/refusal'
import type { Column, Table } from '../../model/schema/model'
import { sameValue } from '../../model/values/identity'
import type { Value } from '../../model/values/value'
import type { Draft } from '../../store/history/draft'
import { runQuery } from '../../store/queries/run-query'
import { typed } from '../../store/writes/cells'
import { cellBuilder, holdRows } from '../../store/writes/row-builder'
import type { Edit } from '../../store/writes/row-writer'
import { type CommandContext, prepareQuery } from '../request/context'

/** Works out every new value of an update before any is written, so that each is based on the rows as they were. */
export function planEdits(
  draft: Draft,
  table: Table,
  update: Target & Pick<Update, 'assignments' | 'where'>,
  context: CommandContext,
  parameters?: SqlParameter[],
): { columns: string[]; edits: Edit[] } {
  const columns = requireColumns(
    table,
    update.assignments.map(({ column }) => column),
  )
  const assigned = update.assignments.map(({ value }, at) => ({ value, column: columns[at] as Column }))
  const computed = assigned.filter(({ value }) => needsQuery(value))
  const query = selectFrom(update, [...computed.map(({ value }) => itemOf(value)), itemOf(rowId)], update.where)
  const compiled = prepareQuery(context, query, { storeAs: computed.map(({ column }) => column.type) })
  const cells = assigned.map((assignment): ((result: readonly Value[]) => Value) => {
    const { column, value } = assignment
    const output = computed.indexOf(assignment)
    if (output >= 0)
      return (result) => cellFor(table, column, typed(result[output], compiled.columns[output]?.type), value)
    const literal = literalCell(table, column, value, context.grammar)
    if (literal !== undefined) return () => literal
    const build = cellBuilder(draft, table, column)
    return () => build(undefined)
  })
  const edits = new Map<bigint, readonly Value[]>()
  for (const result of holdRows(runQuery(draft.db, compiled, { parameters }))) {
    const id = result.at(-1) as bigint
    const values = cells.map((cell) => cell(result))
    if (edits.get(id)?.some((value, at) => !sameValue(value, values[at])))
      refuse(rowProblems.ambiguousUpdate(table.name))
    edits.set(id, values)
  }
  return { columns: columns.map(({ name }) => name), edits: [...edits] }
}
