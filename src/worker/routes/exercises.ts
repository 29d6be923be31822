import { Hono } from 'hono'
import { askCourse, changeCourse } from '../http/call-object'
import { type AppEnv, courseCallerOf } from '../http/caller'
import { exerciseChangesSchema, exerciseSchema, previewSchema } from '../http/course-requests'
import { readWithInput } from '../http/requests'
import { json, jsonText } from '../http/responses'

/** The teacher's side of exercises. */
export const exerciseRoutes = new Hono<AppEnv>()
  .get('/:id/exercises', async (c) => {
    const caller = courseCallerOf(c)
    return json({ exercises: await askCourse(c.env, caller, (object) => object.exercises(caller)) })
  })
  .post('/:id/exercises', async (c) => {
    const caller = courseCallerOf(c)
    const draft = await readWithInput(c.req.raw, exerciseSchema, ({ solution }) => solution)
    return json(JSON.parse(await changeCourse(c.env, caller, (object) => object.addExercise(caller, draft))), 201)
  })
  .post('/:id/exercises/preview', async (c) => {
    const caller = courseCallerOf(c)
    const { input, ...marking } = await readWithInput(c.req.raw, previewSchema, ({ input = '' }) => input)
    return jsonText(await askCourse(c.env, caller, (object) => object.previewExercise(caller, marking, input)))
  })
  .patch('/:id/exercises/:exercise', async (c) => {
    const caller = courseCallerOf(c)
    const id = c.req.param('exercise')
    const changes = await readWithInput(c.req.raw, exerciseChangesSchema, ({ solution = '' }) => solution)
    return jsonText(await askCourse(c.env, caller, (object) => object.changeExercise(caller, id, changes)))
  })
  .delete('/:id/exercises/:exercise', async (c) => {
    const caller = courseCallerOf(c)
    await changeCourse(c.env, caller, (object) => object.deleteExercise(caller, c.req.param('exercise')))
    return c.body(null, 204)
  })
  .get('/:id/exercises/:exercise/mistakes', async (c) => {
    const caller = courseCallerOf(c)
    const id = c.req.param('exercise')
    return json({ mistakes: await askCourse(c.env, caller, (object) => object.mistakes(caller, id)) })
  })
  .post('/:id/exercises/:exercise/regrade', async (c) => {
    const caller = courseCallerOf(c)
    return json(await askCourse(c.env, caller, (object) => object.regrade(caller, c.req.param('exercise'))))
  })
