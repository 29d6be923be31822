import type { Mode, Problem, Span } from '../../model/outcome'
import { Refusal } from '../../model/refusal'
import type { Schema } from '../../model/schema/model'
import { scanToken } from '../lexer/scan-token'
import { resolveQuery } from '../resolve/resolve-query'
import type { Statement } from '../syntax/command'
import { queriesOf } from '../warnings/command-queries'
import { warningsFor } from '../warnings/warnings-for'
import { checkNames } from './check-names'
import { checkValues } from './check-values'
import { certainty, type Forecast, forecastAfter } from './forecast'
import { isUnfinished } from './progress'
import { type Segment, segmentsOf } from './segments'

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
const warningsFromKeys = ['ungrouped_column', 'not_in_nullable', 'missing_join_condition']
/** Enter sends these to be explained, though typing on would mend them. */
const missingEndings = ['missing_where', 'missing_key']

/** For each command, its first error or else its warnings. */
export function diagnose(text: string, mode: Mode, schema: Schema): Diagnostic[] {
  const diagnostics: Diagnostic[] = []
  let forecast: Forecast = { schema, certainty: certainty.all }
  for (const segment of segmentsOf(text, mode)) {
    const { statement, problem } = segment
    if (problem) diagnostics.push(syntaxError(text, segment, problem))
    if (statement && forecast.certainty > certainty.none) diagnostics.push(...review(text, statement, forecast))
    if (diagnostics.length >= mostDiagnostics) break
    // A faulty command may have been meant to make anything.
    const isLost = !statement && /^(create|add|alter|rename|change)$/.test(scanToken(text, segment.start).key)
    forecast = isLost ? { ...forecast, certainty: certainty.none } : forecastAfter(forecast, segment)
  }
  return diagnostics
}

function syntaxError(text: string, segment: Segment, problem: Problem): Diagnostic {
  const lacksEnding = missingEndings.includes(problem.code) && scanToken(text, segment.end).kind === 'end'
  const error = errorOf(problem, segment)
  return lacksEnding || isUnfinished(text, segment) ? { ...error, incomplete: true } : error
}

function review(text: string, statement: Statement, forecast: Forecast): Diagnostic[] {
  const { command, start, end } = statement
  const { schema } = forecast
  try {
    checkNames(command, forecast)
    const [resolved] = queriesOf(command, schema).map((query) => resolveQuery(query, schema))
    checkValues(statement, schema)
    return warningsFor(statement, schema, resolved, text.slice(start, end))
      .filter(({ code }) => forecast.certainty >= certainty.keys || !warningsFromKeys.includes(code))
      .map(({ code, message, span = { start, end } }) => ({ severity: 'warning', code, span, message }))
  } catch (error) {
    // A real rename rewrites the views, which a forecast does not.
    if (!(error instanceof Refusal) || error.problem.code === 'broken_view') return []
    const diagnostic = errorOf(error.problem, statement)
    return [awaitsFrom(text, statement) ? { ...diagnostic, incomplete: true } : diagnostic]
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
