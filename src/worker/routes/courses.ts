import { Hono } from 'hono'
import { requireAdmin } from '../http/admin-key'
import { askCourse, changeCourse } from '../http/call-object'
import { type AppEnv, courseCallerOf } from '../http/caller'
import { copySchema, courseSchema, joinSchema, keySchema, renameSchema } from '../http/course-requests'
import { copyCourse, createCourse } from '../http/create-course'
import { countCreation } from '../http/creation-limit'
import { readSettings, readWithInput } from '../http/requests'
import { json } from '../http/responses'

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
  .patch('/:id', async (c) => {
    const caller = courseCallerOf(c)
    const { name } = await readSettings(c.req.raw, renameSchema)
    return json(await askCourse(c.env, caller, (object) => object.rename(caller, name)))
  })
  .post('/:id/keys', async (c) => {
    const caller = courseCallerOf(c)
    const { role } = await readSettings(c.req.raw, keySchema)
    return json({ key: await changeCourse(c.env, caller, (object) => object.replaceKey(caller, role)) })
  })
  .post('/:id/copy', async (c) => {
    const caller = courseCallerOf(c)
    const { name, adminKey } = await readSettings(c.req.raw, copySchema)
    await askCourse(c.env, caller, (object) => object.authorize(caller, 'teacher'))
    await requireAdmin(c, adminKey)
    await countCreation(c)
    return json(await copyCourse(c.env, caller, name), 201)
  })
