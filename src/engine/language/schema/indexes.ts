import { writeNames } from '../../messages/phrases'
import { schemaProblems, schemaText } from '../../messages/schema'
import { findNamed, freeName } from '../../model/names'
import { refuse } from '../../model/outcome'
import type { Index, Schema, Table } from '../../model/schema'
import { requireNamed, requireTable } from '../resolve/lookup'
import type { ColumnsOf, CreateIndex, DropIndex } from '../syntax/command'
import { requireColumnNames } from './create-table'
import { refuseLosingParentKey } from './drop'
import { newName } from './new-names'
import type { Report, SchemaPlan } from './plan'

type IndexDefinition = Pick<CreateIndex, 'name' | 'columns' | 'unique'>

export function createIndex(plan: SchemaPlan, command: CreateIndex): Report {
  const existing = command.name && findNamed(plan.schema.indexes, command.name.text)
  if (existing && command.ifNotExists) return { summary: schemaText.alreadyThere('index', existing.name) }
  const index = addIndex(plan, requireTable(plan.schema, command.table), command)
  return { summary: schemaText.created('index', index.name), shows: index.table }
}

export function addIndex(plan: SchemaPlan, table: Table, definition: IndexDefinition): Index {
  const columns = requireColumnNames(table, definition.columns)
  const taken = plan.schema.indexes.map(({ name }) => name)
  const name = definition.name
    ? newName('index', definition.name, taken)
    : freeName(`${table.name}_${columns.join('_')}_idx`, taken)
  if (definition.unique) plan.add({ kind: 'no-duplicates', table, columns, span: definition.columns[0] })
  const index = { name, table: table.name, columns, unique: definition.unique }
  plan.changeSchema({ ...plan.schema, indexes: [...plan.schema.indexes, index] })
  return index
}

export function dropIndex(plan: SchemaPlan, { target, ifExists }: DropIndex): Report {
  const { indexes } = plan.schema
  if ('text' in target && ifExists && !findNamed(indexes, target.text))
    return { summary: schemaText.notThere('index', target.text) }
  const index = 'text' in target ? requireNamed('index', indexes, target, 'show indexes') : indexOn(plan.schema, target)
  removeIndex(plan, index)
  return { summary: schemaText.dropped('index', [index.name]), shows: index.table }
}

export function removeIndex(plan: SchemaPlan, index: Index): void {
  const schema = { ...plan.schema, indexes: plan.schema.indexes.filter((other) => other !== index) }
  refuseLosingParentKey(schema, index.table, 'index', index.name)
  plan.changeSchema(schema)
}

function indexOn(schema: Schema, target: ColumnsOf): Index {
  const table = requireTable(schema, target.table)
  const columns = writeNames(requireColumnNames(table, target.columns))
  const matches = schema.indexes.filter((index) => index.table === table.name && writeNames(index.columns) === columns)
  if (matches.length > 1) refuse(schemaProblems.severalIndexes(matches), target.table)
  return (
    matches[0] ??
    refuse(schemaProblems.noSuch('index', `on ${table.name} (${columns})`, undefined, 'show indexes'), target.table)
  )
}
