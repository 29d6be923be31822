import { requireColumn } from '../../language/resolve/lookup'
import type { Name, TypeName } from '../../language/syntax/expression'
import { plainColumn } from '../../language/table-query'
import { alterText } from '../../messages/alter'
import { checksOf } from '../../model/schema/constraints'
import type { Table } from '../../model/schema/model'
import { columnNamed, tableNamed, withColumn } from '../../model/schema/table'
import type { Draft } from '../../store/history/draft'
import { columnFrom, typeNotes, validateDefinition } from '../schema/column-definition'
import { refuseCheckOffenders, refuseDuplicates, refuseNulls } from '../schema/offenders'
import { type Action, type Alteration, reshape } from './alteration'
import { changeType } from './change-type'
import { addConstraint } from './constraints'
import { renameColumn } from './rename'

/** The new definition replaces the type, the default and NOT NULL. Uniqueness stays, as does a check unless it has one. */
export function redefineColumn(draft: Draft, before: Table, action: Action<'redefine-column'>): Alteration {
  const { definition } = action
  const current = (): Table => tableNamed(draft.schema, before.name)
  const isRenamed = definition.name !== action.column && definition.name.text !== action.column.text
  if (isRenamed) renameColumn(draft, before, { column: action.column, to: definition.name })
  const notes = retype(draft, current(), definition.name, definition.type)
  const old = requireColumn(current(), definition.name)
  const stated = columnFrom(definition)
  const table = withColumn(current(), old.name, { ...stated, name: old.name, unique: old.unique || stated.unique })
  validateDefinition(draft.db, table, columnNamed(table, old.name), definition)
  if (stated.notNull) refuseNulls(draft, table, old.name, definition)
  if (stated.unique) refuseDuplicates(draft, table, [old.name], definition)
  for (const check of checksOf(table))
    if (check.column === old.name) refuseCheckOffenders(draft, table, check, definition)
  reshape(draft, current(), table)
  for (const constraint of action.constraints) addConstraint(draft, current(), { constraint })
  return { summary: alterText.redefined(table.name, old.name), notes: [...notes, ...typeNotes([definition])] }
}

export function makeSerial(draft: Draft, table: Table, { column }: Action<'make-serial'>): Alteration {
  const notes = retype(draft, table, column, plainColumn(column.text, 'serial', column).type)
  return { summary: alterText.redefined(table.name, requireColumn(table, column).name), notes }
}

/** Drops the column's default, which the caller replaces, and converts its values if the type is new. */
function retype(draft: Draft, before: Table, name: Name, type: TypeName): readonly string[] {
  const column = requireColumn(before, name)
  const table = column.default === undefined ? before : withColumn(before, column.name, { default: undefined })
  if (table !== before) reshape(draft, before, table)
  return column.type === type.type
    ? []
    : (changeType(draft, table, { column: name, type, conversion: 'force' }).notes ?? [])
}
