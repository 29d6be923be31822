import { seedProblems } from '../../messages/seed'
import { refuse } from '../../model/refusal'
import type { Table } from '../../model/schema/model'
import type { Value } from '../../model/values/value'
import type { Draft } from '../../store/history/draft'
import { batchSize } from '../../store/writes/row-writer'
import { checkTrial } from './check-trial'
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
