import { DurableObject } from 'cloudflare:workers'
import type { Marking } from '../../engine/grading/verdict'
import { limits } from '../../engine/model/limits'
import type { Caller } from '../common/access'
import { Alarm } from '../common/alarm'
import type { ProjectKey } from '../common/api-types'
import type {
  CommonErrors,
  CourseDescription,
  ExerciseDraft,
  ExerciseReview,
  SavedExercise,
  StudentExercise,
  StudentProgress,
  TeacherExercise,
} from '../common/api-types-of-courses'
import { csvDownload, type Download } from '../common/download'
import type { Graded, GradingRequest } from '../common/grading-request'
import { hashOf, joinKeyOf } from '../common/keys'
import { Queue } from '../common/queue'
import type { Reply } from '../common/reply'
import type { ActivityReport } from './activity-reporter'
import {
  type CourseFacts,
  type CourseRecord,
  type CourseRole,
  courseSecretFor,
  loadCourse,
  markClosed,
  storeNewCourse,
  upgradeCourse,
} from './course-record'
import { Enrolment } from './enrolment'
import { ErrorLog } from './error-log'
import { ExerciseBook } from './exercise-book'
import { gradesCsv, Roster } from './roster'

type Work<T> = (course: CourseRecord, role: CourseRole) => Reply<T> | Promise<Reply<T>>

const EXERCISE_ID_LENGTH = 12

const saved = (id: string, review?: ExerciseReview): Reply<string> => ({
  value: JSON.stringify({ id, ...review } satisfies SavedExercise),
})

/** One course. Its public methods are what the router and the students' projects call over RPC. */
export class CourseObject extends DurableObject<Env> {
  readonly #roster = new Roster(this.ctx.storage.sql)
  readonly #book = new ExerciseBook(this.ctx.storage.sql)
  readonly #errors = new ErrorLog(this.ctx.storage.sql)
  readonly #enrolment = new Enrolment(this.#roster, this.env)
  readonly #alarm = new Alarm(this.ctx.storage)
  readonly #purges = new Queue()

  constructor(ctx: DurableObjectState, env: Env) {
    super(ctx, env)
    upgradeCourse(ctx.storage)
  }

  create(facts: CourseFacts): Reply<null> {
    if (!loadCourse(this.ctx.storage)) storeNewCourse(this.ctx.storage, facts)
    return { value: null }
  }

  authorize(caller: Caller, needs: CourseRole): Promise<Reply<null>> {
    return this.#as(caller, needs, () => ({ value: null }))
  }

