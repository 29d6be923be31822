import { writeName } from '../../src/engine/model/names'
import type { Grid } from '../../src/engine/model/outcome'
import { writeLiteral } from '../../src/engine/model/values/spelling'
import { familyOf } from '../../src/engine/model/values/types'
import { cellLiteral } from './cell-literal'

export const pageSize = 100

/** Which rows of a table or view are in sight. */
export interface Browsing {
  readonly name: string
  /** As typed, with the name of each one's column. */
  readonly filters?: readonly (readonly [column: string, filter: string])[]
  readonly sort?: { readonly column: string; readonly isDescending: boolean }
  /** From 0. */
  readonly page?: number
}

type Column = Grid['columns'][number]

/** The filter that finds exactly this value. */
export const filterFor = (value: string): string => `= ${/^\w[\w.-]*$/.test(value) ? value : writeLiteral(value)}`

function conditionOf({ name, type }: Column, filter: string): string | undefined {
  const column = writeName(name)
  const nullTest = /^(?:is\s+)?(not\s+)?null$/i.exec(filter.trim())
  if (nullTest) return `${column} IS ${nullTest[1] ? 'NOT ' : ''}NULL`
  const [, operator, operand = ''] = /^(<=|>=|<>|!=|=|<|>)?\s*(.*)$/s.exec(filter.trim()) ?? []
  if (operand === '') return undefined
  const value = /^'(.*)'$/s.exec(operand)?.[1]?.replaceAll("''", "'") ?? operand
  const family = familyOf(type)
  if (operator || family === 'number' || family === 'bool' || family === 'blob')
    return `${column} ${operator ?? '='} ${cellLiteral(value, type)}`
  // A cell shows a T before the time, where the value as text has a space.
  const sought = type === 'datetime' ? value.replace(/T/i, ' ') : value
  const escaped = sought.replace(/[!%_]/g, '!$&')
  const subject = family === 'text' ? column : `CAST(${column} AS text)`
  return `${subject} ILIKE ${writeLiteral(`%${escaped}%`)}${escaped === sought ? '' : " ESCAPE '!'"}`
}

/** The key settles ties, so that no row is on two pages. A filter or a sort on a column that has gone is ignored. */
export function browseQueries(
  { name, filters = [], sort, page = 0 }: Browsing,
  columns: readonly Column[],
  key: readonly string[],
): { rows: string; count: string } {
  const conditions = columns.flatMap((column) => conditionOf(column, new Map(filters).get(column.name) ?? '') ?? [])
  const source = `FROM ${writeName(name)}${conditions.length > 0 ? ` WHERE ${conditions.join(' AND ')}` : ''}`
  const sorted = columns.some((column) => column.name === sort?.column) ? sort : undefined
  const order = [
    ...(sorted ? [`${writeName(sorted.column)}${sorted.isDescending ? ' DESC' : ''}`] : []),
    ...key.filter((column) => column !== sorted?.column).map(writeName),
  ]
  const ending = `${order.length > 0 ? ` ORDER BY ${order.join(', ')}` : ''} LIMIT ${pageSize}${page > 0 ? ` OFFSET ${page * pageSize}` : ''}`
  return { rows: `SELECT * ${source}${ending};`, count: `SELECT count(*) ${source};` }
}
