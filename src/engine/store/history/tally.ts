import type { RowTally } from '../../model/state'

/** A step's summary is stored with every commit, so it stays short. */
export const summaryLength = 20

export function mergeTallies(earlier: readonly RowTally[], later: readonly RowTally[]): RowTally[] {
  const merged = new Map(earlier.map((tally) => [tally.table, tally]))
  for (const { table, inserted, updated, deleted } of later) {
    const sum = merged.get(table) ?? { inserted: 0, updated: 0, deleted: 0 }
    merged.set(table, {
      table,
      inserted: sum.inserted + inserted,
      updated: sum.updated + updated,
      deleted: sum.deleted + deleted,
    })
  }
  return [...merged.values()].slice(0, summaryLength)
}
