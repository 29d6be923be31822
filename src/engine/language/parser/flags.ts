import { simpleProblems } from '../../messages/syntax-simple'
import { nearestName } from '../../model/names'
import { makeToken, type Token } from '../lexer/token'
import type { Cursor } from './cursor'

const flagPattern = /(\s*)(--[A-Za-z][\w-]*)/y

/** To the lexer a flag is a comment, so it is read from the raw text after the last token. */
export function peekFlag(cursor: Cursor): Token | undefined {
  flagPattern.lastIndex = cursor.end
  const [, gap = '', flag] = flagPattern.exec(cursor.text) ?? []
  if (!flag) return undefined
  const start = cursor.end + gap.length
  return makeToken('word', start, start + flag.length, flag, flag.toLowerCase())
}

/** Consumes one of the flags. Any other is refused, unless it has a line to itself, where it is a comment. */
export function acceptFlag<Flag extends string>(cursor: Cursor, ...flags: readonly Flag[]): Flag | undefined {
  const token = peekFlag(cursor)
  const flag = flags.find((known) => known === token?.key)
  if (token && flag) {
    cursor.consume(token, 'flag')
    return flag
  }
  for (const known of flags) cursor.want(known)
  if (!token) return undefined
  const nearest = nearestFlag(token, flags)
  if (!nearest && cursor.breaksLine(cursor.previous, token)) return undefined
  return cursor.refuse(simpleProblems.unknownFlag(token.value, nearest, flags), token)
}

export function nearestFlag({ key }: Token, flags: readonly string[]): string | undefined {
  return nearestName(key, flags) ?? flags.find((flag) => flag.startsWith(`${key}-`))
}
