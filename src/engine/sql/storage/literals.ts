import { commonTyping } from '../../language/types/meeting'
import { fullReal } from '../../model/values/numbers'
import { toHex } from '../../model/values/spelling'
import type { Value } from '../../model/values/types'
import { columnName, columnNames, columnTerm, list, nullTerm, numberTerm, type Sql, type Term } from '../base/fragment'
import { comparersOf, rowKeys } from '../base/print-comparison'
import { selectList } from '../base/print-select'
import type { Printer } from '../base/printer'

const longestInlineText = 500
/** The storage binds 100 parameters, and the first is kept for the row filter. */
const mostConstants = 99

export function printStored(value: Exclude<Value, null>, _: unknown, printer: Printer): Sql {
  if (typeof value === 'string') return printText(value, printer)
  if (typeof value === 'bigint') return numberTerm(String(value))
  if (typeof value === 'number') return numberTerm(Number.isFinite(value) ? fullReal(value) : `${Math.sign(value)}e999`)
  const hex = toHex(value)
  return { sql: hex.length > longestInlineText ? `unhex(${printText(hex, printer).sql})` : `x'${hex}'` }
}

/** A NUL would end the statement's text, and long text would use up its size limit, so both are bound. */
export function printText(text: string, { printout: { constants } }: Printer): Sql {
  const hasNul = text.includes('\0')
  if ((hasNul || text.length > longestInlineText) && (constants.has(text) || constants.size < mostConstants)) {
    const number = constants.get(text) ?? constants.size + 2
    constants.set(text, number)
    return { sql: `?${number}` }
  }
  return { sql: hasNul ? `(x'${toHex(new TextEncoder().encode(text))}' || '')` : `'${text.replaceAll("'", "''")}'` }
}

/** Above this many values, a list travels as JSON: printed out, it could pass the storage's limit on steps. */
const longestInlineList = 200

/** The JSON for a printed literal that JSON carries exactly. */
function literalAsJson({ sql }: Sql): string | undefined {
  if (sql === 'NULL') return 'null'
  if (/^-?(0|[1-9]\d*)(\.\d+)?$/.test(sql)) return sql
  const isText = sql.startsWith("'") && sql.endsWith("'") && !sql.slice(1, -1).replaceAll("''", '').includes("'")
  return isText ? JSON.stringify(sql.slice(1, -1).replaceAll("''", "'")) : undefined
}

/** A SELECT of rows of printed literals, or undefined if any is something else. */
function selectFromJson(rows: readonly (readonly Sql[])[], printer: Printer): string | undefined {
  const cells = rows.map((row) => row.map(literalAsJson))
  if (cells.some((row) => row.includes(undefined))) return undefined
  const json = printText(`[${cells.map((row) => `[${row.join(',')}]`).join(',')}]`, printer)
  const columns = (rows[0] ?? []).map((_, index) => `value ->> ${index} AS ${columnName(index)}`)
  return `SELECT ${columns.join(', ')} FROM json_each(${json.sql})`
}

export function printRows(rows: readonly (readonly Term[])[], _: unknown, printer: Printer): string {
  const [first = []] = rows
  const names = columnNames(first.length)
  if (rows.length === 1) return `SELECT ${selectList(first, names)}`
  const packed = rows.length * first.length > longestInlineList ? selectFromJson(rows, printer) : undefined
  const columns = selectList(
    first.map((_, index) => ({ sql: `column${index + 1}` })),
    names,
  )
  return packed ?? `SELECT ${columns} FROM (VALUES ${rows.map((row) => `(${list(row)})`).join(', ')})`
}

export function literalRows(
  left: readonly Term[],
  rows: readonly (readonly Term[])[],
  printer: Printer,
): string | undefined {
  const comparers = comparersOf([left, ...rows], printer)
  if (rows.length > longestInlineList) {
    const columns = left.map((_, at) => columnTerm(commonTyping(rows.map((row) => (row[at] ?? nullTerm).typing)), at))
    const query = selectFromJson(rows, printer)
    if (query) return `SELECT ${list(rowKeys(columns, comparers, 'equality'))} FROM (${query})`
  }
  const hasSeveralKeys = left.length > 1 || comparers[0]?.hasTwoKeys
  if (!hasSeveralKeys || !rows.flat().every(({ typing }) => typing.literal)) return undefined
  return `VALUES ${rows.map((terms) => `(${list(rowKeys(terms, comparers, 'equality'))})`).join(', ')}`
}
