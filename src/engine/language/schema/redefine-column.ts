import { alterText } from '../../messages/alter'
import { checksOf } from '../../model/schema/constraints'
import type { Table } from '../../model/schema/model'
import { columnNamed, tableNamed, withColumn } from '../../model/schema/table'
import { requireColumn } from '../resolve/lookup'
import type { Name, TypeName } from '../syntax/expression'
import { plainColumn } from '../table-query'
import { changeType } from './change-type'
import { columnFrom, typeNotes, validateDefinition } from './column-definition'
import { addConstraint } from './constraints'
import type { Action, SchemaPlan, SchemaReport } from './plan'
import { renameColumn } from './rename'

/** The new definition replaces the type, the default and NOT NULL. Uniqueness stays, as does a check unless it has one. */
export function redefineColumn(plan: SchemaPlan, before: Table, action: Action<'redefine-column'>): SchemaReport {
  const { definition } = action
  const current = (): Table => tableNamed(plan.schema, before.name)
  const isRenamed = definition.name !== action.column && definition.name.text !== action.column.text
  if (isRenamed) renameColumn(plan, before, { column: action.column, to: definition.name })
  const notes = retype(plan, current(), definition.name, definition.type)
  const old = requireColumn(current(), definition.name)
  const stated = columnFrom(definition)
  const table = withColumn(current(), old.name, { ...stated, name: old.name, unique: old.unique || stated.unique })
  validateDefinition(plan, table, columnNamed(table, old.name), definition)
  if (stated.notNull) plan.add({ kind: 'no-nulls', table, column: old.name, span: definition })
  if (stated.unique) plan.add({ kind: 'no-duplicates', table, columns: [old.name], span: definition })
  for (const check of checksOf(table))
    if (check.column === old.name) plan.add({ kind: 'check-holds', table, check, span: definition })
  plan.reshape(current(), table)
  for (const constraint of action.constraints) addConstraint(plan, current(), { constraint })
  return { summary: alterText.redefined(table.name, old.name), notes: [...notes, ...typeNotes([definition])] }
}

export function makeSerial(plan: SchemaPlan, table: Table, { column }: Action<'make-serial'>): SchemaReport {
  const notes = retype(plan, table, column, plainColumn(column.text, 'serial', column).type)
  return { summary: alterText.redefined(table.name, requireColumn(table, column).name), notes }
}

/** Drops the column's default, which the caller replaces, and converts its values if the type is new. */
function retype(plan: SchemaPlan, before: Table, name: Name, type: TypeName): readonly string[] {
  const column = requireColumn(before, name)
  const table = column.default === undefined ? before : withColumn(before, column.name, { default: undefined })
  if (table !== before) plan.reshape(before, table)
  return column.type === type.type
    ? []
    : (changeType(plan, table, { column: name, type, conversion: 'force' }).notes ?? [])
}
