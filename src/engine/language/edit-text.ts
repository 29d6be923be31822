import type { Span } from '../model/outcome'

export interface TextEdit extends Span {
  readonly text: string
}

/** Replaces stretches of a text, and keeps the user's own layout around them. Edits must not overlap. */
export function editText(text: string, edits: readonly TextEdit[]): string {
  let edited = ''
  let at = 0
  for (const edit of [...edits].sort((a, b) => a.start - b.start || a.end - b.end)) {
    edited += text.slice(at, edit.start)
    // `from[a]` needs no space, but `from b` does.
    if (/[\p{L}\d_]$/u.test(edited.slice(-1)) && /^[\p{L}\d_]/u.test(edit.text)) edited += ' '
    edited += edit.text
    at = edit.end
    if (/[\p{L}\d_]$/u.test(edit.text) && /^[\p{L}\d_]/u.test(text.charAt(at))) edited += ' '
  }
  return edited + text.slice(at)
}

export function replacing({ start, end }: Span, text: string): TextEdit {
  return { start, end, text }
}
