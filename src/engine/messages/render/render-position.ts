import type { Span } from '../../model/outcome'
import { visibleLine, widthOf } from './visible-text'

/** How much of a long line is shown before the span, of the span, and after it. */
const shown = { before: 40, span: 60, after: 20 }

/** The line and column of a span, then its line with the span underlined. */
export function renderPosition(span: Span, input: string): string {
  const start = Math.max(0, Math.min(span.start, input.length))
  const earlierLines = input.slice(0, start).split(/\r\n|\r|\n/)
  const before = earlierLines.at(-1) ?? ''
  const position = `At line ${earlierLines.length}, column ${Array.from(before).length + 1}`

  const spanned = input.slice(start, Math.max(start, span.end))
  const restOfLine = /^[^\r\n]*/.exec(input.slice(start))?.[0] ?? ''
  const isWholeCommand = spanned.trimEnd().length > restOfLine.length && /(^|;)$/.test(before.trim())
  const isWholeInput =
    spanned !== '' && input.slice(0, start).trim() === '' && /^;?$/.test(input.slice(span.end).trim())
  if (isWholeCommand || isWholeInput) return `${position}.`
  return `${position}:\n${excerpt(before.trimStart(), restOfLine, spanned.length)}`
}

function excerpt(before: string, rest: string, spanLength: number): string {
  const from = characterStart(before, Math.max(0, before.length - shown.before))
  const markEnd = characterStart(rest, Math.min(spanLength, shown.span))
  const to = characterStart(rest, markEnd + shown.after)
  const lead = (from > 0 ? '…' : '') + printed(before.slice(from))
  const marked = printed(rest.slice(0, markEnd))
  const tail = printed(rest.slice(markEnd, to)) + (to < rest.length ? '…' : '')
  return `  ${lead}${marked}${tail}\n  ${' '.repeat(widthOf(lead))}${'^'.repeat(Math.max(1, widthOf(marked)))}`
}

/** Steps back from the middle of a surrogate pair. */
function characterStart(text: string, offset: number): number {
  return offset > 0 && /[\udc00-\udfff]/.test(text.charAt(offset)) ? offset - 1 : offset
}

/** A tab has no fixed width, so it would put the carets in the wrong place. */
function printed(text: string): string {
  return visibleLine(text.replaceAll('\t', ' '))
}
