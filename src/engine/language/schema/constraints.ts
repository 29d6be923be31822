import { alterProblems, alterText } from '../../messages/alter'
import { schemaProblems, schemaText } from '../../messages/schema'
import { refuse } from '../../model/refusal'
import { type Constraint, constraintsOf, relationshipsFrom } from '../../model/schema/constraints'
import type { Table } from '../../model/schema/model'
import { findNamed } from '../../model/schema/names'
import { columnNamed, withColumn, withTable, withUniqueGeneratedColumns } from '../../model/schema/table'
import { fillsItself } from '../../model/values/column-type'
import { writeName } from '../../model/write-name'
import { requireNamed } from '../resolve/lookup'
import { nameOf } from '../table-query'
import { addColumnConstraint } from './column-constraints'
import { addLinks } from './create-table'
import { refuseLosingParentKey } from './dependents'
import { removeIndex } from './indexes'
import type { Action, SchemaPlan, SchemaReport } from './plan'
import { removeRelationship } from './relationships'
import { requireColumnNames, withConstraint } from './table-constraints'

export function addConstraint(plan: SchemaPlan, before: Table, { constraint }: Action<'add-constraint'>): SchemaReport {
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

export function dropConstraint(
  plan: SchemaPlan,
  table: Table,
  { name, ifExists }: Action<'drop-constraint'>,
): SchemaReport {
  const indexes = plan.schema.indexes.filter((index) => index.table === table.name)
  const named = [...relationshipsFrom(plan.schema, table.name), ...constraintsOf(table), ...indexes]
  if (ifExists && !findNamed(named, name.text)) return { summary: schemaText.notThere('constraint', name.text) }
  const found = requireNamed('constraint', named, name, `show table ${writeName(table.name)}`)
  if ('kind' in found) removeConstraint(plan, table, found)
  else if ('parent' in found) removeRelationship(plan, found)
  else removeIndex(plan, found)
  return { summary: alterText.droppedRule(`constraint ${found.name}`, table.name) }
}

export function dropPrimaryKey(plan: SchemaPlan, table: Table): SchemaReport {
  const key =
    constraintsOf(table).find(({ kind }) => kind === 'primary-key') ?? refuse(schemaProblems.noKey(table.name))
  removeConstraint(plan, table, key)
  return { summary: alterText.droppedRule('the primary key', table.name) }
}

export function removeConstraint(plan: SchemaPlan, before: Table, rule: Constraint): void {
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
