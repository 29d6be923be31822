import { alterProblems, alterText } from '../../messages/alter'
import { writeColumn } from '../../messages/phrases'
import { schemaProblems } from '../../messages/schema'
import type { Span } from '../../model/outcome'
import { refuse } from '../../model/refusal'
import { checksOf, constraintsOf } from '../../model/schema/constraints'
import type { Column, Table } from '../../model/schema/model'
import { isWholeKey, refusesNull, sameColumns, withColumn } from '../../model/schema/table'
import { fillsItself } from '../../model/values/column-type'
import { requireColumn } from '../resolve/lookup'
import type { ColumnConstraint } from '../syntax/schema-command'
import { validateCheck, validateDefault } from './column-definition'
import { removeConstraint } from './constraints'
import type { Action, SchemaPlan, SchemaReport } from './plan'

const ruleNames = { 'not-null': 'NOT NULL', unique: 'UNIQUE', default: 'DEFAULT', check: 'CHECK' } as const

export function addColumnConstraint(
  plan: SchemaPlan,
  before: Table,
  action: Action<'add-column-constraint'>,
): SchemaReport {
  const column = requireColumn(before, action.column)
  const [rule, target] = [ruleNames[action.constraint.kind], writeColumn(before.name, column.name)]
  const change = changeFor(plan, before, column, action.constraint, action.column)
  if (!change) return { summary: alterText.hasRule(rule, target) }
  const table = withColumn(before, column.name, change)
  const check = change.check && checksOf(table).find((other) => other.column === column.name)
  if (check) plan.add({ kind: 'check-holds', table: before, check })
  plan.reshape(before, table)
  return { summary: alterText.addedRule(rule, target) }
}

/** Undefined when the column has the constraint already. */
function changeFor(
  plan: SchemaPlan,
  table: Table,
  column: Column,
  constraint: ColumnConstraint,
  at: Span,
): Partial<Column> | undefined {
  switch (constraint.kind) {
    case 'not-null':
      if (column.notNull) return undefined
      plan.add({ kind: 'no-nulls', table, column: column.name, span: at })
      return { notNull: true }
    case 'unique':
      if (column.unique || isWholeKey(table, column.name)) return undefined
      plan.add({ kind: 'no-duplicates', table, columns: [column.name], span: at })
      return { unique: true }
    case 'default': {
      const fallback = constraint.value.expression.kind === 'null' ? undefined : constraint.value.text
      if (fallback === column.default) return undefined
      validateDefault(plan, table, column, constraint.value)
      return { default: fallback }
    }
    case 'check':
      if (fillsItself(column.type))
        refuse(schemaProblems.generatedTakesNo(table.name, column.name, column.type, 'check'), at)
      if (column.check !== undefined) refuse(alterProblems.hasCheck(table.name, column.name, column.check), at)
      validateCheck(plan, table, constraint.value.expression)
      return { check: constraint.value.text }
  }
}

export function dropColumnConstraint(
  plan: SchemaPlan,
  table: Table,
  action: Action<'drop-column-constraint'>,
): SchemaReport {
  const column = requireColumn(table, action.column)
  const { name } = column
  const kind = action.constraint
  const rule = ruleNames[kind]
  const absent = (): never => refuse(alterProblems.noSuchRule(table.name, name, rule), action.column)
  if (kind === 'default') {
    if (column.default === undefined) absent()
    plan.reshape(table, withColumn(table, name, { default: undefined }))
  } else if (kind === 'not-null') {
    if (!refusesNull(table, column)) absent()
    if (table.primaryKey.includes(name)) refuse(alterProblems.keyKeepsRule(table.name, name, rule), action.column)
    if (fillsItself(column.type))
      refuse(alterProblems.typeKeepsRule(table.name, name, column.type, rule), action.column)
    plan.reshape(table, withColumn(table, name, { notNull: false }))
  } else {
    const own = constraintsOf(table).find(
      (other) =>
        other.kind === kind && (other.column === name || ('columns' in other && sameColumns(other.columns, [name]))),
    )
    if (!own && kind === 'unique' && isWholeKey(table, name))
      refuse(alterProblems.keyKeepsRule(table.name, name, rule), action.column)
    removeConstraint(plan, table, own ?? absent())
  }
  return { summary: alterText.droppedRule(rule, writeColumn(table.name, name)) }
}
