import type { Grid, Problem } from '../model/outcome'

/** How an answer to an exercise fared. Nothing in it quotes the solution. */
export interface Verdict {
  readonly correct: boolean
  /** One sentence. */
  readonly verdict: string
  /** All of it as plain text. */
  readonly feedback: string
  readonly missing?: Grid
  readonly extra?: Grid
  /** The answer's own mistake. */
  readonly error?: Problem
}
