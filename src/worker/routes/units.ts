import { Hono } from 'hono'
import { askCourse, changeCourse } from '../http/call-object'
import { type AppEnv, courseCallerOf } from '../http/caller'
import { orderSchema, unitChangesSchema, unitSchema } from '../http/course-requests'
import { readSettings, readWithInput } from '../http/requests'
import { json } from '../http/responses'

export const unitRoutes = new Hono<AppEnv>()
  .get('/:id/units', async (c) => {
    const caller = courseCallerOf(c)
    return json({ units: await askCourse(c.env, caller, (object) => object.units(caller)) })
  })
  .post('/:id/units', async (c) => {
    const caller = courseCallerOf(c)
    const draft = await readWithInput(c.req.raw, unitSchema, ({ text }) => text)
    return json({ id: await changeCourse(c.env, caller, (object) => object.addUnit(caller, draft)) }, 201)
  })
  .patch('/:id/units/:unit', async (c) => {
    const caller = courseCallerOf(c)
    const id = c.req.param('unit')
    const changes = await readWithInput(c.req.raw, unitChangesSchema, ({ text = '' }) => text)
    await askCourse(c.env, caller, (object) => object.changeUnit(caller, id, changes))
    return json({ id })
  })
  .delete('/:id/units/:unit', async (c) => {
    const caller = courseCallerOf(c)
    await changeCourse(c.env, caller, (object) => object.deleteUnit(caller, c.req.param('unit')))
    return c.body(null, 204)
  })
  .post('/:id/order', async (c) => {
    const caller = courseCallerOf(c)
    const order = await readSettings(c.req.raw, orderSchema)
    await askCourse(c.env, caller, (object) => object.reorder(caller, order))
    return c.body(null, 204)
  })
