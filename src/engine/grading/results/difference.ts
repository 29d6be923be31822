import { differenceText } from '../../messages/exercises'
import type { RowsDifference } from '../verdict'
import { type KeyedRow, keyedRows } from './cell-keys'
import { type Mapping, rowKeys, unmatched } from './compare'
import type { Cells, ResultSet } from './result-set'

export interface RowsMiss {
  readonly difference: RowsDifference
  /** Finishes a sentence. */
  readonly words: string
  readonly missing: readonly Cells[]
  readonly extra: readonly Cells[]
}

/** Pairs the columns as well as they can be. */
function likeliestMapping(wanted: readonly KeyedRow[], given: readonly KeyedRow[], width: number): Mapping {
  const columns = Array.from({ length: width }, (_, at) => at)
  const valuesOf = (rows: readonly KeyedRow[]): string[][] => columns.map((at) => rows.map((row) => row[at] as string))
  const [wantedValues, givenValues] = [valuesOf(wanted), valuesOf(given)]
  const mapping: (number | undefined)[] = columns.map(() => undefined)
  // Columns that fit exactly are paired first, so that a wrong one can't take their partners.
  for (const mostMisses of [0.5, Infinity]) {
    for (const column of columns.filter((at) => mapping[at] === undefined)) {
      const free = columns.filter((at) => !mapping.includes(at))
      const misses = free.map(
        (at) => unmatched(wantedValues[column] ?? [], givenValues[at] ?? []).length + (at === column ? 0 : 0.5),
      )
      const fewest = Math.min(...misses)
      if (fewest <= mostMisses) mapping[column] = free[misses.indexOf(fewest)]
    }
  }
  return mapping as Mapping
}

/** Names what is wrong with a result that is known to be wrong. A table's columns are `inPlace`. */
export function missOf(expected: ResultSet, actual: ResultSet, { inPlace = false } = {}): RowsMiss {
  const width = expected.columns.length
  if (width !== actual.columns.length) {
    const words = differenceText.columnCount(width, actual.columns.length)
    return { difference: 'column-count', words, missing: [], extra: [] }
  }
  const [wanted = [], given = []] = keyedRows([expected, actual])
  const columns = [...expected.columns.keys()]
  const mapping = inPlace ? columns : likeliestMapping(wanted, given, width)
  const [wantedKeys, givenKeys] = [rowKeys(wanted), rowKeys(given, mapping)]
  const missing = unmatched(wantedKeys, givenKeys).map((at) => expected.rows[at] as Cells)
  const extra = unmatched(givenKeys, wantedKeys).map((at) => actual.rows[at] as Cells)
  const miss = (difference: RowsDifference, words: string): RowsMiss => ({ difference, words, missing, extra })

  if (missing.length + extra.length === 0) return miss('order', differenceText.order)
  const counts = differenceText.rows(missing.length, extra.length)
  if (missing.length === 0 || extra.length === 0) {
    const hasExtra = extra.length > 0
    if (new Set(wantedKeys).size === new Set(givenKeys).size)
      return miss('repeats', hasExtra ? differenceText.repeated : differenceText.merged)
    if (!inPlace && [...missing, ...extra].every((row) => row.includes(null)))
      return miss('null-rows', differenceText.nullRows(counts))
    return miss(hasExtra ? 'extra-rows' : 'missing-rows', counts)
  }
  const fitsWithout = (column: number): boolean => {
    const others = columns.filter((at) => at !== column)
    const theirs = others.map((at) => mapping[at] as number)
    return unmatched(rowKeys(wanted, others), rowKeys(given, theirs)).length === 0
  }
  const isOneValue = width === 1 && wanted.length === 1
  const culprit = missing.length === extra.length && (width > 1 || isOneValue) ? columns.find(fitsWithout) : undefined
  if (culprit === undefined) return miss('rows', counts)
  return miss('column-values', differenceText.columnValues(actual.columns[mapping[culprit] as number]?.name ?? ''))
}
