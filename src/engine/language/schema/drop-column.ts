import { alterProblems, alterText } from '../../messages/alter'
import { writeColumn } from '../../messages/phrases'
import { schemaProblems, schemaText } from '../../messages/schema'
import { refuse } from '../../model/refusal'
import { type Constraint, constraintsOf } from '../../model/schema/constraints'
import type { RelationshipEnd, Table } from '../../model/schema/model'
import { findNamed } from '../../model/schema/names'
import { withTable } from '../../model/schema/table'
import { requireColumn } from '../resolve/lookup'
import { viewsUsingColumn } from '../views/dependencies'
import { withViewsPreserved } from '../views/preserve'
import { columnsMentioned } from './checks'
import { refuseIfUsed } from './dependents'
import type { Action, SchemaPlan, SchemaReport } from './plan'

export function dropColumn(plan: SchemaPlan, before: Table, action: Action<'drop-column'>): SchemaReport {
  if (action.ifExists && !findNamed(before.columns, action.column.text))
    return { summary: schemaText.notThere('column', action.column.text) }
  const { schema } = plan
  const { name } = requireColumn(before, action.column)
  const covers = ({ table, columns }: RelationshipEnd): boolean => table === before.name && columns.includes(name)

  const rules = constraintsOf(before).filter((rule) => outlivesColumn(before, rule, name))
  if (rules.length > 0) refuse(alterProblems.columnInRule('drop', before.name, name, rules), action.column)
  const relationships = schema.relationships.filter(({ parent, child }) => covers(parent) || covers(child))
  refuseIfUsed(
    'column',
    writeColumn(before.name, name),
    { relationships, views: viewsUsingColumn(schema, before.name, name) },
    action.column,
  )
  const indexes = schema.indexes.filter(covers)
  if (indexes.length > 0 && !action.cascade)
    refuse(alterProblems.columnIndexed(before.name, name, indexes), action.column)
  if (before.columns.length === 1) refuse(schemaProblems.noColumns(before.name), action.column)

  const table = {
    ...before,
    columns: before.columns.filter((column) => column.name !== name),
    uniqueConstraints: before.uniqueConstraints.filter(({ columns }) => !columns.includes(name)),
  }
  const after = { ...withTable(schema, table.name, table), indexes: schema.indexes.filter((index) => !covers(index)) }
  plan.reshape(before, table, withViewsPreserved(schema, after))
  return {
    summary: alterText.droppedColumn(table.name, name),
    notes: indexes.map((index) => schemaText.alsoDropped('index', index.name)),
  }
}

/** A column takes its own check and its own uniqueness along. Any other rule that uses it stands in the way. */
function outlivesColumn(table: Table, rule: Constraint, column: string): boolean {
  if (rule.kind === 'check') return rule.column !== column && columnsMentioned(table, rule.expr).includes(column)
  return rule.columns.includes(column) && (rule.kind === 'primary-key' || rule.columns.length > 1)
}
