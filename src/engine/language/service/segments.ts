import type { Mode, Problem, Span } from '../../model/outcome'
import { Refusal } from '../../model/refusal'
import { wordSet } from '../../model/words'
import { scanToken } from '../lexer/scan-token'
import type { Token } from '../lexer/token'
import { atNextCommand } from '../parser/command-boundary'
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
  for (;;) {
    while (cursor.is(';')) cursor.advance()
    if (cursor.token.kind === 'end') return segments
    const mode = cursor.skip(':') ? 'advanced' : nextMode
    const { start } = cursor.token
    try {
      const statement = parseStatement(cursor, mode)
      if (statement.command.kind === 'mode') nextMode = statement.command.mode
      segments.push({ start, end: statement.end, mode, nextMode, statement })
    } catch (error) {
      skipCommand(cursor, start)
      const problem = error instanceof Refusal ? error.problem : undefined
      segments.push({ start, end: cursor.end, mode, nextMode, problem })
    }
  }
}

/** First on a line, these more often carry on a command than begin one. */
const clauseStarts = wordSet('values set end desc table replace')
const beforeQuery = wordSet('union all intersect except as ( explain')
const takesQuery = wordSet('insert with')
const alterActions = wordSet('add drop alter rename change')

/** Moves to where a faulty command most likely ends. */
function skipCommand(cursor: Cursor, start: number): void {
  const reached = furthestAttempt(cursor.text, start, ['sql', 'simple']).token.start
  cursor.seek(start)
  const first = cursor.token.key
  const carriesOn = (): boolean => {
    const { key } = cursor.token
    if (cursor.token.start === start || cursor.token.start < reached || clauseStarts.has(key)) return true
    if (key === 'select' || key === 'with') return beforeQuery.has(cursor.previous.key) || takesQuery.has(first)
    return first === 'alter' && alterActions.has(key) && cursor.peek().key !== 'table'
  }
  while (cursor.token.kind !== 'end' && !cursor.is(';') && (!atNextCommand(cursor) || carriesOn())) cursor.advance()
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
