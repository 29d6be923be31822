import { type Mode, type Problem, Refusal, type Span } from '../../model/outcome'
import type { Schema } from '../../model/schema'
import { scanToken } from '../lexer/scan-token'
import { resolveQuery } from '../resolve/resolve-query'
import type { Command, Statement } from '../syntax/command'
import { queriesOf, warningsFor } from '../warnings/warnings-for'
import { checkCommand } from './check-command'
import { isUnfinished, type Segment, segmentsOf } from './segments'

export interface Diagnostic {
  readonly severity: 'error' | 'warning'
  readonly code: string
  readonly span: Span
  readonly message: string
  readonly hint?: string
  /** The text merely isn't finished, so an editor may hold this back while the user types. */
  readonly incomplete?: boolean
}

const mostDiagnostics = 100
/** What these leave depends on the history or the mirror, which the editor doesn't know. */
const returnsToThePast: readonly Command['kind'][] = ['undo', 'redo', 'rebuild', 'rollback', 'rollback-to']
/** Enter sends these to be explained, though typing on would mend them. */
const missingEndings = ['missing_where', 'missing_key']

/** For each command, its first error or else its warnings. */
export function diagnose(text: string, mode: Mode, schema: Schema): Diagnostic[] {
  const diagnostics: Diagnostic[] = []
  let current: Schema | undefined = schema
  for (const segment of segmentsOf(text, mode)) {
    const { statement, problem } = segment
    if (problem) diagnostics.push(syntaxError(text, segment, problem))
    const reviewed: Review | undefined = statement && current && review(text, statement, current)
    diagnostics.push(...(reviewed?.diagnostics ?? []))
    if (diagnostics.length >= mostDiagnostics) break
    // A faulty command may have been meant to make anything.
    const mayCreate = /^(create|add|alter|rename|change)$/.test(scanToken(text, segment.start).key)
    if (statement && returnsToThePast.includes(statement.command.kind)) current = undefined
    else if (reviewed?.after || mayCreate) current = reviewed?.after
  }
  return diagnostics
}

function syntaxError(text: string, segment: Segment, problem: Problem): Diagnostic {
  const lacksEnding = missingEndings.includes(problem.code) && scanToken(text, segment.end).kind === 'end'
  const error = errorOf(problem, segment)
  return lacksEnding || isUnfinished(text, segment) ? { ...error, incomplete: true } : error
}

interface Review {
  readonly diagnostics: readonly Diagnostic[]
  /** The schema that the command leaves, unless it is refused. */
  readonly after?: Schema
}

function review(text: string, statement: Statement, schema: Schema): Review {
  const { command, start, end } = statement
  try {
    const after = checkCommand(statement, schema)
    const [resolved] = queriesOf(command, schema).map((query) => resolveQuery(query, schema))
    const diagnostics = warningsFor(statement, schema, resolved, text.slice(start, end)).map(
      ({ code, message, span = { start, end } }): Diagnostic => ({ severity: 'warning', code, span, message }),
    )
    return { diagnostics, after }
  } catch (error) {
    if (!(error instanceof Refusal)) throw error
    const diagnostic = errorOf(error.problem, statement)
    return { diagnostics: [awaitsFrom(text, statement) ? { ...diagnostic, incomplete: true } : diagnostic] }
  }
}

/** The columns of `SELECT name` are unknown only because its FROM is still to come. */
function awaitsFrom(text: string, { command, end }: Statement): boolean {
  const body = command.kind === 'run-query' ? command.query.body : undefined
  return body?.kind === 'select' && !body.from && body.end === end && scanToken(text, end).kind === 'end'
}

function errorOf({ code, message, hint, span }: Problem, command: Span): Diagnostic {
  const { start, end } = span && span.end > 0 ? span : command
  return { severity: 'error', code, span: { start, end }, message, hint }
}
