import { renderOutcome } from '../messages/render/render-outcome'
import { sessionProblems } from '../messages/session'
import { QuotaError, StorageError } from '../model/database'
import { type Outcome, type Problem, Refusal, type Result, type Span } from '../model/outcome'
import { storageProblem } from '../store/queries/storage-problem'

/** Whatever went wrong, in words for the user. The command's changes have been rolled back by now. */
export function problemOf(error: unknown): Problem {
  if (error instanceof Refusal) return error.problem
  if (error instanceof StorageError) return storageProblem(error)
  if (error instanceof QuotaError) return sessionProblems.quotaSpent()
  console.error(error)
  return sessionProblems.unexpected()
}

/** Gives a problem a position: its own or, when it has none or it concerns a node that nobody typed, the command's. */
export function placed(problem: Problem, command: Span | undefined): Problem {
  const span = problem.span && problem.span.end > 0 ? problem.span : (command ?? problem.span)
  return { ...problem, span: span && { start: span.start, end: span.end } }
}

export function resultOf(outcome: Outcome, input: string, span?: Span): Result {
  const { notes, warnings, ...rest } = outcome
  const shown = { ...rest, ...(notes?.length && { notes }), ...(warnings?.length && { warnings }) }
  return { ok: !outcome.error, text: renderOutcome(shown, input), ...shown, ...(span && { span }) }
}
