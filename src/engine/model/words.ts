export function wordSet(words: string): ReadonlySet<string> {
  return new Set(words.trim().split(/\s+/))
}

/** The only words that need quotes to be names. Every other keyword is told from a name by where it stands. */
export const reservedWords = wordSet(`
  all and as between case check constraint current_date current_time current_timestamp default distinct else except
  exists false foreign from group having in intersect into is join limit not null on or order primary references
  select set table then true union unique using values when where with`)

/** Letters of any script, and symbols such as emoji, but no space, quotation mark, dash or mathematical sign. */
export const wordPattern = /[\p{L}\p{So}_](?:[\p{L}\p{M}\p{N}\p{So}\p{Sc}_]|\u200c|\u200d)*/uy
