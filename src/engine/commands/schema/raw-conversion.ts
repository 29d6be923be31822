import { conversionProblems, conversionText, type TypeChange } from '../../messages/conversion'
import { StorageError } from '../../model/database'
import { refuse } from '../../model/refusal'
import type { Schema, Table } from '../../model/schema/model'
import { coerce } from '../../model/values/coerce'
import { mentionValue } from '../../model/values/literal'
import type { Value } from '../../model/values/value'
import type { Draft } from '../../store/history/draft'
import { allRows } from '../../store/tables/read-rows'
import { fillNulls } from './dry-run'

/**
 * `--dont-convert`: the database takes the cells as they are, or refuses them. It stores dates and decimals as mere
 * text, so what it lets through is still held to the new type. Returns the notes.
 */
export function copyUnconverted(
  draft: Draft,
  schema: Schema,
  before: Table,
  after: Table,
  change: TypeChange,
): string[] {
  try {
    draft.rebuildTable(schema, before, after)
    const cells = Array.from(allRows(draft.db, after, [change.column]), ({ id, values }): [bigint, Value] => {
      const raw = values[0] ?? null
      const value = coerce({ value: raw }, change.to)
      return value === undefined
        ? refuse(conversionProblems.refusedRaw(change, 'type', mentionValue(raw)))
        : [id, value]
    })
    const filled = fillNulls(after, change, cells)
    draft.rebuildTable(schema, after, after, { column: change.column, cells })
    const isRounded = change.from === 'real' && typeof cells.find(([, value]) => value !== null)?.[1] === 'string'
    return [
      ...(isRounded ? [conversionText.rawRounding] : []),
      ...(filled > 0 ? [conversionText.nullsFilled(filled, change.to)] : []),
    ]
  } catch (error) {
    if (!(error instanceof StorageError)) throw error
    return refuse(conversionProblems.refusedRaw(change, /unique/i.test(error.message) ? 'unique' : 'type'))
  }
}
