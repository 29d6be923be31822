import { guardCost } from '../../commands/cost/guard'
import { remembered } from '../../commands/cost/probes'
import { exerciseProblems } from '../../messages/exercises'
import { refuse } from '../../model/outcome'
import { compileQuery } from '../../sql/compile-query'
import { type Data, resultOf, rowsRead, type Side } from '../results/result-set'
import { type TinyDatabase, TinyStorage } from '../search/tiny-database'
import { afterScript, type Bench, changedTables, isWrite, readScript, type Script, storedRows } from './script'

/** The stored tables. Each run is costed as a command of its own would be. */
export function storedData({ workspace, budget }: Bench): Data {
  return {
    run({ query, schema }) {
      const compiled = compileQuery(query, schema)
      guardCost(workspace, compiled, budget, { limit: rowsRead })
      return resultOf(workspace.db, compiled)
    },
  }
}

/** A hidden data set is the same every time, so its `seed` commands get a seed. */
function readDataset(text: string): Script {
  return readScript(text).map((statement) => {
    const { command } = statement
    if (command.kind === 'seed') return { ...statement, command: { ...command, seed: command.seed ?? 1 } }
    return isWrite(command) ? statement : refuse(exerciseProblems.notADataset())
  })
}

/** Shows `look` the template as a hidden data set changes it, then takes that back. */
export function withDataset<T>(bench: Bench, dataset: string, look: (bench: Bench) => T): T {
  return afterScript(bench, readDataset(dataset), (workspace) => look({ ...bench, workspace }))
}

const mostRowsHeld = 1_000
/** The tables that each data set changes, until the template does. Null where they are too large. */
const held = new WeakMap<object, Map<string, TinyDatabase | null>>()

/** As `withDataset`, for queries. Small tables are then read from memory, so that only the first check writes them. */
export function queryDataset<T>(bench: Bench, dataset: string, sides: readonly Side[], look: (data: Data) => T): T {
  const { workspace, budget } = bench
  const known = remembered(held, workspace)
  if (!known.has(dataset)) {
    const copy = withDataset(bench, dataset, ({ workspace: after }) => {
      const tables = changedTables(workspace, after)
      const size = tables.reduce((sum, { name }) => sum + after.rowCount(name), 0)
      return size > mostRowsHeld ? null : new Map(tables.map((table) => [table, storedRows(after, table)]))
    })
    known.set(dataset, copy)
  }
  const database = known.get(dataset)
  if (database) {
    const storage = new TinyStorage(workspace, [...database.keys()])
    if (sides.every((side) => budget.affords(storage.boundOf(side, database)))) return look(storage.holding(database))
  }
  return withDataset(bench, dataset, (changed) => look(storedData(changed)))
}
