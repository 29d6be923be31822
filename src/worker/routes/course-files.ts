import { Hono } from 'hono'
import type { AppContext, AppEnv } from '../http/caller'
import { requireAdmin } from '../http/create-course'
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
    await countCreation(c)
    return handOver(c)
  })
  .get('/:id/export', handOver)
