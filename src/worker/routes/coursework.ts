import { Hono } from 'hono'
import type { Caller, CourseLink } from '../../durable/common/access'
import type { Coursework } from '../../durable/common/api-types-of-courses'
import { hashOf, newSecret } from '../../durable/common/keys'
import type { Member } from '../../durable/course/course-host'
import { denialError } from '../http/api-error'
import { askCourse, askProject, changeCourse } from '../http/call-object'
import { type AppEnv, callerOf } from '../http/caller'
import { readCommand } from '../http/requests'
import { json, jsonText } from '../http/responses'

const noCoursework: Pick<Coursework, 'exercises'> = { exercises: [] }

async function memberOf({ id, key }: Caller, course: CourseLink): Promise<Member> {
  return { id, courseId: course.id, seesAll: course.role === 'template' && (await hashOf(key)) === course.teacherHash }
}

/** What a project asks of its course. The project checks the key, and alone says which course that is. */
export const courseworkRoutes = new Hono<AppEnv>()
  .get('/:id/exercises', async (c) => {
    const caller = callerOf(c)
    const course = await askProject(c.env, caller, (object) => object.courseOf(caller, 'view'))
    if (!course) return json(noCoursework)
    const member = await memberOf(caller, course)
    return json((await askCourse(c.env, course, (object) => object.coursework(member))) ?? noCoursework)
  })
  .get('/:id/exercises/:exercise/attempts', async (c) => {
    const caller = callerOf(c)
    // A view key is for showing one's tables to others, who must not get one's answers with it.
    const course = await askProject(c.env, caller, (object) => object.courseOf(caller, 'edit'))
    if (!course) throw denialError({ denied: 'unknown_exercise' })
    const member = await memberOf(caller, course)
    return json(await askCourse(c.env, course, (object) => object.ownAttempts(member, c.req.param('exercise'))))
  })
  .post('/:id/exercises/:exercise/check', async (c) => {
    const caller = callerOf(c)
    const course = await askProject(c.env, caller, (object) => object.courseOf(caller, 'edit'))
    const { input } = await readCommand(c.req.raw)
    if (!course) throw denialError({ denied: 'unknown_exercise' })
    const member = await memberOf(caller, course)
    const answer = { exercise: c.req.param('exercise'), input, requestId: caller.requestId ?? newSecret() }
    return jsonText(await askCourse(c.env, course, (object) => object.check(member, answer)))
  })
  .post('/:id/reset', async (c) => {
    const caller = callerOf(c)
    const course = await askProject(c.env, caller, (object) => object.courseOf(caller, 'edit'))
    if (course?.role !== 'student') throw denialError({ denied: 'no_template' })
    const { id } = course
    return jsonText(await changeCourse(c.env, { ...caller, id }, (object) => object.reset(id, caller)))
  })
