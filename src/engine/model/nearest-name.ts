import { foldName } from './schema/names'

/** The candidate that `word` is most likely a misspelling of, if any is close enough. The first wins a tie. */
export function nearestName(word: string, candidates: Iterable<string>): string | undefined {
  const typed = simplify(word)
  let nearest: string | undefined
  let least = Number.POSITIVE_INFINITY
  for (const candidate of candidates) {
    const known = simplify(candidate)
    const length = Math.max(typed.length, known.length)
    const allowed = Math.min(3, Math.floor(length / 3))
    if (Math.abs(typed.length - known.length) > allowed) continue
    const distance = editDistance(typed, known)
    if (distance <= allowed && distance < least) {
      nearest = candidate
      least = distance
    }
  }
  return nearest
}

/** `first_name`, `FirstName` and `first name` are the same guess. */
function simplify(name: string): string {
  return foldName(name).replace(/[_ ]/g, '')
}

/** Swapping two neighbouring letters counts as one edit. */
function editDistance(a: string, b: string): number {
  let older: number[] = []
  let above = Array.from({ length: b.length + 1 }, (_, index) => index)
  for (let i = 1; i <= a.length; i++) {
    const row = [i]
    for (let j = 1; j <= b.length; j++) {
      const replaced = (above[j - 1] ?? 0) + (a[i - 1] === b[j - 1] ? 0 : 1)
      const swapped = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1]
      row.push(
        Math.min(replaced, (above[j] ?? 0) + 1, (row[j - 1] ?? 0) + 1, swapped ? (older[j - 2] ?? 0) + 1 : i + j),
      )
    }
    older = above
    above = row
  }
  return above[b.length] ?? 0
}
