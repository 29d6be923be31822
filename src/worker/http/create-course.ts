import type { CourseLink } from '../../durable/common/access'
import type { NewCourse } from '../../durable/common/api-types'
import { credentialsFrom, hashesOf, hashOf, joinKeyOf, newSecret } from '../../durable/common/keys'
import { ApiError } from './api-error'
import { askCourse, askProject } from './call-object'
import { bearerKey } from './caller'
import type { AppContext } from './context'
import type { CourseRequest } from './course-requests'
import { runSetup } from './run-setup'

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
    const setupReport = setup.trim() ? await runSetup(env, template, setup) : undefined
    await askCourse(env, { id }, (object) => object.create({ id, name, hashes, templateId: template.id }))
    return { id, teacherKey, joinKey, template: { id: template.id, key: template.key }, setupReport }
  } catch (error) {
    await askProject(env, template, (object) => object.leaveCourse({ id: template.id, courseId: id }))
    throw error
  }
}
