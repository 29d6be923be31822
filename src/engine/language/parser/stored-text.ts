import type { Span } from '../../model/outcome'
import { scanToken } from '../lexer/scan-token'
import type { Token } from '../lexer/token'
import type { StoredExpression } from '../syntax/command'
import type { Expression } from '../syntax/tree'
import { writeText } from './atoms'
import type { Cursor } from './cursor'

/** The text of a span, spelled so that it parses the same without the cursor's dialect. */
export function storedText(cursor: Cursor, span: Span): string {
  const { text, options } = cursor
  if (options.dialect !== 'mysql') return text.slice(span.start, span.end)
  let spelled = ''
  for (let at = span.start; at < span.end; ) {
    const token = scanToken(text, at, 'mysql')
    const gap = text.slice(at, token.start)
    const word = respell(token) ?? text.slice(token.start, token.end)
    // A quote straight after a word such as `x` would turn the word into a prefix.
    const joins = gap === '' && word[0] === "'" && /[\w']/.test(text.charAt(at - 1)) && at > span.start
    spelled += (joins || /\S/.test(gap) ? ' ' : gap) + word
    at = token.end
  }
  return spelled
}

function respell({ kind, value }: Token): string | undefined {
  if (kind === 'string') return writeText(value)
  return kind === 'blob' ? `x'${value}'` : undefined
}

export function stored(cursor: Cursor, expression: Expression): StoredExpression {
  return { expression, text: storedText(cursor, expression) }
}
