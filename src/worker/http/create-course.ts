import type { Caller, CourseLink } from '../../durable/common/access'
import type { NewCourse } from '../../durable/common/api-types-of-courses'
import { credentialsFrom, hashesOf, hashOf, joinKeyOf, newSecret } from '../../durable/common/keys'
import { writeName } from '../../engine/model/names'
import type { Answer, Problem } from '../../engine/model/outcome'
import type { ProjectInfo } from '../../engine/project'
import { ApiError } from './api-error'
import { askCourse, askProject, changeProject } from './call-object'
import { type AppContext, bearerKey } from './caller'
import type { CourseRequest } from './course-requests'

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

/** Dumps hold statements that mean nothing here, and refer to tables and rows that come later. */
function isDumpLike({ code }: Problem, command: string): boolean {
  if (/^(create\s+(or\s+replace\s+)?view|select)\b/i.test(command)) return false
  return (
    /^(not_supported|no_such_table|foreign_key_violation)$/.test(code) || /^(\\|(copy|set|use|lock)\b)/i.test(command)
  )
}

/** Fills a template with commands or, if the script turns out to be a dump, by importing it. Returns an import's report. */
async function runSetup(env: Env, template: Caller, script: string): Promise<string | undefined> {
  const run = async (input: string): Promise<Answer> =>
    JSON.parse(
      await changeProject(env, template, (object) => object.execute(template, { input, mode: 'advanced', maxRows: 1 })),
    )
  const { error, span } = (await run(script)).results.at(-1) ?? {}
  const { inTransaction, schema }: ProjectInfo = JSON.parse(
    await askProject(env, template, (object) => object.describe(template)),
  )
  if (!error) {
    if (inTransaction)
      throw new ApiError(422, 'open_transaction', 'The setup leaves a transaction open. End it with `commit`.')
    return undefined
  }
  const line = script.slice(0, error.span?.start ?? 0).split('\n').length
  const refusal = new ApiError(
    422,
    error.code,
    `The setup failed on line ${line}. ${error.message} ${error.hint ?? ''}`.trim(),
  )
  if (!isDumpLike(error, script.slice(span?.start).replace(/^(\s|--.*|\/\*[\s\S]*?\*\/)+/, ''))) throw refusal

  const drops = [
    ...schema.views.map(({ name }) => `drop view if exists ${writeName(name)} cascade`),
    ...schema.tables.map(({ name }) => `drop table ${writeName(name)} cascade`),
  ]
  await run([...(inTransaction ? ['commit'] : []), ...drops].join(';'))
  const file = { name: 'setup.sql', bytes: new TextEncoder().encode(script) }
  const imported: Answer = JSON.parse(
    await changeProject(env, template, (object) => object.importFile(template, file, {})),
  )
  if (!imported.ok) throw refusal
  return imported.results[0]?.text
}
