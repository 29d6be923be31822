import type { ResolvedColumn } from '../../language/resolve/resolution'
import { StorageError } from '../../model/database'
import { quoteName } from '../../model/names'
import { unless } from '../../model/unless'
import type { TextSample } from '../../sql/storage/price'
import type { Workspace } from '../../store/history/workspace'

const sampledRows = 50
/** Shorter values cost no more than the step that handles them. */
const shortestCharged = 200

/** Keyed by a table's row count and revision, which are replaced when it changes. */
const samples = new WeakMap<object, Map<string, TextSample>>()

/** A stored text or blob column, judged by its first rows. The length is in bytes. */
export function sampleOf({ db, state }: Workspace, { origin }: ResolvedColumn): TextSample | undefined {
  const table = origin && state.tables.get(origin.table.name)
  if (!table || (origin.column.type !== 'text' && origin.column.type !== 'blob')) return undefined
  const name = quoteName(origin.column.name)
  const known = samples.get(table) ?? new Map<string, TextSample>()
  samples.set(table, known)
  if (!known.has(name)) {
    const rows = `SELECT octet_length(${name}) AS size, length(${name}) AS letters FROM ${quoteName(origin.table.name)} LIMIT ${sampledRows}`
    const [[length, foreign] = []] =
      unless(StorageError, () => [...db.rows(`SELECT avg(size), avg(letters < size) FROM (${rows})`)]) ?? []
    known.set(name, { length: Number(length ?? 0), foreign: Number(foreign ?? 0) })
  }
  return known.get(name)
}

/** Zero unless the column's values are long. */
export function usualBytesOf(workspace: Workspace, column: ResolvedColumn): number {
  const length = sampleOf(workspace, column)?.length ?? 0
  return length < shortestCharged ? 0 : length
}
