import { literalCell, needsQuery, requireColumns } from '../../language/resolve/given-values'
import { requireTable } from '../../language/resolve/lookup'
import type { Update } from '../../language/syntax/command'
import { itemOf, rowId, selectFrom, type WriteTarget } from '../../language/table-query'
import { rowProblems, rowText } from '../../messages/rows'
import type { SqlParameter } from '../../model/database'
import { sameName } from '../../model/names'
import { type Outcome, refuse } from '../../model/outcome'
import type { Column, Table } from '../../model/schema'
import { sameValue } from '../../model/values/identity'
import type { Value } from '../../model/values/types'
import type { Draft } from '../../store/history/draft'
import { runQuery } from '../../store/queries/run-query'
import { computedCell } from '../../store/writes/fit'
import { Violation } from '../../store/writes/keys'
import { cellBuilder, holdRows, typed } from '../../store/writes/row-builder'
import { type Edit, RowWriter } from '../../store/writes/row-writer'
import { type CommandContext, prepareQuery } from '../request/context'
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

/** Works out every new value of an update before any is written, so that each is based on the rows as they were. */
export function planEdits(
  draft: Draft,
  table: Table,
  update: WriteTarget & Pick<Update, 'assignments' | 'where'>,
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
  const compiled = prepareQuery(context, query)
  const cells = assigned.map((assignment): ((result: readonly Value[]) => Value) => {
    const { column, value } = assignment
    const output = computed.indexOf(assignment)
    if (output >= 0)
      return (result) =>
        computedCell(table, column, typed(result[output], compiled.columns[output]), draft.remarks, value)
    const literal = literalCell(table, column, value, context.grammar)
    if (literal !== undefined) return () => literal
    const build = cellBuilder(draft, table, column)
    return () => build(undefined)
  })
  const edits = new Map<bigint, readonly Value[]>()
  for (const result of holdRows(runQuery(draft.db, compiled, { parameters, warn: draft.remarks.warn }))) {
    const id = result.at(-1)
    // An outer join may give rows in which the table has no part.
    if (typeof id !== 'bigint') continue
    const values = cells.map((cell) => cell(result))
    if (edits.get(id)?.some((value, at) => !sameValue(value, values[at])))
      refuse(rowProblems.ambiguousUpdate(table.name))
    edits.set(id, values)
  }
  return { columns: columns.map(({ name }) => name), edits: [...edits] }
}
