import type { CourseLink } from '../durable/access'
import type { Env } from '../durable/env'
import { credentialsFrom, hashesOf, hashOf, joinKeyOf, newSecret } from '../durable/keys'
import type { Answer } from '../engine/outcome'
import { ApiError } from './api-error'
import { askCourse, askProject, changeProject } from './call-object'
import { bearerKey } from './caller'
import type { AppContext } from './context'
import type { CourseRequest } from './course-requests'

export interface NewCourse {
  readonly id: string
  readonly teacherKey: string
  readonly joinKey: string
  readonly template: { readonly id: string; readonly key: string }
}

export async function requireAdmin(c: AppContext): Promise<void> {
  const adminKey = c.env.ADMIN_KEY?.trim()
  if (!adminKey || (await hashOf(bearerKey(c))) === (await hashOf(adminKey))) return
  throw new ApiError(403, 'admin_only', "Creating a course on this server needs its operator's admin key.")
}

/** The template comes first, and is deleted again if the course can't follow. */
export async function createCourse(env: Env, { name, setup, mode }: CourseRequest): Promise<NewCourse> {
  const { id, key: teacherKey } = await credentialsFrom(newSecret())
  const joinKey = await joinKeyOf(teacherKey)
  const hashes = { teacher: await hashOf(teacherKey), join: await hashOf(joinKey) }
  const template = await credentialsFrom(newSecret())
  const course: CourseLink = { id, name, role: 'template', teacherHash: hashes.teacher }
  const terms = { hashes: await hashesOf(template), course }

  await askProject(env, template, (object) => object.create(template.id, terms, { name, mode }))
  try {
    if (setup.trim()) await runSetup(env, template, setup)
    await askCourse(env, { id }, (object) => object.create({ id, name, hashes, templateId: template.id }))
  } catch (error) {
    await askProject(env, template, (object) => object.leaveCourse({ id: template.id, courseId: id }))
    throw error
  }
  return { id, teacherKey, joinKey, template: { id: template.id, key: template.key } }
}

async function runSetup(env: Env, template: NewCourse['template'], input: string): Promise<void> {
  const request = { input, mode: 'advanced', maxRows: 1 } as const
  const answer: Answer = JSON.parse(await changeProject(env, template, (object) => object.execute(template, request)))
  const error = answer.results.at(-1)?.error
  if (error) {
    const line = input.slice(0, error.span?.start ?? 0).split('\n').length
    throw new ApiError(422, error.code, `The setup failed on line ${line}. ${error.message} ${error.hint ?? ''}`.trim())
  }
  const { inTransaction } = JSON.parse(await askProject(env, template, (object) => object.describe(template)))
  if (inTransaction)
    throw new ApiError(422, 'open_transaction', 'The setup leaves a transaction open. End it with `commit`.')
}
