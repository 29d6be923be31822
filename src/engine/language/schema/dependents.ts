import { removal, schemaProblems, schemaText } from '../../messages/schema'
import type { Span } from '../../model/outcome'
import { refuse } from '../../model/refusal'
import { relationshipsTo, uniqueKeysOf } from '../../model/schema/constraints'
import type { Relationship, RelationshipEnd, Schema, View } from '../../model/schema/model'
import { sameColumns, tableNamed } from '../../model/schema/table'

export function isUniqueKey(schema: Schema, { table, columns }: RelationshipEnd): boolean {
  return uniqueKeysOf(schema, tableNamed(schema, table)).some((key) => sameColumns(key.columns, columns))
}

/** Refuses to drop something that relationships or views rely on, and gives the commands that remove those. */
export function refuseIfUsed(
  what: string,
  name: string,
  { relationships = [], views = [] }: { relationships?: readonly Relationship[]; views?: readonly View[] },
  span?: Span,
): void {
  if (relationships.length + views.length === 0) return
  const users = [
    ...relationships.map((relationship) => schemaText.relationshipAsUser(relationship)),
    ...views.map((view) => schemaText.viewAsUser(view.name)),
  ]
  refuse(
    schemaProblems.stillUsed(what, name, users, [
      ...relationships.map(removal.relationship),
      ...views.map(removal.view),
    ]),
    span,
  )
}

/** `schema` is the one that dropping `name` from `table` would leave. */
export function refuseLosingParentKey(schema: Schema, table: string, what: string, name: string): void {
  const relationships = relationshipsTo(schema, table).filter(({ parent }) => !isUniqueKey(schema, parent))
  refuseIfUsed(what, name, { relationships })
}
