import type { Caller } from '../../durable/common/access'
import type { ExerciseReview } from '../../durable/common/api-types-of-courses'
import { counted } from '../../engine/messages/phrases'
import { ApiError } from '../http/api-error'
import { askCourse, changeCourse } from '../http/call-object'
import { importCourse } from './import-course'
import type { CourseFiles } from './read-course'

/** Each line starts with a file and a line in it. */
interface Findings {
  readonly failures: string[]
  readonly warnings: string[]
}

export interface CourseCheck extends Findings {
  readonly ok: boolean
  readonly summary: string
}

/** Judges every solution and known wrong answer as a student's would be, in a course that is deleted afterwards. */
export async function checkCourse(env: Env, course: CourseFiles): Promise<CourseCheck> {
  // Without its exercises, so that one broken solution doesn't hide the next.
  const units = course.units.map((unit) => ({ ...unit, exercises: [] }))
  const { id, teacherKey: key, setupReport } = await importCourse(env, { ...course, units, exercises: [] })
  const teacher = { id, key }
  const findings: Findings = { failures: [], warnings: setupReport ? [setupReport] : [] }
  const { exercises } = course.sources
  try {
    for (const exercise of exercises) await checkExercise(env, teacher, exercise, findings)
  } finally {
    await changeCourse(env, teacher, (object) => object.delete(teacher))
  }
  const wrongCount = exercises.flatMap(({ wrong = [] }) => wrong).length
  const size = `${counted(units.length, 'unit')}, ${counted(exercises.length, 'exercise')}, ${counted(wrongCount, 'known wrong answer')}`
  const ok = findings.failures.length === 0
  const outcome = ok
    ? 'Every solution passes, and every wrong answer is caught'
    : counted(findings.failures.length, 'failure')
  return { ok, summary: `${course.name}: ${size}. ${outcome}.`, ...findings }
}

async function checkExercise(
  env: Env,
  teacher: Caller,
  { title, solution, datasets, judge, starter, wrong = [], locate }: CourseFiles['sources']['exercises'][number],
  { failures, warnings }: Findings,
): Promise<void> {
  const line = (text: string, ...keys: readonly unknown[]): string => `${locate(...keys)}: "${title}": ${text}`
  const review = async (input: string): Promise<Required<ExerciseReview>> =>
    JSON.parse(
      await askCourse(env, teacher, (object) => object.previewExercise(teacher, { solution, datasets, judge }, input)),
    )
  try {
    const own = await review(solution)
    if (!own.verdict.correct) failures.push(line(`the solution does not pass. ${own.verdict.verdict}`, 'solution'))
    warnings.push(...own.warnings.map(({ message }) => line(message, 'solution')))
    if (starter.trim() && (await review(starter)).verdict.correct)
      warnings.push(line('the starter is already a right answer.', 'starter'))
    if (wrong.length === 0) warnings.push(line('it has no known wrong answer.'))
    for (const [at, input] of wrong.entries()) {
      const { correct, error } = (await review(input)).verdict
      if (correct) failures.push(line('this wrong answer is marked correct.', 'wrong', at))
      else if (error)
        warnings.push(line(`this wrong answer is caught only because it doesn't run. ${error.message}`, 'wrong', at))
    }
  } catch (error) {
    if (!(error instanceof ApiError && error.status === 422)) throw error
    failures.push(line(error.message, 'solution'))
  }
}
