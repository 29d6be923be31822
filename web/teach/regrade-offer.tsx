import type { JSX } from 'preact'
import { useState } from 'preact/hooks'
import type { Regrade, TeacherExercise } from '../../src/durable/common/api-types-of-courses'
import { counted } from '../../src/engine/messages/phrases'
import { teacherApi } from '../client/course-api'
import { useTask } from '../ui/use-task'
import type { OpenCourse } from './open-course'

interface RegradeOfferProps {
  readonly course: OpenCourse
  readonly exercise: TeacherExercise
}

export function RegradeOffer({ course: { link, reload }, exercise }: RegradeOfferProps): JSX.Element | null {
  const task = useTask()
  const [progress, setProgress] = useState<Pick<Regrade, 'regraded' | 'remaining'>>()
  const [outcome, setOutcome] = useState<string>()

  // A student can lose a mark in one round and get it back in the next, so the rounds' own counts don't add up.
  async function solvers(): Promise<Set<string>> {
    const students = await teacherApi.students(link)
    return new Set(students.filter(({ solved }) => solved.includes(exercise.id)).map(({ projectId }) => projectId))
  }
  async function regrade(): Promise<void> {
    const before = await solvers()
    let total = { regraded: 0, remaining: 0 }
    do {
      const { regraded, remaining } = await teacherApi.regrade(link, exercise.id)
      total = { regraded: total.regraded + regraded, remaining }
      setProgress(total)
    } while (total.remaining > 0)
    const after = await solvers()
    const gained = [...after].filter((id) => !before.has(id)).length
    const lost = [...before].filter((id) => !after.has(id)).length
    setOutcome(
      `Regraded ${counted(total.regraded, 'attempt')}: ${counted(gained, 'student')} gained the mark, and ${lost} lost it.`,
    )
    await reload()
  }

  if (!exercise.needsRegrade) {
    return outcome ? (
      <p class="notice" role="status">
        {outcome}
      </p>
    ) : null
  }
  return (
    <>
      <div class="notice warn">
        <p role="status">
          {task.isBusy && progress?.remaining
            ? `Regrading: ${counted(progress.remaining, 'attempt')} to go.`
            : 'Some answers were judged before you changed this exercise. Their marks stand until you regrade, which can give marks and take them away.'}
        </p>
        <button
          type="button"
          class="button small"
          aria-label={`Regrade ${exercise.title}`}
          aria-disabled={task.isBusy}
          onClick={() => task.run(regrade)}
        >
          Regrade
        </button>
      </div>
      {task.failure}
    </>
  )
}
