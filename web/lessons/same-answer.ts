import type { Grid } from '../../src/engine/model/outcome'

/** 2.50 and 2.5 are the same answer. */
const plain = (cell: string | null | undefined): string | null =>
  cell && Number.isFinite(Number(cell)) ? Number(cell).toPrecision(12) : (cell ?? null)

function rowsOf({ values }: Grid, columns: readonly number[]): string {
  return String(values.map((row) => JSON.stringify(columns.map((at) => plain(row[at])))).sort())
}

/** Whether `given` has the rows of `expected` in the columns that are asked for, under any names and in any order. */
export function isSameAnswer(given: Grid, expected: Grid, asked: readonly string[]): boolean {
  const wanted = asked.map((name) => expected.columns.findIndex((column) => column.name === name))
  const matches = (chosen: readonly number[]): boolean =>
    rowsOf(given, chosen) === rowsOf(expected, wanted.slice(0, chosen.length)) &&
    (chosen.length === wanted.length || given.columns.some((_, at) => matches([...chosen, at])))
  return matches([])
}
