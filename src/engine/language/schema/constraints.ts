import { alterProblems, alterText } from '../../messages/alter'
import { writeColumn } from '../../messages/phrases'
import { schemaProblems, schemaText } from '../../messages/schema'
import { findNamed, writeName } from '../../model/names'
import { refuse, type Span } from '../../model/outcome'
import {
  type Column,
  type Constraint,
  checksOf,
  columnNamed,
  constraintsOf,
  isWholeKey,
  refusesNull,
  relationshipsFrom,
  sameColumns,
  type Table,
  withColumn,
  withTable,
  withUniqueGeneratedColumns,
} from '../../model/schema'
import { fillsItself } from '../../model/values/types'
import { requireColumn, requireNamed } from '../resolve/lookup'
import type { ColumnConstraint } from '../syntax/command'
import { nameOf } from '../table-query'
import { validateCheck, validateDefault } from './column-definition'
import { addLinks, requireColumnNames, withConstraint } from './create-table'
import { refuseLosingParentKey } from './drop'
import { removeIndex } from './indexes'
import type { Action, Report, SchemaPlan } from './plan'
import { removeRelationship } from './relationships'

export function addConstraint(plan: SchemaPlan, before: Table, { constraint }: Action<'add-constraint'>): Report {
  if (constraint.kind === 'foreign-key' || constraint.kind === 'index') {
    addLinks(plan, before.name, [constraint])
    const [what, added] =
      constraint.kind === 'index' ? ['index', plan.schema.indexes] : ['relationship', plan.schema.relationships]
    return { summary: schemaText.created(what, added.at(-1)?.name ?? '') }
  }
  if (constraint.kind === 'check') {
    // The name that a column's own check would get makes it that column's.
    const owner = before.columns.find(
      ({ name, type, check }) =>
        `${before.name}_${name}_check` === constraint.name?.text && !check && !fillsItself(type),
    )
    const own = { kind: 'check', value: constraint.condition } as const
    if (owner && !findNamed(constraintsOf(before), `${before.name}_${owner.name}_check`)) {
      return addColumnConstraint(plan, before, { column: nameOf(owner.name), constraint: own })
    }
  }
  const table = withConstraint(plan, before, constraint)
  if (table === before) return { summary: alterText.hasRule('that unique constraint', before.name) }
  if (constraint.kind === 'check') {
    for (const check of table.checkConstraints.slice(-1))
      plan.add({ kind: 'check-holds', table: before, check, span: constraint })
  } else {
    const columns = requireColumnNames(before, constraint.columns)
    if (constraint.kind === 'primary-key')
      for (const column of columns) plan.add({ kind: 'no-nulls', table: before, column, span: constraint })
    plan.add({ kind: 'no-duplicates', table: before, columns, span: constraint })
  }
  plan.reshape(before, table)
  const added = constraintsOf(table).find(
    ({ name, kind }) => kind === constraint.kind && !findNamed(constraintsOf(before), name),
  )
  return { summary: alterText.addedRule(`constraint ${added?.name ?? constraint.name?.text}`, table.name) }
}

export function dropConstraint(plan: SchemaPlan, table: Table, { name, ifExists }: Action<'drop-constraint'>): Report {
  const indexes = plan.schema.indexes.filter((index) => index.table === table.name)
  const named = [...relationshipsFrom(plan.schema, table.name), ...constraintsOf(table), ...indexes]
  if (ifExists && !findNamed(named, name.text)) return { summary: schemaText.notThere('constraint', name.text) }
  const found = requireNamed('constraint', named, name, `show table ${writeName(table.name)}`)
  if ('kind' in found) removeConstraint(plan, table, found)
  else if ('parent' in found) removeRelationship(plan, found)
  else removeIndex(plan, found)
  return { summary: alterText.droppedRule(`constraint ${found.name}`, table.name) }
}

export function dropPrimaryKey(plan: SchemaPlan, table: Table): Report {
  const key =
    constraintsOf(table).find(({ kind }) => kind === 'primary-key') ?? refuse(schemaProblems.noKey(table.name))
  removeConstraint(plan, table, key)
  return { summary: alterText.droppedRule('the primary key', table.name) }
}

function removeConstraint(plan: SchemaPlan, before: Table, rule: Constraint): void {
  const type = rule.kind === 'unique' && rule.column ? columnNamed(before, rule.column).type : undefined
  if (rule.column && type && fillsItself(type))
    refuse(alterProblems.typeKeepsRule(before.name, rule.column, type, 'unique'))
  const table = without(before, rule)
  refuseLosingParentKey(withTable(plan.schema, table.name, table), table.name, 'constraint', rule.name)
  plan.reshape(before, table)
}

function without(table: Table, { kind, name, column }: Constraint): Table {
  if (kind === 'primary-key') return withUniqueGeneratedColumns({ ...table, primaryKey: [], primaryKeyName: undefined })
  if (column)
    return withColumn(table, column, kind === 'unique' ? { unique: false } : { check: undefined, checkName: undefined })
  return {
    ...table,
    uniqueConstraints: table.uniqueConstraints.filter((other) => other.name !== name),
    checkConstraints: table.checkConstraints.filter((other) => other.name !== name),
  }
}

const ruleNames = { 'not-null': 'NOT NULL', unique: 'UNIQUE', default: 'DEFAULT', check: 'CHECK' } as const

export function addColumnConstraint(plan: SchemaPlan, before: Table, action: Action<'add-column-constraint'>): Report {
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

export function dropColumnConstraint(plan: SchemaPlan, table: Table, action: Action<'drop-column-constraint'>): Report {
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
