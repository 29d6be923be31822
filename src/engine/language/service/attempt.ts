import type { Expectation, Use } from '../../model/expectation'
import type { Mode } from '../../model/outcome'
import { Refusal } from '../../model/refusal'
import type { Token } from '../lexer/token'
import { expectCommandEnd } from '../parser/command-boundary'
import { Cursor } from '../parser/cursor'
import { parseSimpleCommand } from '../parser/simple-command'
import { parseSqlCommand } from '../parser/sql-command'
import type { Statement } from '../syntax/command'

export type Grammar = Statement['grammar']

/** How far one grammar got with a command. */
export interface Attempt {
  readonly grammar: Grammar
  /** `stuck` is for want of a fitting token, and `refused` for any other mistake. */
  readonly outcome: 'parsed' | 'stuck' | 'refused'
  readonly uses: readonly Use[]
  /** The first token that was not consumed, and what could have stood there. */
  readonly token: Token
  readonly expected: readonly Expectation[]
  readonly usage: string | undefined
}

class WatchedCursor extends Cursor {
  isStuck = false

  override fail(): never {
    this.isStuck = true
    return super.fail()
  }
}

export function grammarsOf(mode: Mode): Grammar[] {
  return mode === 'advanced' ? ['sql', 'simple'] : ['simple']
}

export function attempt(text: string, start: number, grammar: Grammar): Attempt {
  const uses: Use[] = []
  const cursor = new WatchedCursor(text, { uses })
  let outcome: Attempt['outcome'] = 'parsed'
  cursor.seek(start)
  try {
    if (grammar === 'sql') parseSqlCommand(cursor)
    else parseSimpleCommand(cursor)
    expectCommandEnd(cursor)
  } catch (error) {
    if (!(error instanceof Refusal)) throw error
    outcome = cursor.isStuck ? 'stuck' : 'refused'
  }
  return { grammar, outcome, uses, token: cursor.token, expected: cursor.expected, usage: cursor.usage }
}

/** The first of the grammars that read the most. */
export function furthestAttempt(text: string, start: number, grammars: readonly Grammar[]): Attempt {
  const reach = ({ uses }: Attempt): number => uses.at(-1)?.end ?? 0
  return grammars
    .map((grammar) => attempt(text, start, grammar))
    .reduce((best, next) => (reach(next) > reach(best) ? next : best))
}
