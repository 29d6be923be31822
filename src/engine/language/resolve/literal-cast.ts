import { queryMessages } from '../../messages/query'
import { refuse } from '../../model/refusal'
import { coerce } from '../../model/values/coerce'
import { storedDatetime } from '../../model/values/datetime'
import { fromHex } from '../../model/values/hex'
import { mentionValue } from '../../model/values/literal'
import { numberPattern, plainDecimal } from '../../model/values/numbers'
import type { Value } from '../../model/values/value'
import type { Literal, TypeName } from '../syntax/expression'
import { literalValue } from '../syntax/literal'

/** The stored form of a literal cast to a type, or undefined where the conversion is left to the running query. */
export function castLiteral(literal: Literal, { type }: TypeName): Value | undefined {
  if (literal.kind === 'null') return null
  // PostgreSQL's spelling of bytes.
  const hex =
    type === 'blob' && literal.kind === 'string' ? /^\\x((?:[\da-f]{2})*)$/i.exec(literal.value)?.[1] : undefined
  if (hex !== undefined) return fromHex(hex)
  if (type === 'text' || type === 'blob') return undefined
  const typed = literalValue(literal, type === 'bool' ? undefined : type)
  const value = typeof typed.value === 'string' ? typed.value.trim() : typed.value
  if (type === 'bool' && literal.kind === 'number') return Number(value) === 0 ? 0n : 1n
  const cast = coerce({ value: typeof value === 'string' ? shortened(value, type) : value, type: typed.type }, type)
  if (cast !== undefined) return cast
  return refuse(queryMessages.impossibleCast(mentionValue(typed.value, typed.type), type), literal)
}

/** Unlike a column, a cast may drop a number's fraction or a datetime's time. */
function shortened(text: string, type: TypeName['type']): string {
  if (type === 'date') {
    const datetime = storedDatetime(text)
    if (!datetime) return text
    const hasOffset = /[+-]\d\d:\d\d$/.test(datetime)
    return (hasOffset ? new Date(datetime).toISOString() : datetime).slice(0, 10)
  }
  const isWhole = type === 'int' || type === 'serial'
  return isWhole && numberPattern.test(text) ? (plainDecimal(text)?.replace(/\..*/, '') ?? text) : text
}
