import { namesOf } from '../../../language/resolve/lookup'
import { exportNotes } from '../../../messages/export-sql'
import { uniqueKeysOf } from '../../../model/schema/constraints'
import type { Index, ReferentialAction, Relationship } from '../../../model/schema/model'
import { defaultRelationshipName } from '../../../model/schema/names'
import { sameColumns } from '../../../model/schema/table'
import type { ForeignKeyDeclaration } from '../../../sql/base/print-table'
import { printForeignKey, printIndex } from '../../../sql/base/print-table'
import { ruleName, styleOf } from './create-table'
import type { ScriptPlan } from './script-plan'
import { canIndex, columnPlansOf, comments, tablePlanOf } from './script-plan'

/** Undefined, with a note, for a relationship that the system can't keep. */
export function foreignKeyFor(
  relationship: Relationship,
  plan: ScriptPlan,
  notes: string[],
): ForeignKeyDeclaration | undefined {
  const { system, workspace } = plan
  const { name, parent, child, onDelete, onUpdate } = relationship
  const [parentTable, childTable] = [tablePlanOf(plan, parent.table), tablePlanOf(plan, child.table)]
  if (!canIndex(parentTable, parent.columns, system) || !canIndex(childTable, child.columns, system)) {
    notes.push(exportNotes.relationshipLeftOut(name))
    return undefined
  }
  const key = uniqueKeysOf(workspace.schema, parentTable.table).find(({ columns }) =>
    sameColumns(columns, parent.columns),
  )
  const parentColumns = system.hasNarrowRules && key ? key.columns : parent.columns
  const childColumns = parentColumns.map((column) => child.columns[parent.columns.indexOf(column)] ?? column)
  const kept = (action: ReferentialAction): ReferentialAction => {
    if (action !== 'set_default' || !system.hasNarrowRules) return action
    notes.push(exportNotes.noSetDefault(name))
    return 'no_action'
  }
  // An import makes a default name again. MySQL's own choice is the table's name and an ending, which must fit too.
  const goesUnnamed =
    name === defaultRelationshipName(relationship) && !system.dialect.names.fits(name) && childTable.name.length <= 50
  if (goesUnnamed) notes.push(exportNotes.unnamed(name))
  return {
    name: goesUnnamed ? undefined : ruleName(name, plan, notes),
    parent: { table: parentTable.name, columns: namesOf(columnPlansOf(parentTable, parentColumns)) },
    child: { table: childTable.name, columns: namesOf(columnPlansOf(childTable, childColumns)) },
    onDelete: kept(onDelete),
    onUpdate: kept(onUpdate),
  }
}

export function relationshipScript(relationship: Relationship, plan: ScriptPlan): string {
  const notes: string[] = []
  const key = foreignKeyFor(relationship, plan, notes)
  const style = styleOf(plan)
  return (
    comments(notes) + (key ? `ALTER TABLE ${style.quote(key.child.table)} ADD ${printForeignKey(key, style)};\n` : '')
  )
}

export function indexScript(index: Index, plan: ScriptPlan): string {
  const table = tablePlanOf(plan, index.table)
  if (!canIndex(table, index.columns, plan.system))
    return comments([exportNotes.keyTooLong(index.table, index.columns)])
  const notes: string[] = []
  const name = plan.names.take(index.name, notes)
  const declared = { ...index, name, table: table.name, columns: namesOf(columnPlansOf(table, index.columns)) }
  return `${comments(notes)}${printIndex(declared, styleOf(plan))};\n`
}