  describe(caller: Caller): Promise<Reply<CourseDescription>> {
    return this.#as(caller, 'any', async ({ name, templateId }, role) => ({
      value: role === 'teacher' ? { name, joinKey: await joinKeyOf(caller.key), templateId } : { name },
    }))
  }

  delete(caller: Caller): Promise<Reply<null>> {
    return this.#as(caller, 'teacher', async (course) => {
      // Should the object die before the purge ends, the alarm finishes it.
      this.#alarm.arm()
      markClosed(this.ctx.storage, course)
      await this.alarm()
      return { value: null }
    })
  }

  join(caller: Caller, student: string): Promise<Reply<ProjectKey>> {
    return this.#as(caller, 'join', (course) => this.#enrolment.join(course, caller, student))
  }

  relink(caller: Caller, projectId: string): Promise<Reply<ProjectKey>> {
    return this.#as(caller, 'teacher', (course) => this.#enrolment.relink(course, caller, projectId))
  }

  students(caller: Caller): Promise<Reply<StudentProgress[]>> {
    return this.#as(caller, 'teacher', () => ({ value: this.#roster.progress() }))
  }

  errors(caller: Caller): Promise<Reply<CommonErrors>> {
    return this.#as(caller, 'teacher', () => ({ value: this.#errors.commonest() }))
  }

  grades(caller: Caller): Promise<Reply<Download>> {
    return this.#as(caller, 'teacher', ({ name }) => ({
      value: csvDownload(`${name} grades`, gradesCsv(this.#roster.progress(), this.#book.all())),
    }))
  }

  exercises(caller: Caller): Promise<Reply<TeacherExercise[]>> {
    return this.#as(caller, 'teacher', () => ({ value: this.#book.all() }))
  }

  /** These three answer with JSON text. A preview stores nothing. */
  previewExercise(caller: Caller, marking: Marking, input?: string): Promise<Reply<string>> {
    return this.#as(caller, 'teacher', async (course) => {
      const reviewed = await this.#review(course, marking, input)
      return 'denied' in reviewed ? reviewed : { value: JSON.stringify(reviewed.value) }
    })
  }

  addExercise(caller: Caller, draft: ExerciseDraft): Promise<Reply<string>> {
    return this.#as(caller, 'teacher', async (course) => {
      const id = (await hashOf(courseSecretFor('exercise', '', course, caller))).slice(0, EXERCISE_ID_LENGTH)
      const reviewed = await this.#review(course, draft)
      if (this.#open() && this.#book.markingOf(id)) return saved(id, 'value' in reviewed ? reviewed.value : undefined)
      if ('denied' in reviewed) return reviewed
      if (this.#book.size() >= limits.exercises) return { denied: 'too_many_exercises' }
      this.#book.add(id, { ...draft, kind: reviewed.value.kind })
      return saved(id, reviewed.value)
    })
  }

  changeExercise(caller: Caller, id: string, changes: Partial<ExerciseDraft>): Promise<Reply<string>> {
    return this.#as<string>(caller, 'teacher', async (course) => {
      const marking = this.#book.markingOf(id)
      if (!marking) return { denied: 'unknown_exercise' }
      const needsReview = changes.solution !== undefined || changes.datasets !== undefined
      const reviewed = needsReview ? await this.#review(course, { ...marking, ...changes }) : { value: undefined }
      if ('denied' in reviewed) return reviewed
      const isChanged = this.#book.change(id, { ...changes, kind: reviewed.value?.kind })
      return isChanged ? saved(id, reviewed.value) : { denied: 'unknown_exercise' }
    })
  }

  deleteExercise(caller: Caller, id: string): Promise<Reply<null>> {
    return this.#as<null>(caller, 'teacher', () =>
      this.#book.remove(id) ? { value: null } : { denied: 'unknown_exercise' },
    )
  }

  // The next four are for a project of this course, which has already checked its caller's key.

  assignments(projectId: string): Reply<StudentExercise[]> {
    return { value: this.#open() ? this.#book.assignmentsOf(projectId) : [] }
  }

  /** The verdict, as JSON text. */
  async check(projectId: string, exerciseId: string, input: string): Promise<Reply<string>> {
    const course = this.#open()
    const marking = course && this.#book.markingOf(exerciseId)
    if (!course || !marking) return { denied: 'unknown_exercise' }
    const reply = await this.#grade(course, { kind: 'check', marking, input })
    if ('denied' in reply) return { denied: reply.denied }
    this.#roster.markActive(projectId)
    if (reply.value.correct) this.#book.markSolved(exerciseId, projectId)
    return { value: reply.value.json }
  }

  async reset(student: Caller): Promise<Reply<string>> {
    const course = this.#open()
    return course ? this.#enrolment.reset(course, student) : { denied: 'no_template' }
  }

  report(projectId: string, report: ActivityReport): void {
    if (this.#open() && this.#roster.count(projectId, report)) this.#errors.add(projectId, report.latestErrors)
  }

  override alarm(info?: AlarmInvocationInfo): Promise<void> {
    return this.#alarm.ring(() => this.#purges.run(() => this.#purge()), info)
  }

  async #purge(): Promise<void> {
    const course = loadCourse(this.ctx.storage)
    if (!course?.closed) return
    await this.#enrolment.releaseAll(course)
    await this.ctx.storage.deleteAll()
  }

  /** The course may be deleted while any call is awaited, so look again before using its tables. */
  #open(): CourseRecord | undefined {
    const course = loadCourse(this.ctx.storage)
    return course?.closed ? undefined : course
  }

  async #as<T>(caller: Caller, needs: CourseRole | 'any', work: Work<T>): Promise<Reply<T>> {
    const keyHash = await hashOf(caller.key)
    const course = this.#open()
    const role = (['teacher', 'join'] as const).find((candidate) => course?.hashes[candidate] === keyHash)
    if (!course || !role) return { denied: 'unknown_course' }
    return needs === 'any' || needs === role ? work(course, role) : { denied: `${needs}_only` }
  }

  /** The course may be gone by the time that the template answers. */
  async #grade({ id: courseId, templateId: id }: CourseRecord, request: GradingRequest): Promise<Reply<Graded>> {
    const reply = await this.env.PROJECTS.getByName(id).grade({ id, courseId }, request)
    return this.#open() ? reply : { denied: request.kind === 'check' ? 'unknown_exercise' : 'unknown_course' }
  }

  async #review(
    course: CourseRecord,
    { solution, datasets, judge }: Marking,
    input?: string,
  ): Promise<Reply<ExerciseReview>> {
    const reply = await this.#grade(course, { kind: 'review', marking: { solution, datasets, judge }, input })
    return 'denied' in reply ? reply : { value: JSON.parse(reply.value.json) }
  }
}
