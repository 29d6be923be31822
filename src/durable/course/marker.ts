import type { Verdict } from '../../engine/grading/verdict'
import { limits } from '../../engine/model/limits'
import type { Regrade } from '../common/api-types-of-courses'
import type { Reply } from '../common/reply'
import { shortened } from './activity-reporter'
import type { Judgement } from './attempt-log'
import type { CourseHost, Member } from './course-host'
import type { Exercise } from './syllabus'

export interface Submission {
  readonly exercise: string
  readonly input: string
  /** The same when a request is repeated, so that it is one attempt. */
  readonly requestId: string
}

/** A round of a regrade judges so many different answers, or as many as fit in so much time. */
const ROUND = { answers: 200, milliseconds: 5_000 }

const judgementOf = ({ edition }: Exercise, { difference, error, verdict }: Verdict): Judgement => ({
  edition,
  difference: difference ?? null,
  message: shortened(error?.message ?? verdict),
})

/** Has answers judged, and keeps the attempts and the marks that follow from them. */
export class Marker {
  constructor(private readonly host: CourseHost) {}

  /** The verdict, as JSON text. */
  async check(member: Member, submission: Submission, at = Date.now()): Promise<Reply<string>> {
    const exercise = this.host.exerciseFor(member, submission.exercise)
    if (!exercise) return { denied: 'unknown_exercise' }
    const reply = await this.#judge(exercise, submission.input)
    if ('denied' in reply) return { denied: reply.denied === 'unknown_course' ? 'unknown_exercise' : reply.denied }
    if (!this.#isCurrent(exercise)) return this.check(member, submission, at)
    this.#record(member.id, exercise, submission, JSON.parse(reply.value), at)
    return reply
  }

  /** One round. A failure changes nothing, and the next round goes on where the last one ended. */
  async regrade(id: string): Promise<Reply<Regrade>> {
    const { syllabus, attempts } = this.host
    const exercise = syllabus.exercises.get(id)
    if (!exercise) return { denied: 'unknown_exercise' }
    const deadline = Date.now() + ROUND.milliseconds
    const judgements = new Map<string, Judgement>()
    for (const input of attempts.outdatedInputs(id, exercise.edition, ROUND.answers)) {
      const judged = await this.#rejudge(exercise, input)
      if ('denied' in judged) return judged
      judgements.set(input, judged.value)
      if (Date.now() > deadline) break
    }
    if (!this.#isCurrent(exercise)) return this.regrade(id)
    const projects = attempts.rejudge(id, exercise.edition, judgements)
    const changes = [...new Set(projects)].map((projectId) => this.#remark(id, projectId))
    const remaining = attempts.outdatedCount(id, exercise.edition)
    syllabus.exercises.change(id, { needsRegrade: remaining > 0 })
    const count = (change: number): number => changes.filter((candidate) => candidate === change).length
    return { value: { regraded: projects.length, remaining, gained: count(1), lost: count(-1) } }
  }

  #judge({ solution, datasets, judge }: Exercise, input: string): Promise<Reply<string>> {
    return this.host.grade({ kind: 'check', marking: { solution, datasets, judge }, input })
  }

  /** An exercise that no longer runs must not cost anyone a mark. */
  async #rejudge(exercise: Exercise, input: string): Promise<Reply<Judgement>> {
    const reply = await this.#judge(exercise, input)
    if ('denied' in reply) {
      if (reply.denied !== 'took_too_long') return reply
      return { value: { edition: exercise.edition, difference: 'error', message: 'This ran for too long.' } }
    }
    const judgement = judgementOf(exercise, JSON.parse(reply.value))
    if (judgement.difference !== 'exercise-broken') return { value: judgement }
    const detail = 'The solution or its hidden data no longer runs on the template. Correct it, then regrade.'
    return { denied: 'refused', code: 'exercise_broken', detail }
  }

  /** The teacher may change an exercise while the template judges an answer to it. */
  #isCurrent({ id, edition }: Exercise): boolean {
    return this.host.syllabus.exercises.get(id)?.edition === edition
  }

  /** Stores nothing for a project that is no student's. */
  #record(projectId: string, exercise: Exercise, submission: Submission, verdict: Verdict, at: number): void {
    const { roster, attempts, errors } = this.host
    const record = roster.record(projectId)
    if (!record) return
    const before = record.marks[exercise.id]
    const hasRoom = roster.typedBy(projectId) < limits.attemptsLength
    const input = shortened(submission.input, hasRoom ? limits.solutionLength : limits.recentErrorLength)
    const judgement = judgementOf(exercise, verdict)
    const number = (before?.attempts ?? 0) + 1
    const attempt = { ...submission, ...judgement, projectId, number, at, input, shortened: input !== submission.input }
    if (attempts.has(attempt)) return
    const rightAt = before?.rightAt ?? (verdict.correct ? at : undefined)
    attempts.add(attempt, rightAt)
    const failed = !verdict.correct
    roster.countCheck(projectId, exercise.id, { attempts: number, rightAt }, { length: input.length, failed })
    if (failed) {
      const code = verdict.error?.code ?? `answer_${verdict.difference?.replaceAll('-', '_')}`
      const message = shortened(`${judgement.message} (${exercise.title})`)
      errors.add(projectId, [{ at, code, message, example: shortened(input) }])
    }
    this.host.changed()
  }

  /** 1 if the student gains a right answer, -1 if they lose their last. A mark that has no attempt behind it stays. */
  #remark(exercise: string, projectId: string): number {
    const { roster, attempts } = this.host
    const before = roster.record(projectId)?.marks[exercise]?.rightAt
    const after = before === 0 ? 0 : attempts.firstRightAt(exercise, projectId)
    roster.setRightAt(projectId, exercise, after)
    return Number(after !== null) - Number(before !== undefined)
  }
}
