import { Hono } from 'hono'
import { askCourse, changeCourse } from '../http/call-object'
import { type AppEnv, courseCallerOf } from '../http/caller'
import { exerciseChangesSchema, exerciseSchema, readSettings } from '../http/requests'
import { json } from '../http/responses'

/** The teacher's side of exercises. */
export const exerciseRoutes = new Hono<AppEnv>()
  .get('/:id/exercises', async (c) => {
    const caller = courseCallerOf(c)
    return json({ exercises: await askCourse(c.env, caller, (object) => object.exercises(caller)) })
  })
  .post('/:id/exercises', async (c) => {
    const caller = courseCallerOf(c)
    const draft = await readSettings(c.req.raw, exerciseSchema)
    return json({ id: await changeCourse(c.env, caller, (object) => object.addExercise(caller, draft)) }, 201)
  })
  .patch('/:id/exercises/:exercise', async (c) => {
    const caller = courseCallerOf(c)
    const id = c.req.param('exercise')
    const changes = await readSettings(c.req.raw, exerciseChangesSchema)
    await askCourse(c.env, caller, (object) => object.changeExercise(caller, id, changes))
    return json({ id })
  })
  .delete('/:id/exercises/:exercise', async (c) => {
    const caller = courseCallerOf(c)
    await changeCourse(c.env, caller, (object) => object.deleteExercise(caller, c.req.param('exercise')))
    return c.body(null, 204)
  })
