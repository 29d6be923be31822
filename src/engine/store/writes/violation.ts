import { limits } from '../../model/limits'
import type { Grid, Problem } from '../../model/outcome'
import { Refusal } from '../../model/refusal'
import type { Table } from '../../model/schema/model'
import { positionsOf, typesOf } from '../../model/schema/table'
import { displayValue } from '../../model/values/display'
import { sameValue } from '../../model/values/identity'
import { mentionValue } from '../../model/values/literal'
import type { Value } from '../../model/values/value'
import { pick, type Row } from '../tables/row'

/** A broken constraint. It keeps the offending values, so that a caller can point at the row that gave them. */
export class Violation extends Refusal {
  constructor(
    problem: Problem,
    readonly table: Table,
    readonly columns: readonly string[],
    readonly values: readonly Value[],
  ) {
    super(problem)
  }

  /** Which of the table's whole rows is at fault, or -1. Of two rows with the same key, that is the later. */
  culpritAmong(rows: readonly (readonly Value[])[]): number {
    const positions = positionsOf(this.table, this.columns)
    const matches = (row: readonly Value[]): boolean =>
      pick(row, positions).every((value, at) => sameValue(value, this.values[at]))
    return this.problem.code === 'unique_violation' ? rows.findLastIndex(matches) : rows.findIndex(matches)
  }
}

/** `7`, or `(7, 'a')` for several columns. */
export function mentionKey(table: Table, columns: readonly string[], values: readonly Value[]): string {
  const parts = typesOf(table, columns).map((type, at) => mentionValue(values[at] ?? null, type))
  return parts.length === 1 ? parts.join('') : `(${parts.join(', ')})`
}

const longestCell = 500

/** A cell of a table that only illustrates, where a long value may be cut. */
export function previewCell(value: Value, type: Table['columns'][number]['type'] | undefined): string | null {
  const cell = displayValue(value instanceof Uint8Array ? value.subarray(0, longestCell) : value, type)
  return cell !== null && cell.length > longestCell ? `${[...cell.slice(0, longestCell)].slice(0, -1).join('')}…` : cell
}

/** The first of `count` whole rows. */
export function rowsGrid(table: Table, rows: readonly Row[], count: number): Grid {
  const shown = rows.slice(0, limits.detailRows)
  return {
    columns: table.columns.map(({ name, type }) => ({ name, type })),
    values: shown.map(({ values }) => table.columns.map(({ type }, at) => previewCell(values[at] ?? null, type))),
    ...(count > shown.length && { more: count - shown.length }),
  }
}
