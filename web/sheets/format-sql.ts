import { formatDialect, postgresql, sqlite } from 'sql-formatter'
import { highlight } from '../../src/engine/language/service/highlight'
import { segmentsOf } from '../../src/engine/language/service/segments'
import type { Span } from '../../src/engine/model/outcome'
import { emptySchema } from '../../src/engine/model/schema'
import { unless } from '../../src/engine/model/unless'

export interface Formatting {
  readonly changes: readonly { readonly from: number; readonly to: number; readonly insert: string }[]
  /** How many statements were left as they are, for a mistake or for a spelling that the formatter doesn't know. */
  readonly skipped: number
}

/** Lays out each SQL statement that the span touches. Simple commands, and the text between statements, stay. */
export function formatSql(text: string, within: Span): Formatting {
  const attempts = segmentsOf(text, 'advanced')
    .filter(({ start, end, statement }) => start < within.end && end > within.start && statement?.grammar !== 'simple')
    .map(({ start, end, statement }) => ({
      from: start,
      to: end,
      insert: statement && formatted(text.slice(start, end)),
    }))
  const changes = attempts.flatMap(({ insert, ...range }) => (insert === undefined ? [] : { ...range, insert }))
  return { changes, skipped: attempts.length - changes.length }
}

/** The library reads SQL in its own way, so its result counts only if our lexer finds the same words in it. */
function formatted(original: string): string | undefined {
  const sql = withCapitalKeywords(original)
  return [postgresql, sqlite]
    .map((dialect) => unless(Error, () => formatDialect(sql, { dialect })))
    .find((result) => result !== undefined && wordsOf(result) === wordsOf(sql))
}

function wordsOf(sql: string): string {
  const words = highlight(sql, 'advanced', emptySchema).map(({ start, end, kind }) =>
    kind === 'string' || /["`[]/.test(sql.charAt(start))
      ? sql.slice(start, end)
      : sql.slice(start, end).replace(/\s+/g, ' ').trim(),
  )
  return JSON.stringify(words)
}

/** Only the parser can tell the keyword `key` from a column of that name. */
function withCapitalKeywords(sql: string): string {
  const tokens = highlight(sql, 'advanced', emptySchema)
  const parts = tokens.map(({ start, end, kind }, at) => {
    const word = sql.slice(start, end)
    return sql.slice(tokens[at - 1]?.end ?? 0, start) + (kind === 'keyword' ? word.toUpperCase() : word)
  })
  return parts.join('')
}
