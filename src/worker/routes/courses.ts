import { Hono } from 'hono'
import { askCourse, changeCourse } from '../http/call-object'
import { type AppEnv, courseCallerOf } from '../http/caller'
import { courseSchema, joinSchema } from '../http/course-requests'
import { createCourse, requireAdmin } from '../http/create-course'
import { countCreation } from '../http/creation-limit'
import { readSettings, readWithInput } from '../http/requests'
import { attachment, json } from '../http/responses'

export const courseRoutes = new Hono<AppEnv>()
  .post('/', async (c) => {
    await requireAdmin(c)
    const request = await readWithInput(c.req.raw, courseSchema, ({ setup }) => setup)
    await countCreation(c)
    return json(await createCourse(c.env, request), 201)
  })
  .get('/:id', async (c) => {
    const caller = courseCallerOf(c)
    return json(await askCourse(c.env, caller, (object) => object.describe(caller)))
  })
  .delete('/:id', async (c) => {
    const caller = courseCallerOf(c)
    await changeCourse(c.env, caller, (object) => object.delete(caller))
    return c.body(null, 204)
  })
  .post('/:id/join', async (c) => {
    const caller = courseCallerOf(c)
    const { student } = await readSettings(c.req.raw, joinSchema)
    await askCourse(c.env, caller, (object) => object.authorize(caller, 'join'))
    await countCreation(c)
    return json(await changeCourse(c.env, caller, (object) => object.join(caller, student)), 201)
  })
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
    return attachment(await askCourse(c.env, caller, (object) => object.grades(caller)))
  })
