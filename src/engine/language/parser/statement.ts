import { simpleProblems } from '../../messages/syntax-simple'
import type { Mode, Problem } from '../../outcome'
import { Refusal, refuse } from '../../refusal'
import type { Command, Statement } from '../syntax/command'
import { atCommandEnd, commandWords, expectCommandEnd } from './command-boundary'
import type { Cursor } from './cursor'
import { nearestFlag, peekFlag } from './flags'
import { parseSimpleCommand } from './simple-command'
import { parseSqlCommand } from './sql-command'

type Grammar = Statement['grammar']

interface Failure {
  readonly problem: Problem
  /** Where the grammar gave up. */
  readonly reached: number
}

/** Mistakes in a simple command that stay so even when the same text is valid SQL. */
const simpleSlips = ['missing_where', 'unknown_flag', 'conflicting_flags', 'text_needs_quotes']

/** Both grammars have these, so a faulty one is not clearly SQL. */
const sharedWords = ['insert', 'update', 'delete', 'explain']

/** Reads the command at the cursor, and leaves the cursor after it. */
export function parseStatement(cursor: Cursor, mode: Mode): Statement {
  return mode === 'advanced' ? parseAdvanced(cursor) : parseSimple(cursor)
}

function attempt(cursor: Cursor, start: number, mode: Mode, grammar: Grammar): Statement | Failure {
  cursor.seek(start)
  try {
    const command = grammar === 'sql' ? parseSqlCommand(cursor) : parseSimpleCommand(cursor)
    expectCommandEnd(cursor)
    return { ...cursor.from(start), command, mode, grammar, notes: cursor.takeNotes() }
  } catch (error) {
    if (!(error instanceof Refusal)) throw error
    return { problem: error.problem, reached: cursor.token.start }
  }
}

function parseAdvanced(cursor: Cursor): Statement {
  const { start } = cursor.token
  const sql = attempt(cursor, start, 'advanced', 'sql')
  if ('command' in sql && !endsInFlag(cursor, sql.command)) return sql
  const simple = attempt(cursor, start, 'advanced', 'simple')
  if ('command' in simple && !('command' in sql && simple.end === sql.end)) return simple
  if ('command' in sql) {
    if ('problem' in simple && simple.problem.code.includes('flag')) refuse(simple.problem)
    cursor.seek(sql.end)
    return sql
  }
  const simpleWins = 'problem' in simple && simple.reached > sql.reached
  return refuse(simpleWins ? simple.problem : sql.problem)
}

/** Whether what SQL took for a comment is `--all-rows`, or a try at it. */
function endsInFlag(cursor: Cursor, command: Command): boolean {
  const { kind } = command.kind === 'explain' ? command.subject : command
  const flag = kind === 'update' || kind === 'delete' ? peekFlag(cursor) : undefined
  return flag !== undefined && nearestFlag(flag, ['--all-rows']) !== undefined
}

function parseSimple(cursor: Cursor): Statement {
  const { start, key } = cursor.token
  const simple = attempt(cursor, start, 'simple', 'simple')
  if ('command' in simple) return simple
  if (simpleSlips.includes(simple.problem.code)) refuse(simple.problem)
  const sql = attempt(cursor, start, 'simple', 'sql')
  if ('problem' in sql) {
    if (sql.problem.code === 'not_supported' || (simple.reached === start && sql.reached === start)) refuse(sql.problem)
    if (sql.reached <= simple.reached || sharedWords.includes(key) || !(commandWords.has(key) || key === '('))
      refuse(simple.problem)
    while (!atCommandEnd(cursor)) cursor.advance()
  }
  return refuse(simpleProblems.sqlInSimpleMode(cursor.text.slice(start, cursor.end)), cursor.from(start))
}
