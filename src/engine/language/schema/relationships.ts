import { writeColumn, writeEnd } from '../../messages/phrases'
import { schemaProblems, schemaText } from '../../messages/schema'
import { refuse } from '../../model/refusal'
import type { Relationship, RelationshipEnd, Schema } from '../../model/schema/model'
import { defaultRelationshipName, freeName } from '../../model/schema/names'
import { columnNamed, tableNamed } from '../../model/schema/table'
import { valueTypeOf } from '../../model/values/column-type'
import { requireNamed, requireTable } from '../resolve/lookup'
import type { ColumnsOf, DropRelationship, ForeignKey } from '../syntax/schema-command'
import { isUniqueKey } from './dependents'
import { newName } from './new-names'
import type { SchemaPlan, SchemaReport } from './plan'
import { givenNames, requireColumnNames } from './table-constraints'

/** The key that a foreign key refers to. */
export function parentEndOf(schema: Schema, key: ForeignKey): RelationshipEnd {
  const table = requireTable(schema, key.parent)
  const columns = key.parentColumns ? requireColumnNames(table, key.parentColumns) : table.primaryKey
  if (columns.length === 0) refuse(schemaProblems.noKey(table.name), key.parent)
  const end = { table: table.name, columns }
  return isUniqueKey(schema, end)
    ? end
    : refuse(schemaProblems.parentNotUnique(end, table.primaryKey), key.parentColumns?.[0])
}

export function addForeignKey(plan: SchemaPlan, childTable: string, key: ForeignKey): Relationship {
  const { schema } = plan
  const table = tableNamed(schema, childTable)
  const parent = parentEndOf(schema, key)
  const child = { table: table.name, columns: requireColumnNames(table, key.columns) }
  refuseUnlikeEnds(schema, parent, child, key)
  const twin = findBetween(schema, parent, child)
  if (twin) refuse(schemaProblems.sameRelationship(twin), key)
  const taken = [...schema.relationships.map(({ name }) => name), ...givenNames(schema, table)]
  const usual = defaultRelationshipName({ parent, child })
  const name = key.name ? newName('relationship', key.name, taken) : freeName(usual, taken)
  const relationship = { name, parent, child, onDelete: key.onDelete, onUpdate: key.onUpdate }
  plan.add({ kind: 'no-orphans', relationship, span: key })
  plan.changeSchema({ ...schema, relationships: [...schema.relationships, relationship] })
  return relationship
}

function refuseUnlikeEnds(schema: Schema, parent: RelationshipEnd, child: RelationshipEnd, key: ForeignKey): void {
  if (parent.columns.length !== child.columns.length) refuse(schemaProblems.endsDiffer(parent, child), key)
  for (const [at, name] of child.columns.entries()) {
    const has = columnNamed(tableNamed(schema, child.table), name).type
    const referred = columnNamed(tableNamed(schema, parent.table), parent.columns[at] as string)
    const needs = valueTypeOf(referred.type)
    if (valueTypeOf(has) === needs) continue
    refuse(
      schemaProblems.childType(child.table, name, has, writeColumn(parent.table, referred.name), needs),
      key.columns[at],
    )
  }
}

function findBetween(schema: Schema, parent: RelationshipEnd, child: RelationshipEnd): Relationship | undefined {
  const sameEnd = (a: RelationshipEnd, b: RelationshipEnd): boolean =>
    a.table === b.table && writeEnd(a) === writeEnd(b)
  return schema.relationships.find((other) => sameEnd(other.parent, parent) && sameEnd(other.child, child))
}

export function dropRelationship(plan: SchemaPlan, { target }: DropRelationship): SchemaReport {
  const relationship = relationshipAt(plan.schema, target)
  removeRelationship(plan, relationship)
  return {
    summary: schemaText.dropped('relationship', [relationship.name]),
    shows: relationship.child.table,
  }
}

export function removeRelationship(plan: SchemaPlan, relationship: Relationship): void {
  plan.changeSchema({
    ...plan.schema,
    relationships: plan.schema.relationships.filter((other) => other !== relationship),
  })
}

function relationshipAt(schema: Schema, target: DropRelationship['target']): Relationship {
  const listing = 'show relationships'
  if ('text' in target) return requireNamed('relationship', schema.relationships, target, listing)
  const endOf = (end: ColumnsOf): RelationshipEnd => {
    const table = requireTable(schema, end.table)
    return { table: table.name, columns: requireColumnNames(table, end.columns) }
  }
  const [parent, child] = [endOf(target.parent), endOf(target.child)]
  const wanted = `from ${writeEnd(parent)} to ${writeEnd(child)}`
  return (
    findBetween(schema, parent, child) ??
    refuse(schemaProblems.noSuch('relationship', wanted, undefined, listing), target.parent.table)
  )
}
