import type { Command, Delete, Insert, Seed, Update } from '../language/syntax/command'
import type { SchemaCommand } from '../language/syntax/schema-command'
import type { Outcome } from '../model/outcome'
import type { Draft } from '../store/history/draft'
import { alterTable } from './alter/alter-table'
import { deleteFrom } from './data/delete'
import { insert } from './data/insert'
import { seed } from './data/seed'
import { update } from './data/update'
import type { CommandContext } from './request/context'
import { addRelationship } from './schema/add-relationship'
import { createJunction } from './schema/create-junction'
import { createTable } from './schema/create-table'
import { createTableAs } from './schema/create-table-as'
import { createView } from './schema/create-view'
import { drop } from './schema/drop'
import { createIndex, dropIndex } from './schema/indexes'
import { dropRelationship } from './schema/relationships'

/** A command that changes tables or rows, and so makes an undo step. */
export type ChangeCommand = SchemaCommand | Insert | Update | Delete | Seed

type Executors = {
  readonly [Kind in ChangeCommand['kind']]: (
    draft: Draft,
    command: ChangeCommand & { kind: Kind },
    context: CommandContext,
  ) => Outcome
}

const executors: Executors = {
  insert,
  update,
  delete: deleteFrom,
  seed,
  'create-table': (draft, command, context) =>
    command.query ? createTableAs(draft, command, command.query, context) : createTable(draft, command),
  'alter-table': alterTable,
  'drop-table': drop,
  'create-view': createView,
  'drop-view': drop,
  'create-index': createIndex,
  'drop-index': dropIndex,
  'add-relationship': addRelationship,
  'create-junction': createJunction,
  'drop-relationship': dropRelationship,
}

export function isChange(command: Command): command is ChangeCommand {
  return command.kind in executors
}

export function applyChange(draft: Draft, command: ChangeCommand, context: CommandContext): Outcome {
  const execute = executors[command.kind] as (draft: Draft, command: ChangeCommand, context: CommandContext) => Outcome
  return execute(draft, command, context)
}
