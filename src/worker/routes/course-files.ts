import { Hono } from 'hono'
import { refuseIfCoursesOnly, requireAdmin } from '../http/admin-key'
import type { AppContext, AppEnv } from '../http/caller'
import { countCreation } from '../http/creation-limit'

const handOver = ({ env, req }: AppContext): Promise<Response> =>
  env.COURSE_FILES.get(env.COURSE_FILES.newUniqueId()).fetch(req.raw)

/** A course as files, and the built-in course. `CourseFileObject` answers these. */
export const courseFileRoutes = new Hono<AppEnv>()
  .on('POST', ['/import', '/check', '/built-in'], async (c) => {
    await requireAdmin(c)
    await countCreation(c)
    return handOver(c)
  })
  .post('/built-in/learners', async (c) => {
    refuseIfCoursesOnly(c.env)
    await countCreation(c)
    return handOver(c)
  })
  .get('/:id/export', handOver)
