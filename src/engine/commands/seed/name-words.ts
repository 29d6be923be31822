/** `unitPrice`, `UnitPrice` and `unit_price` all give `unit price`. */
export function wordsOf(name: string): string {
  const spaced = name.replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2').replace(/[^\p{L}]+/gu, ' ')
  return spaced.trim().toLowerCase()
}

/** Matches any of the `|`-separated patterns as whole words, singular or plural. */
export function anyWord(patterns: string): RegExp {
  return new RegExp(`\\b(${patterns})(e?s)?\\b`)
}
