import { syntaxProblems } from '../../messages/syntax'
import type { Expectation } from '../../model/expectation'
import { nearestName } from '../../model/names'
import type { Problem } from '../../model/outcome'
import { commandWords } from './command-boundary'
import type { Cursor } from './cursor'
import { findGap, findSlip } from './find-slip'
import { foreignPhrasing } from './foreign-phrasing'

/** What a word that was taken for an alias may have been meant as. */
const wordsAfterAlias = 'from,where,join,inner,left,right,group by,order by,having,limit,union,set'.split(',')
const wordOperators = ['and', 'like', 'between']

/** Says why the current token cannot stand where it does. */
export function explainFailure(cursor: Cursor): Problem {
  const { token, previous, expected } = cursor
  if (token.problem) return token.problem
  const habit = foreignPhrasing(cursor)
  if (habit) return habit
  const found = token.kind === 'end' ? undefined : cursor.text.slice(token.start, token.end)
  if (previous.kind === 'end' && expected.includes('insert')) {
    return syntaxProblems.unknownCommand(found, nearestName(token.key, commandWords))
  }
  const capitals = !/^[a-z]/.test(cursor.usage ?? '')
  const spell = (keyword: string): string => (capitals ? keyword.toUpperCase() : keyword)
  const keywords = expected.filter((item): item is string => typeof item === 'string' && /^\w/.test(item))
  if (expected.some((item) => typeof item !== 'string' && item.role === 'operator')) keywords.push(...wordOperators)
  const slip = findSlip(cursor)
  if (slip) return slip
  const meant = token.kind === 'word' ? nearestKeyword(token.key, keywords) : undefined
  if (meant) return syntaxProblems.mistypedKeyword(token.value, spell(meant))
  const suspect = suspectedKeyword(cursor)
  if (suspect) return { ...syntaxProblems.mistypedKeyword(previous.value, spell(suspect)), span: previous }
  return findGap(cursor) ?? syntaxProblems.unexpected(found, shortlist(expected), spell)
}

function nearestKeyword(word: string, phrases: readonly string[]): string | undefined {
  const firstWords = phrases.map((phrase) => phrase.split(' ', 1)[0] ?? phrase)
  if (firstWords.includes(word)) return undefined
  const nearest = nearestName(word, [...firstWords, ...phrases])
  return nearest && (phrases[firstWords.indexOf(nearest)] ?? nearest)
}

/** A mistyped keyword often passes for a name, so that the parser only stumbles on the token after it. */
function suspectedKeyword(cursor: Cursor): string | undefined {
  const { previous } = cursor
  if (previous !== cursor.bareAlias || previous.key.length < 3) return undefined
  return nearestKeyword(previous.key, wordsAfterAlias)
}

/** A short list helps, and a complete one does not: the usage shows the rest. */
function shortlist(expected: readonly Expectation[]): Expectation[] {
  const open = expected.filter((item) => typeof item === 'string' || item.role !== 'operator')
  const slots = open.filter((item) => typeof item !== 'string')
  const name = slots.find((slot) => slot.role !== 'end' && slot.role !== 'type')
  if (name && slots.length === 1 && open.at(-1) === name) return [name]
  const beginsPhrase = (item: Expectation): boolean =>
    open.some((other) => typeof other === 'string' && other.startsWith(`${item} `))
  const distinct = [...new Set(open)].filter((item) => !beginsPhrase(item))
  if (distinct.length <= 7) return distinct
  const common = distinct.filter((item) => typeof item !== 'string' || !rareWords.includes(item))
  return common.slice(-7)
}

const rareWords = [
  'as',
  'natural',
  'inner',
  'left',
  'right',
  'full',
  'cross',
  'union',
  'intersect',
  'except',
  'over',
  'having',
]
