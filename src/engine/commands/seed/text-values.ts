import type { Rule } from './check-rules'
import { between, characters } from './random'
import { narrowed } from './scale'

const letters = 'abcdefghijklmnopqrstuvwxyz'
const longestPadding = 10_000

/** Bends plausible text to the rules. `clashes` counts the earlier tries that were not unique. */
export function fitText(plausible: string, rules: readonly Rule[], clashes: number): string {
  let lengths = { low: 0, high: Number.POSITIVE_INFINITY }
  for (const rule of rules) if (rule.kind === 'length') lengths = narrowed(lengths, rule.order, Number(rule.value))
  let text = clashes > 3 ? numbered(plausible, between(2, 10 ** Math.min(clashes - 3, 9))) : plausible
  if (clashes > 8 && text.length > lengths.high) text = characters(letters + letters.toUpperCase(), lengths.high)
  text = text.slice(0, Math.max(lengths.high, 0)).trimEnd()
  for (const rule of rules) {
    if (rule.kind === 'like') text = fitPattern(text, rule.pattern, rule.escape, lengths)
  }
  text += characters(letters, Math.max(0, Math.min(lengths.low, longestPadding) - text.length))
  for (const rule of rules) if (rule.kind === 'case') text = rule.upper ? text.toUpperCase() : text.toLowerCase()
  return text
}

function numbered(text: string, number: number): string {
  if (text.includes('@')) return text.replace('@', `${number}@`)
  return /^\p{Lu}.*\D$/u.test(text) ? `${text} ${number}` : `${text}${number}`
}

function fitPattern(
  text: string,
  pattern: string,
  mark: string | undefined,
  lengths: { low: number; high: number },
): string {
  const parts: { readonly wildcard?: string; readonly text: string }[] = []
  let escaped = false
  for (const character of pattern) {
    if (!escaped && (character === '%' || character === '_')) parts.push({ wildcard: character, text: '' })
    else if (escaped || character !== mark) parts.push({ text: character })
    escaped = !escaped && character === mark
  }
  // The lengths of `text` that the pattern so far can match.
  let reached = [0]
  for (const part of parts) {
    const from = reached[0] ?? text.length + 1
    if (part.wildcard === '%') reached = Array.from({ length: text.length + 1 - from }, (_, at) => from + at)
    else
      reached = reached
        .filter((at) => at < text.length && (part.wildcard || text[at] === part.text))
        .map((at) => at + 1)
  }
  if (reached.includes(text.length) && text.length >= lengths.low) return text
  const fixed = parts.filter(({ wildcard }) => wildcard !== '%').length
  const stem = pattern.includes('@') ? text.replace(/@.*/, '') : text
  let filling = stem.slice(0, Math.max(0, lengths.high - fixed))
  filling += characters(letters, Math.max(0, Math.min(lengths.low, longestPadding) - fixed - filling.length))
  const first = parts.findIndex(({ wildcard }) => wildcard === '%')
  const spare = fixed + filling.length + 3 * parts.length <= lengths.high ? 3 : 0
  const written = parts.map((part, at) => {
    if (part.wildcard === '%') return at === first ? filling : characters(letters, spare)
    return part.wildcard ? characters('0123456789', 1) : part.text
  })
  return written.join('')
}
