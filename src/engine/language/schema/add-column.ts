import { alterProblems, alterText } from '../../messages/alter'
import { schemaProblems, schemaText } from '../../messages/schema'
import { refuse } from '../../model/refusal'
import { checksOf } from '../../model/schema/constraints'
import type { Table } from '../../model/schema/model'
import { findNamed } from '../../model/schema/names'
import { columnNamed, tableNamed, withTable } from '../../model/schema/table'
import { fillsItself } from '../../model/values/column-type'
import { withViewsPreserved } from '../views/preserve'
import { typeNotes, validateDefinition } from './column-definition'
import { addConstraint } from './constraints'
import { withNewColumn } from './create-table'
import type { Action, SchemaPlan, SchemaReport } from './plan'

export function addColumn(plan: SchemaPlan, before: Table, action: Action<'add-column'>): SchemaReport {
  const { column: definition, constraints } = action
  const existing = findNamed(before.columns, definition.name.text)
  if (existing && action.ifNotExists) return { summary: schemaText.alreadyThere('column', existing.name) }
  const key = constraints.find(({ kind }) => kind === 'primary-key')
  if (key) refuse(alterProblems.keyInNewColumn(before.name, definition.name.text), key)
  const table = withNewColumn(plan.schema, before, definition)
  const column = columnNamed(table, definition.name.text)
  validateDefinition(plan, table, column, definition)
  if (fillsItself(column.type) && definition.check) {
    refuse(schemaProblems.generatedTakesNo(table.name, column.name, column.type, 'check'), definition.check.expression)
  }
  const schema = withViewsPreserved(plan.schema, withTable(plan.schema, table.name, table))
  plan.add({ kind: 'add-column', schema, before, after: table, column, span: definition })
  if (column.notNull) plan.add({ kind: 'no-nulls', table, column: column.name, span: definition })
  const check = checksOf(table).find((rule) => rule.column === column.name)
  if (check) plan.add({ kind: 'check-holds', table, check, span: definition.check?.expression })
  for (const constraint of constraints) addConstraint(plan, tableNamed(plan.schema, table.name), { constraint })
  return { summary: alterText.addedColumn(table.name, column.name), notes: typeNotes([definition]) }
}
