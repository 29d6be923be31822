import { Hono } from 'hono'
import { askCourse, changeCourse } from '../http/call-object'
import { type AppEnv, courseCallerOf } from '../http/caller'
import { attemptsSchema, extensionSchema, gradesSchema } from '../http/course-requests'
import { readSettings, validate } from '../http/requests'
import { attachment, json, jsonText } from '../http/responses'

/** A course's students and their work, as its teacher sees them. */
export const studentRoutes = new Hono<AppEnv>()
  .get('/:id/students', async (c) => {
    const caller = courseCallerOf(c)
    return json({ students: await askCourse(c.env, caller, (object) => object.students(caller)) })
  })
  .post('/:id/students/:projectId/link', async (c) => {
    const caller = courseCallerOf(c)
    return json(await changeCourse(c.env, caller, (object) => object.relink(caller, c.req.param('projectId'))))
  })
  .get('/:id/errors', async (c) => {
    const caller = courseCallerOf(c)
    return json(await askCourse(c.env, caller, (object) => object.errors(caller)))
  })
  .get('/:id/grades', async (c) => {
    const caller = courseCallerOf(c)
    const { by } = validate(gradesSchema, c.req.query())
    return attachment(await askCourse(c.env, caller, (object) => object.grades(caller, by)))
  })
  .get('/:id/grid', async (c) => {
    const caller = courseCallerOf(c)
    return jsonText(await askCourse(c.env, caller, (object) => object.grid(caller)))
  })
  .get('/:id/attempts', async (c) => {
    const caller = courseCallerOf(c)
    const filter = validate(attemptsSchema, c.req.query())
    return json(await askCourse(c.env, caller, (object) => object.attempts(caller, filter)))
  })
  .delete('/:id/students/:projectId', async (c) => {
    const caller = courseCallerOf(c)
    await changeCourse(c.env, caller, (object) => object.removeStudent(caller, c.req.param('projectId')))
    return c.body(null, 204)
  })
  .post('/:id/students/:projectId/extensions/:unit', async (c) => {
    const caller = courseCallerOf(c)
    const { projectId, unit } = c.req.param()
    const dates = await readSettings(c.req.raw, extensionSchema)
    await askCourse(c.env, caller, (object) => object.extend(caller, projectId, unit, dates))
    return json(dates)
  })
  .delete('/:id/students/:projectId/extensions/:unit', async (c) => {
    const caller = courseCallerOf(c)
    const { projectId, unit } = c.req.param()
    await askCourse(c.env, caller, (object) => object.extend(caller, projectId, unit, null))
    return c.body(null, 204)
  })
