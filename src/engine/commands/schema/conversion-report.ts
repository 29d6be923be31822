import type { Retyping } from '../../language/schema/plan'
import { conversionText } from '../../messages/conversion'
import { limits } from '../../model/limits'
import type { Grid } from '../../model/outcome'
import { positionsOf, typesOf } from '../../model/schema'
import { fullReal } from '../../model/values/numbers'
import type { ColumnType, Value } from '../../model/values/types'
import type { Draft } from '../../store/history/draft'
import { rowsById } from '../../store/tables/read-rows'
import { pick } from '../../store/tables/row'
import { previewCell } from '../../store/writes/keys'
import { identifyingColumns, offenderGrid } from './offenders'

/** A cell that doesn't convert cleanly. Only a lossy one has `to`. */
export interface Finding {
  readonly id: bigint
  readonly from: Value
  readonly to?: Value
  readonly reason: string
}

/** A real is shown in full here, since its last digits may be the very thing at stake. */
function exactCell(value: Value | undefined, type: ColumnType | undefined): string | null {
  return typeof value === 'number' ? fullReal(value) : previewCell(value ?? null, type)
}

export function findingsGrid(
  draft: Draft,
  step: Retyping,
  { first, count }: { first: Finding[]; count: number },
): Grid {
  const { column, from, to } = step.change
  const ids = first.map(({ id }) => id)
  const keys = offenderGrid(draft, step.before, ids, [], [column])
  const isLossy = first[0]?.to !== undefined
  const types = isLossy ? [from, to] : [from]
  const headers = conversionText.headers[isLossy ? 'lossy' : 'incompatible']
  return {
    columns: [...keys.columns, ...headers.map((name, at) => ({ name, type: types[at] ?? 'text' }))],
    values: first.map((finding, at) => [
      ...(keys.values[at] ?? []),
      exactCell(finding.from, from),
      ...(isLossy ? [exactCell(finding.to, to)] : []),
      finding.reason,
    ]),
    ...(count > first.length && { more: count - first.length }),
  }
}

const rowsPerCollision = 10

export function collisionGrid(draft: Draft, step: Retyping, groups: bigint[][], converted: Map<bigint, Value>): Grid {
  const { before: table, change } = step
  const key = identifyingColumns(table, [change.column])
  const [keyPositions, keyTypes] = [positionsOf(table, key), typesOf(table, key)]
  const [position = 0] = positionsOf(table, [change.column])
  const shown = groups.slice(0, limits.detailRows)
  const values = shown.map((ids) => {
    const rows = rowsById(draft.db, table, ids.slice(0, rowsPerCollision))
    const list = (cells: readonly (string | null)[]): string =>
      [...cells, ...(ids.length > rows.length ? ['…'] : [])].join(', ')
    const keys = rows.map((row) =>
      pick(row.values, keyPositions)
        .map((value, at) => exactCell(value, keyTypes[at]) ?? 'NULL')
        .join(','),
    )
    return [
      exactCell(converted.get(ids[0] as bigint), change.to),
      list(key.length > 1 ? keys.map((parts) => `(${parts})`) : keys),
      list(rows.map((row) => exactCell(row.values[position], change.from))),
    ]
  })
  return {
    columns: conversionText.headers.collision(key).map((name, at) => ({ name, type: at === 0 ? change.to : 'text' })),
    values,
    ...(groups.length > shown.length && { more: groups.length - shown.length }),
  }
}
