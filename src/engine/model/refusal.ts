import type { Problem, Span } from './outcome'

/** The engine's one error: a mistake that the user can mend. Throwing it undoes the whole command. */
export class Refusal extends Error {
  constructor(readonly problem: Problem) {
    super(problem.message)
  }
}

/** Without a span, the problem points at the whole command. */
export function refuse(problem: Problem, span?: Span): never {
  throw new Refusal(span ? { ...problem, span: { start: span.start, end: span.end } } : problem)
}

/** Runs `work`, and restates its refusal, if any, in terms that only the caller knows. */
export function reworded<T>(work: () => T, reword: (problem: Problem) => Problem): T {
  try {
    return work()
  } catch (error) {
    throw error instanceof Refusal ? new Refusal(reword(error.problem)) : error
  }
}
