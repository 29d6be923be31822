import { usagesStartingWith } from '../../messages/usage'
import type { Mode } from '../../model/outcome'
import { scanToken } from '../lexer/scan-token'
import { attempt, furthestAttempt, grammarsOf } from './attempt'
import { isClosed, type Segment, segmentsOf } from './segments'

/** Whether a faulty command's only fault is that the text stops. */
export function isUnfinished(text: string, { start, mode, problem }: Segment): boolean {
  if (!problem || problem.code === 'sql_in_simple_mode' || problem.code === 'not_supported') return false
  if (problem.code === 'unclosed_quote' || problem.code === 'unclosed_comment') return true
  return grammarsOf(mode).some((grammar) => {
    const { outcome, token } = attempt(text, start, grammar)
    return outcome === 'stuck' && token.kind === 'end'
  })
}

/** False only when more typing could finish the text. A wrong command is complete, so that it can be explained. */
export function isComplete(text: string, mode: Mode): boolean {
  const faulty = segmentsOf(text, mode).find(({ statement }) => !statement)
  return !faulty || !isUnfinished(text, faulty)
}

/** The form of the command that the cursor is in. */
export function usageAt(text: string, offset: number, mode: Mode): string | undefined {
  const segment = segmentsOf(text, mode)
    .filter(({ start }) => start <= offset)
    .at(-1)
  if (!segment || isClosed(text, segment, offset)) return undefined
  const { start, statement } = segment
  const { usage } = furthestAttempt(text, start, statement ? [statement.grammar] : grammarsOf(segment.mode))
  const { key } = scanToken(text, start)
  return (
    usage ??
    (segment.mode === 'advanced' ? usagesStartingWith(key.toUpperCase()) : undefined) ??
    usagesStartingWith(key)
  )
}
