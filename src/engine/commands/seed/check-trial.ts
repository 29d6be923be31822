import { parseExpression } from '../../language/parse'
import { rowFilter } from '../../language/table-query'
import type { Database } from '../../model/database'
import { checksOf } from '../../model/schema/constraints'
import type { CheckConstraint, Table } from '../../model/schema/model'
import type { Value } from '../../model/values/value'
import { runQuery } from '../../store/queries/run-query'
import { rowIdPosition } from '../../store/tables/layout'
import { largestValue } from '../../store/tables/read-rows'
import { idList } from '../../store/tables/row'
import { insertRows } from '../../store/tables/write-rows'
import { compileCheck } from '../../store/writes/checks'

type Failures = Map<readonly Value[], CheckConstraint>

const takeBack = new Error('The trial is over')

/** Finds the rows that fail a check, by storing them for a moment. Their keys must be free. */
export function checkTrial(db: Database, table: Table): (rows: readonly (readonly Value[])[]) => Failures {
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
