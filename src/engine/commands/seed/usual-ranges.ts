import type { Column } from '../../model/schema'
import { isMoment } from '../../model/values/types'
import { anyWord, wordsOf } from './name-words'

type Ends = readonly [low: number | string, high: number | string]

/** The first match wins. */
const numbers: readonly (readonly [RegExp, ...Ends])[] = [
  [anyWord('id'), 1, 1000],
  [anyWord('(birth|born).*year|year.*birth|born'), 1950, 2005],
  [anyWord('experience|years'), 1, 30],
  [anyWord('year|yr|published|released|founded'), 1980, 2024],
  [anyWord('age'), 18, 80],
  [anyWord('month'), 1, 12],
  [anyWord('day'), 1, 28],
  [anyWord('hour'), 1, 23],
  [anyWord('rating|star|priority|level|credit|semester|floor'), 1, 5],
  [anyWord('gpa'), 2, 4],
  [anyWord('score|mark|grade|percent|percentage|point'), 30, 100],
  [anyWord('salary|sal|income'), 28_000, 120_000],
  [anyWord('budget|revenue|population'), 50_000, 2_000_000],
  [anyWord('quantity|qty'), 1, 10],
  [anyWord('discount|tax|rate'), 0, 25],
  [anyWord('price|cost|fee'), 2, 200],
  [anyWord('amount|total|balance|payment'), 10, 2000],
  [anyWord('stock|count|capacity|seat|room'), 1, 300],
  [anyWord('page'), 80, 900],
  [anyWord('duration|minute|length|runtime'), 5, 180],
  [anyWord('height'), 150, 200],
  [anyWord('lat|latitude'), -90, 90],
  [anyWord('lon|lng|longitude'), -180, 180],
  [anyWord('temp|temperature'), -10, 35],
  [anyWord('zip|zipcode|postcode|postal'), 10_000, 99_999],
  [anyWord('phone|mobile'), 2_015_550_000, 9_895_559_999],
]

const birth = anyWord('birth|birthday|birthdate|born|dob|bdate')
const ending = anyWord(
  '(end|finish|due|return|expiry|ship|delivery)(date|time)?|ended|finished|until|to|returned|expire|expiration|shipped|delivered|updated|modified|closed|completed|deadline|check ?out|arrival|arrive|died|death|left|last',
)

/** Undefined when the name says nothing. Dates are fixed, so that a seed gives the same rows on any day. */
export function usualEnds({ name, type }: Column): Ends | undefined {
  const words = wordsOf(name)
  if (type === 'time') return ['08:00:00', '18:00:00']
  if (isMoment(type)) {
    return birth.test(words) ? ['1960-01-01', '2005-12-31'] : ['2021-01-01', '2025-06-30']
  }
  const found = numbers.find(([pattern]) => pattern.test(words))
  return found && [found[1], found[2]]
}

/** The column whose value this one should follow: a start for an end, or a minimum for a maximum. */
export function startOf(column: Column, columns: readonly Column[]): Column | undefined {
  const words = wordsOf(column.name)
  if (!isMoment(column.type)) {
    const wanted = words.replace(/\bmax/, 'min').replace(/\bend\b/, 'start')
    if (wanted === words) return undefined
    return columns.find(({ name, type }) => type === column.type && wordsOf(name) === wanted)
  }
  if (!ending.test(words)) return undefined
  const starts = columns.filter((other) => isMoment(other.type) && !ending.test(wordsOf(other.name)))
  const events = starts.filter(({ name }) => !birth.test(wordsOf(name)))
  return events.find(({ name }) => /start|begin|from/i.test(name)) ?? events[0]
}
