import stringWidth from 'string-width'

const beyondAscii = /[^ -~]/
/** Characters that would move the cursor, drive a terminal, reorder the line or hide. */
const controls = /[\p{Cc}\p{Bidi_Control}\u2028\u2029\ufeff]/gu
const controlsBesidesLayout = /(?![\t\n]|\r\n)[\p{Cc}\p{Bidi_Control}\u2028\u2029]/gu
/** Latin, Greek and Cyrillic letters, and the renderer's own marks, take one column each. */
const beyondNarrow = /[^ -~\u00a0-\u00ac\u00ae-\u02ff\u0370-\u0482\u2010-\u2027↵␀-␡]/
/** Kana, Han and Hangul take two. */
const commonWide = /[\u3041-\u3096\u30a1-\u30fc\u4e00-\u9fff\uac00-\ud7a3]/g
/** Finding grapheme boundaries is slow, and no column is padded to anything near this length. */
const longestMeasured = 2_000

/** One line in which every character can be seen. */
export function visibleLine(text: string): string {
  return beyondAscii.test(text) ? text.replace(controls, symbolOf) : text
}

/** As `visibleLine`, but line breaks and tabs stay. */
export function visibleText(text: string): string {
  return beyondAscii.test(text) ? text.replace(controlsBesidesLayout, symbolOf) : text
}

/** The columns that a visible line takes in a fixed-width font. */
export function widthOf(line: string): number {
  if (line.length > longestMeasured || !beyondNarrow.test(line)) return line.length
  const narrowed = line.replace(commonWide, '  ')
  return beyondNarrow.test(narrowed) ? stringWidth(line) : narrowed.length
}

function symbolOf(control: string): string {
  const code = control.charCodeAt(0)
  if (control === '\n') return '↵'
  if (code < 0x20) return String.fromCharCode(0x2400 + code)
  return code === 0x7f ? '␡' : `<U+${code.toString(16).toUpperCase().padStart(4, '0')}>`
}
