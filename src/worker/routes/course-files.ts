import { Hono } from 'hono'
import type { AppContext, AppEnv } from '../http/caller'

const handOver = ({ env, req }: AppContext): Promise<Response> =>
  env.COURSE_FILES.get(env.COURSE_FILES.newUniqueId()).fetch(req.raw)

/** A course as files, and the built-in course. `CourseFileObject` answers these. */
export const courseFileRoutes = new Hono<AppEnv>()
  .post('/import', handOver)
  .post('/check', handOver)
  .post('/built-in', handOver)
  .post('/built-in/learners', handOver)
  .get('/:id/export', handOver)
