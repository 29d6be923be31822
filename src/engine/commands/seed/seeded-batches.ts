import { parseExpression } from '../../language/parse'
import { rowFilter } from '../../language/table-query'
import { seedProblems } from '../../messages/seed'
import type { Database } from '../../model/database'
import { refuse } from '../../model/outcome'
import { type CheckConstraint, checksOf, type Table } from '../../model/schema'
import type { Value } from '../../model/values/types'
import type { Draft } from '../../store/history/draft'
import { runQuery } from '../../store/queries/run-query'
import { rowIdPosition } from '../../store/tables/layout'
import { largestValue } from '../../store/tables/read-rows'
import { idList } from '../../store/tables/row'
import { insertRows } from '../../store/tables/write-rows'
import { compileCheck } from '../../store/writes/checks'
import { batchSize } from '../../store/writes/row-writer'
import type { RowMaker } from './row-maker'

/** Seeding gives up after so many rows fail with no success between, or so many cells are thrown away in all. */
const mostFailuresInARow = 3000
const mostWastedCells = 500_000

/** Rows that pass every check. Each batch must be written before the next is asked for. */
export function* seededBatches(draft: Draft, table: Table, maker: RowMaker, count: number): Generator<Value[][]> {
  const trial = checkTrial(draft.db, table)
  let wastedCells = 0
  for (let done = 0; done < count; ) {
    // A row can refer only to those of earlier batches, so a hierarchy starts from one row and doubles.
    const size = Math.min(count - done, batchSize, maker.refersToItself ? Math.max(done, 1) : batchSize)
    const batch: Value[][] = []
    let open = Array.from({ length: size }, (_, at) => at)
    let failuresInARow = 0
    for (let round = 0; open.length > 0; round++) {
      const rows = open.map((at) => maker.make(done + at, round))
      const failed = trial(rows)
      for (const [place, row] of rows.entries()) {
        if (failed.has(row)) maker.discard(row)
        else batch[open[place] as number] = row
      }
      failuresInARow = failed.size === rows.length ? failuresInARow + failed.size : 0
      wastedCells += failed.size * table.columns.length
      const [check] = failed.values()
      const isHopeless = (failuresInARow > mostFailuresInARow && round > 20) || wastedCells > mostWastedCells
      if (check && isHopeless) refuse(seedProblems.checkTooHard(table.name, check.name, check.expr))
      open = open.filter((at) => !batch[at])
    }
    for (const row of batch) maker.keep(row)
    done += size
    yield batch
  }
}

type Failures = Map<readonly Value[], CheckConstraint>

const takeBack = new Error('The trial is over')

/** Finds the rows that fail a check, by storing them for a moment. Their keys must be free. */
function checkTrial(db: Database, table: Table): (rows: readonly (readonly Value[])[]) => Failures {
  const checks = checksOf(table).map((check) => ({
    ...check,
    query: compileCheck(table, parseExpression(check.expr), rowFilter),
  }))
  const position = rowIdPosition(table)
  return (values) => {
    const failures: Failures = new Map()
    if (checks.length === 0) return failures
    const lastId = largestValue(db, table, '_rowid_')
    const rows = values.map((row, at) => ({
      id: position < 0 ? lastId + BigInt(at + 1) : (row[position] as bigint),
      values: row,
    }))
    const parameters = [idList(rows.map(({ id }) => id))]
    try {
      db.transaction(() => {
        insertRows(db, table, rows)
        const found = checks.map((check) => ({
          check,
          ids: new Set(Array.from(runQuery(db, check.query, { parameters }), ([id]) => id)),
        }))
        // The check that most rows fail comes first, to be named if seeding gives up.
        for (const { check, ids } of found.sort((a, b) => b.ids.size - a.ids.size)) {
          for (const row of rows) if (ids.has(row.id) && !failures.has(row.values)) failures.set(row.values, check)
        }
        throw takeBack
      })
    } catch (error) {
      if (error !== takeBack) throw error
    }
    return failures
  }
}
