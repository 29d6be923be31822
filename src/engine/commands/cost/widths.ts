import type { ResolvedColumn } from '../../language/resolve/resolution'
import { StorageError } from '../../model/database'
import { quoteName } from '../../model/schema/names'
import { unless } from '../../model/unless'
import type { Workspace } from '../../store/history/workspace'

const sampledRows = 50
/** Shorter values cost no more than the step that handles them. */
const shortestCharged = 200

/** Keyed by a table's row count and revision, which are replaced when it changes. */
const widths = new WeakMap<object, Map<string, number>>()

/** The usual size in bytes of a column's stored values, from its first rows. Zero unless they are long. */
export function widthOf({ db, state }: Workspace, { origin }: ResolvedColumn): number {
  const table = origin && state.tables.get(origin.table.name)
  if (!table || (origin.column.type !== 'text' && origin.column.type !== 'blob')) return 0
  const { name } = origin.column
  const known = widths.get(table) ?? new Map<string, number>()
  widths.set(table, known)
  let width = known.get(name)
  if (width === undefined) {
    const sample = `SELECT octet_length(${quoteName(name)}) AS size FROM ${quoteName(origin.table.name)} LIMIT ${sampledRows}`
    width = unless(StorageError, () => Number([...db.rows(`SELECT avg(size) FROM (${sample})`)][0]?.[0])) ?? 0
    known.set(name, width)
  }
  return width < shortestCharged ? 0 : width
}
