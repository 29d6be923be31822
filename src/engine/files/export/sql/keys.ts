import { scriptNotes } from '../../../messages/export-sql'
import { uniqueKeysOf } from '../../../model/schema/constraints'
import type { Index, ReferentialAction, Relationship } from '../../../model/schema/model'
import { defaultRelationshipName } from '../../../model/schema/names'
import { sameColumns } from '../../../model/schema/table'
import { comments } from './literals'
import { fits, quoted } from './namespace'
import { canIndex, columnList, type ScriptPlan, tablePlanOf } from './script-plan'

/** `CONSTRAINT name ` for a rule that has a name. Only SQLite lets two of them share one. */
export function label(name: string | undefined, { dialect, names }: ScriptPlan, notes: string[]): string {
  if (name === undefined) return ''
  return `CONSTRAINT ${quoted(dialect === 'sqlite' ? name.replace(/[\0\r]/g, '_') : names.take(name, notes), dialect)} `
}

/** Undefined, with a note, for a relationship that the dialect can't keep. */
export function foreignKey(relationship: Relationship, plan: ScriptPlan, notes: string[]): string | undefined {
  const { dialect, workspace } = plan
  const { name, parent, child, onDelete, onUpdate } = relationship
  const [parentTable, childTable] = [tablePlanOf(plan, parent.table), tablePlanOf(plan, child.table)]
  if (!canIndex(parentTable, parent.columns, dialect) || !canIndex(childTable, child.columns, dialect)) {
    notes.push(scriptNotes.relationshipLeftOut(name))
    return undefined
  }
  // MySQL wants the columns in the order of the parent's key.
  const key = uniqueKeysOf(workspace.schema, parentTable.table).find(({ columns }) =>
    sameColumns(columns, parent.columns),
  )
  const parentColumns = dialect === 'mysql' && key ? key.columns : parent.columns
  const childColumns = parentColumns.map((column) => child.columns[parent.columns.indexOf(column)] ?? column)
  const rule = (event: string, action: ReferentialAction): string => {
    const isMissing = dialect === 'mysql' && action === 'set_default'
    if (isMissing) notes.push(scriptNotes.noSetDefault(name))
    return isMissing || action === 'no_action' ? '' : ` ON ${event} ${action.replace('_', ' ').toUpperCase()}`
  }
  // An import makes a default name again. MySQL's own choice is the table's name and an ending, which must fit too.
  const goesUnnamed =
    name === defaultRelationshipName(relationship) && !fits[dialect](name) && childTable.name.length <= 50
  if (goesUnnamed) notes.push(scriptNotes.unnamed(name))
  return (
    `${label(goesUnnamed ? undefined : name, plan, notes)}FOREIGN KEY ${columnList(childTable, childColumns, dialect)} ` +
    `REFERENCES ${quoted(parentTable.name, dialect)} ${columnList(parentTable, parentColumns, dialect)}` +
    `${rule('DELETE', onDelete)}${rule('UPDATE', onUpdate)}`
  )
}

export function addRelationship(relationship: Relationship, plan: ScriptPlan): string {
  const notes: string[] = []
  const clause = foreignKey(relationship, plan, notes)
  const table = quoted(tablePlanOf(plan, relationship.child.table).name, plan.dialect)
  return comments(notes) + (clause ? `ALTER TABLE ${table} ADD ${clause};\n` : '')
}

export function createIndex(index: Index, plan: ScriptPlan): string {
  const { dialect } = plan
  const table = tablePlanOf(plan, index.table)
  if (!canIndex(table, index.columns, dialect)) return comments([scriptNotes.keyTooLong(index.table, index.columns)])
  const notes: string[] = []
  const name = quoted(plan.names.take(index.name, notes), dialect)
  const target = `${quoted(table.name, dialect)} ${columnList(table, index.columns, dialect)}`
  return `${comments(notes)}CREATE ${index.unique ? 'UNIQUE ' : ''}INDEX ${name} ON ${target};\n`
}
