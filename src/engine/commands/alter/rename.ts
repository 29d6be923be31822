import { editText, replacing, type TextEdit } from '../../language/edit-text'
import { parseExpression } from '../../language/parse'
import { requireColumn } from '../../language/resolve/lookup'
import { walkExpression } from '../../language/syntax/walk'
import { withViewsPreserved } from '../../language/views/preserve'
import { alterProblems, alterText } from '../../messages/alter'
import { refuse } from '../../model/refusal'
import { checksOf } from '../../model/schema/constraints'
import type { RelationshipEnd, Schema, Table } from '../../model/schema/model'
import { sameName } from '../../model/schema/names'
import { columnNamesOf, withColumn, withTable } from '../../model/schema/table'
import { writeName } from '../../model/write-name'
import type { Draft } from '../../store/history/draft'
import { columnsMentioned } from '../../store/writes/checks'
import { newName, newRelationName } from '../schema/new-names'
import type { Action, Alteration } from './alteration'

export function renameColumn(draft: Draft, before: Table, action: Action<'rename-column'>): Alteration {
  const from = requireColumn(before, action.column).name
  if (action.to.text === from) refuse(alterProblems.sameName('column', from, false), action.to)
  const to = newName(
    'column',
    action.to,
    columnNamesOf(before).filter((name) => name !== from),
  )
  const checks = checksOf(before).filter(({ expr }) => columnsMentioned(before, expr).includes(from))
  if (checks.length > 0) refuse(alterProblems.columnInRule('rename', before.name, from, checks), action.column)

  const renamed = (columns: readonly string[]): string[] => columns.map((name) => (name === from ? to : name))
  const table = {
    ...withColumn(before, from, { name: to }),
    primaryKey: renamed(before.primaryKey),
    uniqueConstraints: before.uniqueConstraints.map((unique) => ({ ...unique, columns: renamed(unique.columns) })),
  }
  const after = followed(draft.schema, before.name, table, ({ columns }) => ({ columns: renamed(columns) }))
  draft.renameColumn(
    withViewsPreserved(draft.schema, after, { table: table.name, column: from, to }),
    table.name,
    from,
    to,
  )
  return { summary: alterText.renamedColumn(table.name, from, to) }
}

export function renameTable(draft: Draft, before: Table, action: Action<'rename-table'>): Alteration {
  const from = before.name
  if (sameName(action.to.text, from)) refuse(alterProblems.sameName('table', from, action.to.text !== from), action.to)
  const to = newRelationName('table', draft.schema, action.to)
  const table = {
    ...before,
    name: to,
    columns: before.columns.map((column) =>
      column.check ? { ...column, check: requalified(column.check, to) } : column,
    ),
    checkConstraints: before.checkConstraints.map((check) => ({ ...check, expr: requalified(check.expr, to) })),
  }
  const after = followed(draft.schema, from, table, () => ({ table: to }))
  draft.renameTable(withViewsPreserved(draft.schema, after, { table: from, to }), from, to)
  return { summary: alterText.renamedTable(from, to) }
}

/** Puts the table in place of the one that was named `name`, and mends the indexes and relationships that refer to it. */
function followed(
  schema: Schema,
  name: string,
  table: Table,
  mend: (end: RelationshipEnd) => Partial<RelationshipEnd>,
): Schema {
  const follow = <T extends RelationshipEnd>(end: T): T => (end.table === name ? { ...end, ...mend(end) } : end)
  return {
    ...withTable(schema, name, table),
    indexes: schema.indexes.map(follow),
    relationships: schema.relationships.map((relationship) => {
      const { parent, child } = relationship
      return parent.table === name || child.table === name
        ? { ...relationship, parent: follow(parent), child: follow(child) }
        : relationship
    }),
  }
}

/** A check sees only its own table, so every qualifier in it is that table's name. */
function requalified(condition: string, table: string): string {
  const edits: TextEdit[] = []
  walkExpression(parseExpression(condition), (node) => {
    if (node.kind === 'column' && node.table) edits.push(replacing(node.table, writeName(table)))
  })
  return editText(condition, edits)
}
