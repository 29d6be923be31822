import type { Dialect } from './token'

const lineEnd = /[\n\r]/g
const unusualSpace = /[\s\u200b]/

/** The offset of the next token, past spaces and comments. It stops at a comment that is never closed. */
export function skipBlanks(text: string, from: number, dialect?: Dialect): number {
  let at = from
  while (at < text.length) {
    const code = text.charCodeAt(at)
    if (code === 32 || (code >= 9 && code <= 13) || (code > 127 && unusualSpace.test(text.charAt(at)))) at++
    else if (code === 45 && text.charCodeAt(at + 1) === 45) at = endOfLine(text, at)
    else if (code === 35 && (dialect === 'mysql' || startsLine(text, at))) at = endOfLine(text, at)
    else if (code === 47 && text.charCodeAt(at + 1) === 42) {
      const close = text.indexOf('*/', at + 2)
      if (close < 0) break
      at = close + 2
    } else break
  }
  return at
}

export function endOfLine(text: string, from: number): number {
  lineEnd.lastIndex = from
  return lineEnd.test(text) ? lineEnd.lastIndex - 1 : text.length
}

function startsLine(text: string, offset: number): boolean {
  let at = offset - 1
  while (text[at] === ' ' || text[at] === '\t' || text[at] === '\ufeff') at--
  return at < 0 || text[at] === '\n' || text[at] === '\r'
}
