import type { Mode, Problem, Span } from '../../model/outcome'
import { Refusal } from '../../model/refusal'
import { scanToken } from '../lexer/scan-token'
import type { Token } from '../lexer/token'
import { beginCommand, skipCommand } from '../parser/command-boundary'
import { Cursor } from '../parser/cursor'
import { parseStatement } from '../parser/statement'
import type { Statement } from '../syntax/command'
import { furthestAttempt } from './attempt'

/** One command of the text, whether or not it parses. The span leaves out a leading `:` and the closing `;`. */
export interface Segment extends Span {
  readonly mode: Mode
  /** The mode that it leaves for the next command. */
  readonly nextMode: Mode
  readonly statement?: Statement
  readonly problem?: Problem
}

/** Unlike a run, this carries on after a mistake. */
export function segmentsOf(text: string, initialMode: Mode): Segment[] {
  const cursor = new Cursor(text)
  const segments: Segment[] = []
  let nextMode = initialMode
  for (let mode = beginCommand(cursor, nextMode); mode; mode = beginCommand(cursor, nextMode)) {
    const { start } = cursor.token
    try {
      const statement = parseStatement(cursor, mode)
      if (statement.command.kind === 'mode') nextMode = statement.command.mode
      segments.push({ start, end: statement.end, mode, nextMode, statement })
    } catch (error) {
      if (!(error instanceof Refusal)) throw error
      const reached = furthestAttempt(text, start, ['sql', 'simple']).token.start
      segments.push({ ...skipCommand(cursor, start, reached), mode, nextMode, problem: error.problem })
    }
  }
  return segments
}

/** The tokens that begin within a span. */
export function tokensOf(text: string, { start, end }: Span): Token[] {
  const tokens: Token[] = []
  for (
    let token = scanToken(text, start);
    token.start < end && token.kind !== 'end';
    token = scanToken(text, token.end)
  ) {
    tokens.push(token)
  }
  return tokens
}

/** Whether a `;` has closed the segment before the offset. */
export function isClosed(text: string, segment: Segment, offset: number): boolean {
  const next = scanToken(text, segment.end)
  return next.key === ';' && next.end <= offset
}
