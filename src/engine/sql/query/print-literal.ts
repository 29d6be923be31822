import type { Literal } from '../../language/syntax/expression'
import { toHex } from '../../model/values/hex'
import { fullReal } from '../../model/values/numbers'
import type { Value } from '../../model/values/value'
import type { Printer } from './printer'
import { columnName, rank, type Sql } from './term'

const longestInlineText = 500
/** The storage binds 100 parameters, and the first is kept for the row filter. */
const mostConstants = 99

export function printLiteral(literal: Literal, printer: Printer): Sql {
  switch (literal.kind) {
    case 'null':
      return { sql: 'NULL' }
    case 'boolean':
      return { sql: literal.value ? '1' : '0' }
    case 'number':
      return printNumber(literal.text)
    case 'string':
      return printText(literal.value, printer)
    case 'blob':
      return printBlob(literal.hex, printer)
  }
}

export function printValue(value: Value, printer: Printer): Sql {
  if (value === null) return { sql: 'NULL' }
  if (typeof value === 'string') return printText(value, printer)
  if (value instanceof Uint8Array) return printBlob(toHex(value), printer)
  return printNumber(typeof value === 'bigint' ? String(value) : fullReal(value))
}

function printNumber(text: string): Sql {
  return { sql: text, rank: text.startsWith('-') ? rank.sign : undefined }
}

function printBlob(hex: string, printer: Printer): Sql {
  return { sql: hex.length > longestInlineText ? `unhex(${printText(hex, printer).sql})` : `x'${hex}'` }
}

/** A NUL would end the statement's text, and long text would use up its size limit, so both are bound. */
export function printText(text: string, { statement: { constants } }: Printer): Sql {
  const hasNul = text.includes('\0')
  if ((hasNul || text.length > longestInlineText) && (constants.has(text) || constants.size < mostConstants)) {
    const number = constants.get(text) ?? constants.size + 2
    constants.set(text, number)
    return { sql: `?${number}` }
  }
  return { sql: hasNul ? `(x'${toHex(new TextEncoder().encode(text))}' || '')` : `'${text.replaceAll("'", "''")}'` }
}

/** Above this many values, a list travels as JSON: printed out, it could pass the storage's limit on steps. */
export const longestInlineList = 200

/** The JSON for a printed literal that JSON carries exactly. */
function literalAsJson({ sql }: Sql): string | undefined {
  if (sql === 'NULL') return 'null'
  if (/^-?(0|[1-9]\d*)(\.\d+)?$/.test(sql)) return sql
  const isText = sql.startsWith("'") && sql.endsWith("'") && !sql.slice(1, -1).replaceAll("''", '').includes("'")
  return isText ? JSON.stringify(sql.slice(1, -1).replaceAll("''", "'")) : undefined
}

/** A SELECT of rows of printed literals, or undefined if any is something else. */
export function selectFromJson(rows: readonly (readonly Sql[])[], printer: Printer): string | undefined {
  const cells = rows.map((row) => row.map(literalAsJson))
  if (cells.some((row) => row.includes(undefined))) return undefined
  const json = printText(`[${cells.map((row) => `[${row.join(',')}]`).join(',')}]`, printer)
  const columns = (rows[0] ?? []).map((_, index) => `value ->> ${index} AS ${columnName(index)}`)
  return `SELECT ${columns.join(', ')} FROM json_each(${json.sql})`
}
