import type { Marking } from '../../engine/grading/verdict'
import type {
  CourseOutline,
  ExerciseDraft,
  ExerciseReview,
  OutlineExercise,
  SavedExercise,
} from '../common/api-types-of-courses'
import type { Denied, Reply } from '../common/reply'
import type { CourseHost } from './course-host'

const markingOf = ({ solution, datasets, judge }: Marking): Marking => ({ solution, datasets, judge })

/** Sets and changes exercises. A solution is tried on the template before it is stored. */
export class Author {
  constructor(private readonly host: CourseHost) {}

  async review(marking: Marking, input?: string): Promise<Reply<ExerciseReview>> {
    const reply = await this.host.grade({ kind: 'review', marking: markingOf(marking), input })
    return 'denied' in reply ? reply : { value: JSON.parse(reply.value) }
  }

  async add(id: string, draft: OutlineExercise & Pick<ExerciseDraft, 'unit'>): Promise<Reply<SavedExercise>> {
    const { syllabus } = this.host
    const reviewed = await this.review(draft)
    const review = 'value' in reviewed ? reviewed.value : undefined
    if (this.host.open() && syllabus.exercises.get(id)) return { value: { id, ...review } }
    if ('denied' in reviewed) return reviewed
    return syllabus.addExercise(id, { ...draft, kind: reviewed.value.kind }) ?? { value: { id, ...review } }
  }

  async change(id: string, changes: Partial<ExerciseDraft>): Promise<Reply<SavedExercise>> {
    const { syllabus, attempts } = this.host
    const stored = syllabus.exercises.get(id)
    if (!stored) return { denied: 'unknown_exercise' }
    const needsReview = changes.solution !== undefined || changes.datasets !== undefined
    const reviewed = needsReview ? await this.review({ ...stored, ...changes }) : { value: undefined }
    if ('denied' in reviewed) return reviewed
    const before = syllabus.exercises.get(id)
    if (!before) return { denied: 'unknown_exercise' }
    const marksAlike = JSON.stringify(markingOf({ ...before, ...changes })) === JSON.stringify(markingOf(before))
    const edition = before.edition + Number(!marksAlike)
    const needsRegrade = marksAlike ? before.needsRegrade : attempts.hasAny(id)
    const denied = syllabus.changeExercise(id, { ...changes, kind: reviewed.value?.kind, edition, needsRegrade })
    return denied ?? { value: { id, ...reviewed.value, needsRegrade: needsRegrade || undefined } }
  }

  remove(id: string): Reply<null> {
    const { syllabus, attempts, roster } = this.host
    if (!syllabus.exercises.get(id)) return { denied: 'unknown_exercise' }
    syllabus.exercises.remove(id)
    attempts.forgetExercise(id)
    roster.forget('marks', id)
    return { value: null }
  }

  outline(name: string): CourseOutline {
    const { units, exercises } = this.host.syllabus.contents()
    const exercisesOf = (unitId: string | null): OutlineExercise[] =>
      exercises
        .filter(({ unit }) => unit === unitId)
        .map(({ title, prompt, points, hints, starter, wrong, ...rest }) => {
          return { title, prompt, points, hints, starter, ...markingOf(rest), wrong }
        })
    return {
      name,
      units: units.map(({ id, ...unit }) => ({ ...unit, exercises: exercisesOf(id) })),
      exercises: exercisesOf(null),
    }
  }

  /** Stops at the first unit or exercise that is refused, and names it. What came before it stays. */
  async load({ units, exercises = [] }: CourseOutline, newId: () => Promise<string>): Promise<Denied | undefined> {
    const drafts: (OutlineExercise & Pick<ExerciseDraft, 'unit'>)[] = exercises.map((one) => ({ ...one, unit: null }))
    for (const { exercises: held, ...unit } of units) {
      const added = this.host.syllabus.addUnit(await newId(), unit)
      if ('denied' in added) return { ...added, detail: `This is about the unit "${unit.title}".` }
      drafts.push(...held.map((one) => ({ ...one, unit: added.value })))
    }
    for (const draft of drafts) {
      const added = await this.add(await newId(), draft)
      if ('denied' in added)
        return { ...added, detail: `In the exercise "${draft.title}": ${added.detail ?? 'refused.'}` }
    }
    return undefined
  }
}
