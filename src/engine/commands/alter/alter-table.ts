import { requireTable } from '../../language/resolve/lookup'
import type { AlterAction, AlterTable } from '../../language/syntax/schema-command'
import { alterText } from '../../messages/alter'
import { schemaText } from '../../messages/schema'
import type { Outcome } from '../../model/outcome'
import type { Table } from '../../model/schema/model'
import { findNamed } from '../../model/schema/names'
import type { Draft } from '../../store/history/draft'
import { structureOf } from '../schema/structure'
import { addColumn } from './add-column'
import type { Alteration } from './alteration'
import { changeType } from './change-type'
import { addColumnConstraint, dropColumnConstraint } from './column-constraints'
import { addConstraint, dropConstraint, dropPrimaryKey } from './constraints'
import { dropColumn } from './drop-column'
import { makeSerial, redefineColumn } from './redefine-column'
import { renameColumn, renameTable } from './rename'

export function alterTable(draft: Draft, command: AlterTable): Outcome {
  const before = draft.schema
  if (command.ifExists && !findNamed(before.tables, command.table.text))
    return { summary: schemaText.notThere('table', command.table.text) }
  // A table keeps its place in the schema, even through a rename.
  const position = before.tables.indexOf(requireTable(before, command.table))
  const table = (): Table => draft.schema.tables[position] as Table
  const alterations = command.actions.map((action) => alter(draft, table(), action))
  const [only] = alterations.length === 1 ? alterations : []
  const rewritten = draft.schema.views.filter((view) => !before.views.includes(view))
  return {
    summary: only?.summary ?? alterText.altered(table().name, alterations.length),
    notes: [
      ...alterations.flatMap(({ notes }) => notes ?? []),
      ...rewritten.map(({ name }) => alterText.viewRewritten(name)),
    ],
    blocks: structureOf(draft.schema, table().name),
  }
}

function alter(draft: Draft, table: Table, action: AlterAction): Alteration {
  switch (action.kind) {
    case 'add-column':
      return addColumn(draft, table, action)
    case 'drop-column':
      return dropColumn(draft, table, action)
    case 'rename-column':
      return renameColumn(draft, table, action)
    case 'rename-table':
      return renameTable(draft, table, action)
    case 'change-type':
      return changeType(draft, table, action)
    case 'redefine-column':
      return redefineColumn(draft, table, action)
    case 'make-serial':
      return makeSerial(draft, table, action)
    case 'add-column-constraint':
      return addColumnConstraint(draft, table, action)
    case 'drop-column-constraint':
      return dropColumnConstraint(draft, table, action)
    case 'add-constraint':
      return addConstraint(draft, table, action)
    case 'drop-constraint':
      return dropConstraint(draft, table, action)
    case 'drop-primary-key':
      return dropPrimaryKey(draft, table)
  }
}
