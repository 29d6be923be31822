import { checkAnswer, verifySolution } from '../../engine/grading/check-answer'
import type { Verdict } from '../../engine/grading/verdict'
import type { Project } from '../../engine/project'
import type { Workspace } from '../../engine/store/history/workspace'
import { hashOf } from '../common/keys'
import { type Reply, unlessRefused } from '../common/reply'
import { watched } from '../common/watched-work'

export interface Checked {
  readonly correct: boolean
  /** The whole verdict. */
  readonly json: string
}

/** What a course asks of its template, which is the only project that ever sees a solution. */
export type GradingRequest =
  | { readonly kind: 'verify'; readonly solution: string }
  | { readonly kind: 'check'; readonly solution: string; readonly input: string }

/** Judges on the template's committed data, which it leaves as it is. */
export async function grade(
  project: Project,
  request: GradingRequest,
  id: string,
  env: Env,
): Promise<Reply<Checked | undefined>> {
  const { solution } = request
  if (request.kind === 'verify')
    return unlessRefused(() => void project.withoutOpenTransaction((workspace) => verifySolution(workspace, solution)))
  const { input } = request
  const name = await hashOf(JSON.stringify([id, solution, input]))
  const check = (workspace: Workspace): Verdict => checkAnswer(workspace, solution, input)
  const checked = await watched(env, name, () => unlessRefused(() => project.withoutOpenTransaction(check)))
  // A refusal here is the solution's own and may quote it, so its words are dropped.
  if ('denied' in checked) return checked.denied === 'refused' ? { denied: 'exercise_broken' } : checked
  return { value: { correct: checked.value.correct, json: JSON.stringify(checked.value) } }
}
