import { requireTable } from '../../language/resolve/lookup'
import type { ColumnsOf, CreateIndex, DropIndex } from '../../language/syntax/schema-command'
import { writeNames } from '../../messages/phrases'
import { schemaProblems, schemaText } from '../../messages/schema'
import type { Outcome } from '../../model/outcome'
import { refuse } from '../../model/refusal'
import type { Index, Schema, Table } from '../../model/schema/model'
import { findNamed, freeName } from '../../model/schema/names'
import type { Draft } from '../../store/history/draft'
import { refuseLosingParentKey } from './dependents'
import { newName, requireNamed } from './new-names'
import { refuseDuplicates } from './offenders'
import { structureOf } from './structure'
import { requireColumnNames } from './table-constraints'

type IndexDefinition = Pick<CreateIndex, 'name' | 'columns' | 'unique'>

export function createIndex(draft: Draft, command: CreateIndex): Outcome {
  const existing = command.name && findNamed(draft.schema.indexes, command.name.text)
  if (existing && command.ifNotExists) return { summary: schemaText.alreadyThere('index', existing.name) }
  const index = addIndex(draft, requireTable(draft.schema, command.table), command)
  return { summary: schemaText.created('index', index.name), blocks: structureOf(draft.schema, index.table) }
}

export function addIndex(draft: Draft, table: Table, definition: IndexDefinition): Index {
  const columns = requireColumnNames(table, definition.columns)
  const taken = draft.schema.indexes.map(({ name }) => name)
  const name = definition.name
    ? newName('index', definition.name, taken)
    : freeName(`${table.name}_${columns.join('_')}_idx`, taken)
  if (definition.unique) refuseDuplicates(draft, table, columns, definition.columns[0])
  const index = { name, table: table.name, columns, unique: definition.unique }
  draft.changeSchema({ ...draft.schema, indexes: [...draft.schema.indexes, index] })
  return index
}

export function dropIndex(draft: Draft, { target, ifExists }: DropIndex): Outcome {
  const { indexes } = draft.schema
  if ('text' in target && ifExists && !findNamed(indexes, target.text))
    return { summary: schemaText.notThere('index', target.text) }
  const index =
    'text' in target ? requireNamed('index', indexes, target, 'show indexes') : indexOn(draft.schema, target)
  removeIndex(draft, index)
  return { summary: schemaText.dropped('index', [index.name]), blocks: structureOf(draft.schema, index.table) }
}

export function removeIndex(draft: Draft, index: Index): void {
  const schema = { ...draft.schema, indexes: draft.schema.indexes.filter((other) => other !== index) }
  refuseLosingParentKey(schema, index.table, 'index', index.name)
  draft.changeSchema(schema)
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
