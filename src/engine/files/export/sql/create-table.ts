import { namesOf } from '../../../language/resolve/lookup'
import { columnsMentioned } from '../../../language/schema/checks'
import { exportNotes } from '../../../messages/export'
import { defaultRelationshipName } from '../../../model/names'
import {
  type CheckConstraint,
  type Index,
  type ReferentialAction,
  type Relationship,
  relationshipsFrom,
  sameColumns,
  uniqueKeysOf,
} from '../../../model/schema'
import { fillsItself } from '../../../model/values/types'
import {
  type DeclaredColumn,
  type DeclaredKey,
  printForeignKey,
  printIndex,
  printTable,
  type TableStyle,
} from '../../../sql/base/print-table'
import { canIndex, columnPlansOf, comments, type ScriptPlan, type TablePlan, tablePlanOf } from './script-plan'
import { translateCheck, translateDefault } from './translate'

function styleOf({ system }: ScriptPlan): TableStyle {
  return { quote: system.dialect.names.quote, namesOnlyTableRules: system.hasNarrowRules }
}

function ruleName(name: string, { system, names }: ScriptPlan, notes: string[]): string {
  return system.isLoose ? name.replace(system.dialect.names.forbidden, '_') : names.take(name, notes)
}

/** The table with as much of its definition as the system can keep, and a note for the rest. */
export function createTableScript(target: TablePlan, plan: ScriptPlan): string {
  const { system } = plan
  const { table } = target
  const notes = [...target.notes]
  const indexed = (columns: readonly string[]): string[] | undefined => {
    if (canIndex(target, columns, system)) return namesOf(columnPlansOf(target, columns))
    notes.push(exportNotes.keyTooLong(table.name, columns))
    return undefined
  }
  const primaryKey = indexed(table.primaryKey) ?? []
  const primaryKeyName = target.hasKey && table.primaryKeyName ? ruleName(table.primaryKeyName, plan, notes) : undefined
  const checkConstraints: CheckConstraint[] = []

  const columns = target.columns.map((planned): DeclaredColumn => {
    const { column, name, type, counts } = planned
    const needsNotNull = table.primaryKey.includes(column.name) ? !target.hasKey : fillsItself(column.type) && !counts
    const declaration = {
      name,
      type,
      counter: counts ? system.counter : undefined,
      notNull: column.notNull || needsNotNull,
      default: translateDefault(planned, table, plan, notes),
      unique: column.unique && indexed([column.name]) !== undefined,
    }
    const { check: expr, checkName: given } = column
    const check = expr && translateCheck({ name: given ?? column.name, expr }, target, plan, notes)
    if (!column.check || !check) return declaration
    const checkName = column.checkName && ruleName(column.checkName, plan, notes)
    const isOwn = !checkName && columnsMentioned(table, column.check).every((read) => read === column.name)
    if (isOwn || !system.hasNarrowRules) return { ...declaration, check, checkName }
    checkConstraints.push({ name: checkName ?? '', expr: check })
    return declaration
  })
  const uniqueConstraints = table.uniqueConstraints.flatMap((unique) => {
    const kept = indexed(unique.columns)
    return kept ? [{ name: ruleName(unique.name, plan, notes), columns: kept }] : []
  })
  for (const check of table.checkConstraints) {
    const expr = translateCheck(check, target, plan, notes)
    if (expr) checkConstraints.push({ name: ruleName(check.name, plan, notes), expr })
  }
  const inline = system.isLoose ? relationshipsFrom(plan.workspace.schema, table.name) : []
  const keys = inline.flatMap((relationship) => foreignKeyFor(relationship, plan, notes) ?? [])
  const declared = { name: target.name, columns, primaryKey, primaryKeyName, uniqueConstraints, checkConstraints }
  return `${comments(notes)}${printTable(declared, keys, styleOf(plan))}${system.tableOptions(declared)};\n`
}

/** Undefined, with a note, for a relationship that the system can't keep. */
function foreignKeyFor(relationship: Relationship, plan: ScriptPlan, notes: string[]): DeclaredKey | undefined {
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
