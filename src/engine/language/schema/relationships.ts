import { writeColumn, writeEnd } from '../../messages/phrases'
import { schemaProblems, schemaText } from '../../messages/schema'
import { defaultRelationshipName, findNamed, freeName } from '../../model/names'
import { refuse, reworded } from '../../model/outcome'
import { columnNamed, type Relationship, type RelationshipEnd, type Schema, tableNamed } from '../../model/schema'
import { valueTypeOf } from '../../model/values/types'
import { requireColumn, requireNamed, requireTable } from '../resolve/lookup'
import type {
  AddRelationship,
  ColumnDefinition,
  ColumnsOf,
  CreateJunction,
  DropRelationship,
  ForeignKey,
} from '../syntax/command'
import { plainColumn } from '../table-query'
import { addColumn } from './columns'
import { createTable, givenNames, requireColumnNames } from './create-table'
import { isUniqueKey } from './drop'
import { newName } from './new-names'
import type { Report, SchemaPlan } from './plan'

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

export function dropRelationship(plan: SchemaPlan, { target }: DropRelationship): Report {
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

export function addRelationship(plan: SchemaPlan, { child, foreignKey, createColumns }: AddRelationship): Report {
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

/** An m:n relationship is a table whose key is made of two cascading foreign keys. */
export function createJunction(plan: SchemaPlan, command: CreateJunction): Report {
  const columns: ColumnDefinition[] = []
  const keys = [command.from, command.to].map((parent): ForeignKey => {
    const table = requireTable(plan.schema, parent)
    if (table.primaryKey.length === 0) refuse(schemaProblems.noKey(table.name), parent)
    const names = table.primaryKey.map((key) => {
      const name = freeName(
        `${table.name}_${key}`,
        columns.map((column) => column.name.text),
      )
      const column = plainColumn(name, valueTypeOf(columnNamed(table, key).type), parent)
      columns.push(column)
      return column.name
    })
    const { start, end } = parent
    return { kind: 'foreign-key', columns: names, parent, onDelete: 'cascade', onUpdate: 'cascade', start, end }
  })
  const span = { start: command.from.start, end: command.to.end }
  const usualName = [command.from, command.to].map((name) => requireTable(plan.schema, name).name).join('_')
  return createTable(plan, {
    kind: 'create-table',
    name: command.name ?? { text: usualName, ...span },
    ifNotExists: false,
    columns,
    constraints: [{ kind: 'primary-key', columns: columns.map(({ name }) => name), ...span }, ...keys],
  })
}
