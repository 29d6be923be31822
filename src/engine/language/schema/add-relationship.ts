import { schemaProblems, schemaText } from '../../messages/schema'
import { refuse, reworded } from '../../model/refusal'
import { findNamed } from '../../model/schema/names'
import { columnNamed, tableNamed } from '../../model/schema/table'
import { valueTypeOf } from '../../model/values/column-type'
import { requireColumn, requireTable } from '../resolve/lookup'
import type { AddRelationship } from '../syntax/schema-command'
import { plainColumn } from '../table-query'
import { addColumn } from './add-column'
import type { SchemaPlan, SchemaReport } from './plan'
import { addForeignKey, parentEndOf } from './relationships'

export function addRelationship(plan: SchemaPlan, { child, foreignKey, createColumns }: AddRelationship): SchemaReport {
  const parent = parentEndOf(plan.schema, foreignKey)
  const childName = requireTable(plan.schema, child).name
  if (parent.columns.length !== foreignKey.columns.length) {
    refuse(
      schemaProblems.endsDiffer(parent, { table: childName, columns: foreignKey.columns.map(({ text }) => text) }),
      foreignKey,
    )
  }
  const notes: string[] = []
  for (const [at, name] of foreignKey.columns.entries()) {
    const table = tableNamed(plan.schema, childName)
    if (findNamed(table.columns, name.text)) continue
    if (!createColumns) reworded(() => requireColumn(table, name), schemaProblems.missingChildColumn)
    const type = valueTypeOf(columnNamed(tableNamed(plan.schema, parent.table), parent.columns[at] as string).type)
    addColumn(plan, table, { column: plainColumn(name.text, type, name), constraints: [], ifNotExists: false })
    notes.push(schemaText.createdColumn(childName, name.text, type))
  }
  const { name } = addForeignKey(plan, childName, foreignKey)
  return { summary: schemaText.created('relationship', name), notes, shows: childName }
}
