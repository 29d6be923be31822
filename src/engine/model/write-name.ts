import { quoteName } from './schema/names'
import { reservedWords, wordPattern } from './words'

/** The name as a user would type it: in quotes only when it needs them. */
export function writeName(name: string): string {
  wordPattern.lastIndex = 0
  const isWord = wordPattern.test(name) && wordPattern.lastIndex === name.length
  return isWord && !reservedWords.has(name.toLowerCase()) ? name : quoteName(name)
}
