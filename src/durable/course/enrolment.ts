import { limits } from '../../engine/model/limits'
import type { Caller, CourseLink } from '../common/access'
import type { ProjectKey } from '../common/api-types'
import { type Credentials, credentialsFrom, hashesOf } from '../common/keys'
import type { Reply } from '../common/reply'
import { type CourseRecord, courseSecretFor } from './course-record'
import { comparableName, type Roster } from './roster'
import { TemplateCopier } from './template-copier'

const RELEASES_AT_ONCE = 25

/** Gives students their projects, and lets go of them when the course ends. */
export class Enrolment {
  readonly #copier: TemplateCopier
  /** By comparable name. A name enters the roster only once its project exists, so a failed join leaves it free. */
  readonly #underWay = new Map<string, Promise<unknown>>()

  constructor(
    private readonly roster: Roster,
    private readonly env: Env,
  ) {
    this.#copier = new TemplateCopier(env)
  }

  join(course: CourseRecord, caller: Caller, student: string): Promise<Reply<ProjectKey>> {
    return this.#aloneWith(student, async () => {
      const credentials = await credentialsFrom(courseSecretFor('join', comparableName(student), course, caller))
      const { id, key } = credentials
      const holder = this.roster.named(student)
      if (holder) return holder.projectId === id && !holder.relinked ? { value: { id, key } } : { denied: 'name_taken' }
      if (this.#isFull()) return { denied: 'course_full' }
      const copied = await this.#copy(course, student, credentials)
      if ('denied' in copied) return copied
      if (this.#isFull()) {
        await this.env.PROJECTS.getByName(id).delete({ id, key })
        return { denied: 'course_full' }
      }
      this.roster.add(id, student)
      return { value: { id, key } }
    })
  }

  /** New keys for a student's project, or for a new copy in its place if the student has deleted it. */
  async relink(course: CourseRecord, caller: Caller, id: string): Promise<Reply<ProjectKey>> {
    const student = this.roster.withProject(id)?.student
    if (student === undefined) return { denied: 'unknown_student' }
    return this.#aloneWith(student, async () => {
      const credentials = await credentialsFrom(courseSecretFor('link', id, course, caller), id)
      const hashes = await hashesOf(credentials)
      const replaced = await this.env.PROJECTS.getByName(id).replaceKeys({ id, courseId: course.id }, hashes)
      const isGone = 'denied' in replaced && replaced.denied === 'not_found'
      const reply = isGone ? await this.#copy(course, student, credentials) : replaced
      // A deleted project's id is free again only when its mirror has been removed.
      if ('denied' in reply) return reply.denied === 'not_found' ? { denied: 'mirror_unavailable' } : reply
      this.roster.markRelinked(id)
      return { value: { id, key: credentials.key } }
    })
  }

  reset(course: CourseRecord, student: Caller): Promise<Reply<string>> {
    return this.#copier.copy<string>(course, (parcel) =>
      this.env.PROJECTS.getByName(student.id).resetTo(student, parcel),
    )
  }

  /** For a course that takes no more requests. If it throws, another call goes on where it stopped. */
  async releaseAll(course: CourseRecord): Promise<void> {
    while (this.#underWay.size > 0) await Promise.allSettled(this.#underWay.values())
    while (this.roster.size() > 0) {
      const releases = this.roster.some(RELEASES_AT_ONCE).map(async ({ projectId }) => {
        await this.#release(course, projectId)
        this.roster.remove(projectId)
      })
      await Promise.all(releases)
    }
    await this.#release(course, course.templateId)
  }

  async #release(course: CourseRecord, id: string): Promise<void> {
    const reply = await this.env.PROJECTS.getByName(id).leaveCourse({ id, courseId: course.id })
    if ('denied' in reply && reply.denied === 'mirror_unavailable') throw new Error(`Project ${id} can't be reached.`)
  }

  #isFull(): boolean {
    return this.roster.size() >= limits.students
  }

  async #copy(course: CourseRecord, student: string, credentials: Credentials): Promise<Reply<null>> {
    const { id } = credentials
    const link: CourseLink = {
      id: course.id,
      name: course.name,
      role: 'student',
      student,
      teacherHash: course.hashes.teacher,
    }
    const terms = { hashes: await hashesOf(credentials), course: link }
    return this.#copier.copy<null>(course, (parcel) => this.env.PROJECTS.getByName(id).createCopy(id, terms, parcel))
  }

  /** Requests about one student take turns. */
  async #aloneWith<T>(student: string, work: () => Promise<Reply<T>>): Promise<Reply<T>> {
    const name = comparableName(student)
    const turn = Promise.allSettled([this.#underWay.get(name)]).then(work)
    this.#underWay.set(name, turn)
    try {
      return await turn
    } finally {
      if (this.#underWay.get(name) === turn) this.#underWay.delete(name)
    }
  }
}
