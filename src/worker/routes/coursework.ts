import { Hono } from 'hono'
import { denialError } from '../http/api-error'
import { askCourse, askProject, changeCourse } from '../http/call-object'
import { type AppEnv, callerOf } from '../http/caller'
import { readCommand } from '../http/requests'
import { json, jsonText } from '../http/responses'

/** What a project asks of its course. The project checks the key, and alone says which course that is. */
export const courseworkRoutes = new Hono<AppEnv>()
  .get('/:id/exercises', async (c) => {
    const caller = callerOf(c)
    const course = await askProject(c.env, caller, (object) => object.courseOf(caller, 'view'))
    return json({ exercises: course ? await askCourse(c.env, course, (object) => object.assignments(caller.id)) : [] })
  })
  .post('/:id/exercises/:exercise/check', async (c) => {
    const caller = callerOf(c)
    const course = await askProject(c.env, caller, (object) => object.courseOf(caller, 'edit'))
    const { input } = await readCommand(c.req.raw)
    if (!course) throw denialError({ denied: 'unknown_exercise' })
    return jsonText(await askCourse(c.env, course, (object) => object.check(caller.id, c.req.param('exercise'), input)))
  })
  .post('/:id/reset', async (c) => {
    const caller = callerOf(c)
    const course = await askProject(c.env, caller, (object) => object.courseOf(caller, 'edit'))
    if (course?.role !== 'student') throw denialError({ denied: 'no_template' })
    return jsonText(await changeCourse(c.env, { ...caller, id: course.id }, (object) => object.reset(caller)))
  })
