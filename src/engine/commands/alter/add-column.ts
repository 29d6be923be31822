import { withViewsPreserved } from '../../language/views/preserve'
import { alterProblems, alterText } from '../../messages/alter'
import { conversionText } from '../../messages/conversion'
import { schemaProblems, schemaText } from '../../messages/schema'
import { refuse } from '../../model/refusal'
import { checksOf } from '../../model/schema/constraints'
import type { Column, Table } from '../../model/schema/model'
import { findNamed } from '../../model/schema/names'
import { columnNamed, tableNamed, withTable } from '../../model/schema/table'
import { fillsItself } from '../../model/values/column-type'
import type { Value } from '../../model/values/value'
import type { Draft } from '../../store/history/draft'
import { allRows } from '../../store/tables/read-rows'
import type { ColumnFill } from '../../store/tables/table-copy'
import { defaultOf } from '../../store/writes/cells'
import { freshFiller } from '../../store/writes/generated-values'
import { typeNotes, validateDefinition } from '../schema/column-definition'
import { withNewColumn } from '../schema/create-table'
import { refuseCheckOffenders, refuseNulls } from '../schema/offenders'
import type { Action, Alteration } from './alteration'
import { addConstraint } from './constraints'

export function addColumn(draft: Draft, before: Table, action: Action<'add-column'>): Alteration {
  const { column: definition, constraints } = action
  const existing = findNamed(before.columns, definition.name.text)
  if (existing && action.ifNotExists) return { summary: schemaText.alreadyThere('column', existing.name) }
  const key = constraints.find(({ kind }) => kind === 'primary-key')
  if (key) refuse(alterProblems.keyInNewColumn(before.name, definition.name.text), key)
  const table = withNewColumn(draft.schema, before, definition)
  const column = columnNamed(table, definition.name.text)
  validateDefinition(draft.db, table, column, definition)
  const rows = draft.rowCount(table.name)
  const isGenerated = fillsItself(column.type)
  if (isGenerated && definition.check) {
    refuse(schemaProblems.generatedTakesNo(table.name, column.name, column.type, 'check'), definition.check.expression)
  }
  if (column.notNull && !isGenerated && column.default === undefined && rows > 0) {
    refuse(alterProblems.notNullNeedsDefault(table.name, column.name, rows), definition)
  }
  if (column.unique && column.default !== undefined && rows > 1)
    refuse(alterProblems.uniqueWithDefault(table.name, column.name, rows), definition)

  const schema = withViewsPreserved(draft.schema, withTable(draft.schema, table.name, table))
  draft.rebuildTable(schema, before, table, fillFor(draft, before, table, column))
  if (column.notNull) refuseNulls(draft, table, column.name, definition)
  const check = checksOf(table).find((rule) => rule.column === column.name)
  if (check) refuseCheckOffenders(draft, table, check, definition.check?.expression)
  for (const constraint of constraints) addConstraint(draft, tableNamed(draft.schema, table.name), { constraint })
  const filled = isGenerated && rows > 0 ? [conversionText.rowsFilled(rows, column.type)] : []
  return { summary: alterText.addedColumn(table.name, column.name), notes: [...filled, ...typeNotes([definition])] }
}

function fillFor({ db }: Draft, before: Table, table: Table, column: Column): ColumnFill | undefined {
  const generate = freshFiller(table.name, column)
  if (!generate && column.default === undefined) return undefined
  const next = generate ? (): Value => generate(null) : defaultOf(db, table, column)
  function* cells(): Generator<[bigint, Value]> {
    for (const { id } of allRows(db, before, [])) yield [id, next()]
  }
  return { column: column.name, cells: cells() }
}
