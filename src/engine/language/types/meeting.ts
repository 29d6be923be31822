import { type ExpressionType, familyOf, isMoment, isNumeric } from '../../model/values/types'
import { type Conversion, convertedTyping, implicitly, nullTyping, stringOf, type Typing } from './typing'

// What becomes of values that meet: as the branches of one result, or as the sides of a comparison.

const widestFirst: readonly ExpressionType[] = ['interval', 'real', 'decimal', 'datetime', 'int']

const hasOwnType = ({ type, form }: Typing): boolean => type !== undefined && form !== 'open'

/** 0 and 1 are how many databases write false and true. */
export function isTruthNumber({ type, value }: Typing): boolean {
  return type === 'int' && (value === 0n || value === 1n)
}

/** The typing that the others give way to. It is absent if all are NULL or JSON. */
export function leaderOf(typings: readonly Typing[]): Typing | undefined {
  const own = typings.filter(hasOwnType)
  const [first] = own
  if (!first) return typings.find(({ type }) => type)
  const isTruth =
    own.some(({ type }) => type === 'bool') && own.every((typing) => typing.type === 'bool' || isTruthNumber(typing))
  if (isTruth) return { type: 'bool' }
  if (first.form === 'days' && typings.some((typing) => /[a-z:]/i.test(stringOf(typing) ?? '')))
    return { type: 'interval' }
  if (own.every(({ type }) => type === first.type)) return first
  const text = own.find(({ type, literal }) => type === 'text' && !literal)
  if (text && own.every(({ type, literal }) => type === 'text' || (literal && isNumeric(type)))) return text
  for (const widest of [...widestFirst, 'date']) {
    const found = own.find(({ type }) => type === widest)
    if (found) return found
  }
  return first
}

/** How a value gets along with the leader: silently, with a warning, or not at all. */
export function kinshipOf(
  typing: Typing,
  leader: Typing,
  purpose: 'result' | 'comparison',
): 'alike' | 'loose' | 'unlike' {
  const [own, wanted] = [familyOf(typing.type), familyOf(leader.type)]
  if (!hasOwnType(typing) || own === wanted) return 'alike'
  if (wanted === 'interval' && (typing.form === 'days' || (own === 'time' && purpose === 'comparison'))) return 'alike'
  if (wanted === 'bool' && isTruthNumber(typing)) return 'alike'
  if (own === 'bool' && wanted === 'number') return 'loose'
  if (purpose === 'result') return 'unlike'
  // Text often holds dates.
  if (own === 'text' && wanted === 'moment') return 'alike'
  return (own === 'text' && wanted === 'number') || (own === 'number' && wanted === 'text') ? 'loose' : 'unlike'
}

/** Within a family the dialects compare values as they are. So they do text and a number, unless that is a literal. */
export function comparedAs(typing: Typing, { type }: Typing): Conversion | undefined {
  if (!type || typing.form === 'null' || typing.type === type) return undefined
  if (typing.form === 'json') return implicitly(isNumeric(type) ? 'decimal' : type)
  if (typing.form === 'open') return implicitly(type)
  if (familyOf(typing.type) === familyOf(type) || (typing.type === 'text' && isNumeric(type))) return undefined
  return implicitly(typing.type === 'bool' ? 'int' : isMoment(type) ? 'datetime' : type)
}

/** The typing of a value that may be any one of these, as in CASE, coalesce and UNION. */
export function commonTyping(typings: readonly Typing[]): Typing {
  const type = leaderOf(typings)?.type
  if (!type) return typings.some(({ form }) => form === 'json') ? { form: 'json' } : nullTyping
  const wanted = type === 'int' && typings.some(({ form }) => form === 'json') ? 'decimal' : type
  const converted = typings
    .filter(({ form }) => form !== 'null')
    .map((typing) => (typing.type === wanted ? typing : (convertedTyping(typing, implicitly(wanted)) ?? nullTyping)))
  const [{ scale } = nullTyping] = converted
  const forms = converted.filter(({ type, value }) => value === undefined || !isNumeric(type)).map(({ form }) => form)
  const shared = forms.every((form) => form === forms[0] && form !== 'open') ? forms[0] : undefined
  return {
    type: wanted,
    form: forms.includes('computed') ? 'computed' : shared,
    scale: converted.every((typing) => typing.scale === scale) ? scale : undefined,
  }
}
