import { schemaProblems, schemaText } from '../../messages/schema'
import { refuse } from '../../model/refusal'
import type { Schema } from '../../model/schema/model'
import { findNamed } from '../../model/schema/names'
import { requireNamed, requireTable } from '../resolve/lookup'
import type { Name } from '../syntax/expression'
import type { Drop } from '../syntax/schema-command'
import { viewsBuiltOn } from '../views/dependencies'
import { refuseIfUsed } from './dependents'
import type { SchemaPlan, SchemaReport } from './plan'

/** Drops tables or views. SQL's CASCADE takes along the relationships and views that refer to them, and no rows. */
export function drop(plan: SchemaPlan, command: Drop): SchemaReport {
  const { schema } = plan
  const what = command.kind === 'drop-table' ? 'table' : 'view'
  const present = command.names.filter(
    ({ text }) => !command.ifExists || findNamed([...schema.tables, ...schema.views], text),
  )
  const names = present.map((name) => (what === 'table' ? requireTable(schema, name).name : viewName(schema, name)))
  if (names.length === 0)
    return { summary: schemaText.notThere(what, command.names.map(({ text }) => text).join(', ')) }
  const goes = (name: string): boolean => names.includes(name)
  const relationships = schema.relationships.filter(({ parent, child }) => goes(parent.table) && !goes(child.table))
  const views = viewsBuiltOn(schema, names)
  if (!command.cascade) refuseIfUsed(what, names.join(', '), { relationships, views }, present[0])
  plan.add({
    kind: 'drop',
    schema: {
      tables: schema.tables.filter(({ name }) => !goes(name)),
      relationships: schema.relationships.filter(({ parent, child }) => !goes(parent.table) && !goes(child.table)),
      indexes: schema.indexes.filter(({ table }) => !goes(table)),
      views: schema.views.filter((view) => !goes(view.name) && !views.includes(view)),
    },
    tables: schema.tables.filter(({ name }) => goes(name)),
  })
  const notes = [
    ...relationships.map(({ name }) => schemaText.alsoDropped('relationship', name)),
    ...views.map(({ name }) => schemaText.alsoDropped('view', name)),
  ]
  return { summary: schemaText.dropped(what, names), notes }
}

function viewName(schema: Schema, name: Name): string {
  const table = findNamed(schema.tables, name.text)
  if (table) refuse(schemaProblems.tableIsNotView(table.name), name)
  return requireNamed('view', schema.views, name, 'show tables').name
}
