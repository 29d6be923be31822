import type { Marking } from '../../engine/grading/verdict'

export interface Graded {
  readonly correct: boolean
  /** The whole verdict, or the whole review. */
  readonly json: string
}

/** What a course asks of its template, which is the only project that ever sees a solution. */
export type GradingRequest =
  /** For the teacher, who may try an answer along with it. */
  | { readonly kind: 'review'; readonly marking: Marking; readonly input?: string }
  | { readonly kind: 'check'; readonly marking: Marking; readonly input: string }
