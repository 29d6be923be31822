import { type Database, type SqlCell, type SqlParameter, StorageError } from '../../model/database'
import { Refusal } from '../../model/outcome'
import { type Value, type ValueType, valueTypeOf } from '../../model/values/types'
import { columnName } from '../../sql/base/fragment'
import type { CompiledQuery } from '../../sql/compile-query'
import { storageProblem } from './storage-problem'

export interface RunOptions {
  /** The most rows to yield. */
  readonly limit?: number
  /** Only the first is used: the JSON array of a row filter. */
  readonly parameters?: readonly SqlParameter[]
}

/** How a column crosses to JavaScript, where an integer would lose digits and look like a real. */
interface Transport {
  readonly encode?: (column: string) => string
  readonly decode: (cell: string | number) => Value
}

const asIs: Transport = { decode: (cell) => (typeof cell === 'number' ? cell + 0 : cell) }
const truth: Transport = { decode: (cell) => BigInt(cell) }
const integersAsText = (column: string): string =>
  `iif(typeof(${column}) = 'integer', CAST(${column} AS TEXT), ${column})`
const decimal: Transport = { encode: integersAsText, decode: asIs.decode }
/** Arithmetic that overflows yields a real. */
const integer: Transport = {
  encode: integersAsText,
  decode: (cell) => (typeof cell === 'string' ? BigInt(cell) : cell),
}
const tagged: Transport = {
  encode: (column) =>
    `CASE typeof(${column}) WHEN 'integer' THEN 'i' || ${column} WHEN 'text' THEN 't' || ${column} ELSE ${column} END`,
  decode: (cell) => {
    if (typeof cell === 'number') return cell + 0
    return cell.startsWith('i') ? BigInt(cell.slice(1)) : cell.slice(1)
  },
}

const transports: Readonly<Record<ValueType, Transport>> = {
  text: asIs,
  int: integer,
  real: asIs,
  decimal,
  bool: truth,
  date: asIs,
  datetime: asIs,
  blob: asIs,
}

export function parametersOf(
  { constants, filtersRows }: CompiledQuery,
  given: readonly SqlParameter[] = [],
): SqlParameter[] {
  return filtersRows || constants.length > 0 ? [given[0] ?? null, ...constants] : []
}

/** Streams a query's rows as exact values. A failure while it runs is a `Refusal`. */
export function* runQuery(
  db: Database,
  compiled: CompiledQuery,
  { limit = -1, parameters }: RunOptions = {},
): Iterable<Value[]> {
  const carried = compiled.columns.map(({ type }, index) =>
    !type || compiled.spelledColumns[index] ? tagged : transports[valueTypeOf(type)],
  )
  const { query } = compiled.resolution
  const hasLimit = query.limit !== undefined || query.offset !== undefined
  // With a LIMIT on both, the storage keeps the two selects apart, so each value is computed once and stays in order.
  const inner = hasLimit ? compiled.sql : `${compiled.sql} LIMIT ${limit}`
  const columns = carried.map(({ encode }, index) => encode?.(columnName(index)) ?? columnName(index))
  const isWrapped = hasLimit || carried.some(({ encode }) => encode)
  const sql = isWrapped ? `SELECT ${columns.join(', ')} FROM (${inner}) LIMIT ${limit}` : inner
  try {
    for (const cells of db.rows(sql, parametersOf(compiled, parameters))) {
      yield carried.map((transport, index) => decodeCell(cells[index] ?? null, transport))
    }
  } catch (error) {
    throw error instanceof StorageError ? new Refusal(storageProblem(error, compiled)) : error
  }
}

function decodeCell(cell: SqlCell, { decode }: Transport): Value {
  if (cell === null) return null
  return typeof cell === 'object' ? new Uint8Array(cell) : decode(cell)
}
