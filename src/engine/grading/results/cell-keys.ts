import { instantOf, storedDatetime } from '../../model/values/datetime'
import { toHex } from '../../model/values/spelling'
import type { Value } from '../../model/values/types'
import type { ResultSet } from './result-set'

/** A row as keys, which are equal for cells that count as the same answer. */
export type KeyedRow = readonly string[]

const tolerance = 1e-9
const isClose = (a: number, b: number): boolean => Math.abs(a - b) <= tolerance * Math.max(1, Math.abs(a), Math.abs(b))

/** Whole numbers are exact, however they arrive: 2024, 2024.0 and the '2024' of strftime are one answer. */
function numberOf(value: Value, isDecimal: boolean): bigint | number | undefined {
  if (typeof value === 'bigint') return value
  if (typeof value === 'string' && /^(0|-?[1-9]\d{0,30})$/.test(value)) return BigInt(value)
  if (typeof value !== 'number' && !(isDecimal && typeof value === 'string')) return undefined
  const real = Number(value)
  const whole = Math.round(real)
  return Number.isSafeInteger(whole) && Math.abs(real - whole) < 1e-3 && isClose(real, whole) ? BigInt(whole) : real
}

/**
 * Keys the rows of several results alike. Reals that lie within the tolerance of each other share a key; rounding
 * them instead would part two that happen to straddle a digit.
 */
export function keyedRows(results: readonly ResultSet[]): KeyedRow[][] {
  const cells = results.map(({ columns, rows }) =>
    rows.map((row) => row.map((value, at) => numberOf(value, columns[at]?.type === 'decimal') ?? value)),
  )
  const reals = [...new Set(cells.flat(2).filter((cell) => typeof cell === 'number'))].sort((a, b) => a - b)
  const representatives = new Map<number, number>()
  let first = Number.NaN
  for (const real of reals) {
    if (!isClose(first, real)) first = real
    representatives.set(real, first)
  }
  const keyOf = (cell: Value): string => {
    if (typeof cell === 'number') return `r${representatives.get(cell)}`
    if (cell instanceof Uint8Array) return `x${toHex(cell)}`
    if (typeof cell !== 'string') return String(cell)
    const datetime = cell[4] === '-' && storedDatetime(cell)
    return datetime ? `d${instantOf(datetime)}` : `t${cell}`
  }
  return cells.map((rows) => rows.map((row) => row.map(keyOf)))
}
