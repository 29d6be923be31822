import { requireColumn, requireTable } from '../../language/resolve/lookup'
import type { AddRelationship } from '../../language/syntax/schema-command'
import { plainColumn } from '../../language/table-query'
import { schemaProblems, schemaText } from '../../messages/schema'
import type { Outcome } from '../../model/outcome'
import { refuse, reworded } from '../../model/refusal'
import { findNamed } from '../../model/schema/names'
import { columnNamed, tableNamed } from '../../model/schema/table'
import { valueTypeOf } from '../../model/values/column-type'
import type { Draft } from '../../store/history/draft'
import { addColumn } from '../alter/add-column'
import { addForeignKey, parentEndOf } from './relationships'
import { structureOf } from './structure'

export function addRelationship(draft: Draft, { child, foreignKey, createColumns }: AddRelationship): Outcome {
  const parent = parentEndOf(draft.schema, foreignKey)
  const childName = requireTable(draft.schema, child).name
  if (parent.columns.length !== foreignKey.columns.length) {
    refuse(
      schemaProblems.endsDiffer(parent, { table: childName, columns: foreignKey.columns.map(({ text }) => text) }),
      foreignKey,
    )
  }
  const notes: string[] = []
  for (const [at, name] of foreignKey.columns.entries()) {
    const table = tableNamed(draft.schema, childName)
    if (findNamed(table.columns, name.text)) continue
    if (!createColumns) reworded(() => requireColumn(table, name), schemaProblems.missingChildColumn)
    const type = valueTypeOf(columnNamed(tableNamed(draft.schema, parent.table), parent.columns[at] as string).type)
    addColumn(draft, table, { column: plainColumn(name.text, type, name), constraints: [], ifNotExists: false })
    notes.push(schemaText.createdColumn(childName, name.text, type))
  }
  const { name } = addForeignKey(draft, childName, foreignKey)
  return { summary: schemaText.created('relationship', name), notes, blocks: structureOf(draft.schema, childName) }
}
