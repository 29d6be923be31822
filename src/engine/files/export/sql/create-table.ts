import { namesOf } from '../../../language/resolve/lookup'
import { columnsMentioned } from '../../../language/schema/checks'
import { exportNotes } from '../../../messages/export-sql'
import { relationshipsFrom } from '../../../model/schema/constraints'
import type { CheckConstraint } from '../../../model/schema/model'
import { fillsItself } from '../../../model/values/column-type'
import type { ColumnDeclaration, TableStyle } from '../../../sql/base/print-table'
import { printTable } from '../../../sql/base/print-table'
import { foreignKeyFor } from './keys'
import type { ScriptPlan, TablePlan } from './script-plan'
import { canIndex, columnPlansOf, comments } from './script-plan'
import { translateCheck, translateDefault } from './translate'

export function styleOf({ system }: ScriptPlan): TableStyle {
  return { quote: system.dialect.names.quote, namesOnlyTableRules: system.hasNarrowRules }
}

export function ruleName(name: string, { system, names }: ScriptPlan, notes: string[]): string {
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

  const columns = target.columns.map((planned): ColumnDeclaration => {
    const { column, name, type, counts } = planned
    const needsNotNull = table.primaryKey.includes(column.name) ? !target.hasKey : fillsItself(column.type) && !counts
    const declaration = {
      name,
      type,
      counter: counts ? system.counter : undefined,
      notNull: column.notNull || needsNotNull,
      default: translateDefault(planned, target, plan, notes),
      unique: column.unique && indexed([column.name]) !== undefined,
    }
    const check = column.check && translateCheck(column.check, column.checkName ?? column.name, target, plan, notes)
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
    const expr = translateCheck(check.expr, check.name, target, plan, notes)
    if (expr) checkConstraints.push({ name: ruleName(check.name, plan, notes), expr })
  }
  const inline = system.isLoose ? relationshipsFrom(plan.workspace.schema, table.name) : []
  const keys = inline.flatMap((relationship) => foreignKeyFor(relationship, plan, notes) ?? [])
  const declared = { name: target.name, columns, primaryKey, primaryKeyName, uniqueConstraints, checkConstraints }
  return `${comments(notes)}${printTable(declared, keys, styleOf(plan))}${system.tableOptions(declared)};\n`
}
