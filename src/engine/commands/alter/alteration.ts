import type { AlterAction } from '../../language/syntax/schema-command'
import type { Table } from '../../model/schema/model'
import { withTable } from '../../model/schema/table'
import type { Draft } from '../../store/history/draft'
import { createTableSql } from '../../store/tables/layout'

export type Action<Kind extends AlterAction['kind']> = Omit<Extract<AlterAction, { kind: Kind }>, 'kind'>

/** What one action of ALTER TABLE has to tell. */
export interface Alteration {
  readonly summary: string
  readonly notes?: readonly string[]
}

/** For a change that keeps every column and every value. The table is rebuilt only if its stored form differs. */
export function reshape(
  draft: Draft,
  before: Table,
  after: Table,
  schema = withTable(draft.schema, before.name, after),
): void {
  if (createTableSql(before, '') === createTableSql(after, '')) draft.changeSchema(schema)
  else draft.rebuildTable(schema, before, after)
}
