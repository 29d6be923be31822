import { Hono } from 'hono'
import { mirrorUnavailable } from '../../durable/common/reply'
import { MirrorStore } from '../../durable/mirror/mirror-store'
import { ApiError, denialError } from '../http/api-error'
import { askProject } from '../http/call-object'
import { type AppContext, type AppEnv, callerOf } from '../http/caller'
import { mirrorFileSchema, validate } from '../http/requests'
import { file, json } from '../http/responses'

export const mirrorRoutes = new Hono<AppEnv>()
  .get('/:id/mirror', async (c) => {
    const { revision, files } = await readMirror(c, (store) => store.readManifest())
    return json({ revision, files: files.map(({ path }) => path) })
  })
  .get('/:id/mirror/:path{.+}', async (c) => {
    // A listed path may itself hold percent signs. It is found whether or not the client has encoded them again.
    const path = c.req.param('path')
    const asSent = new URL(c.req.url).pathname.split('/').slice(5).join('/')
    const wanted = validate(mirrorFileSchema, c.req.query()).revision
    const { revision, object } = await readMirror(c, (store) => store.readFile([path, asSent], wanted))
    if (wanted !== undefined && wanted !== revision) {
      throw new ApiError(409, 'revision_changed', `The mirror is at revision ${revision}. List its files again.`)
    }
    if (!object) throw new ApiError(404, 'unknown_file', `Revision ${revision} of the mirror has no such file.`)
    const type = path.endsWith('.csv') ? 'text/csv' : 'text/plain'
    return file(object.body, `${type}; charset=utf-8`, { 'mirror-revision': String(revision) })
  })

/** Reads from R2 directly. Where `read` finds the mirror missing or damaged, the project writes it first. */
async function readMirror<T>(c: AppContext, read: (store: MirrorStore) => Promise<T | undefined>): Promise<T> {
  const caller = callerOf(c)
  await askProject(c.env, caller, (object) => object.authorize(caller, 'view'))
  const attempt = (): Promise<T | undefined> =>
    read(new MirrorStore(c.env.MIRROR, caller.id)).catch((error: unknown) => {
      throw denialError(mirrorUnavailable({ project: caller.id }, error))
    })
  const found = await attempt()
  if (found) return found
  await askProject(c.env, caller, (object) => object.repairMirror(caller))
  const repaired = await attempt()
  if (repaired) return repaired
  throw denialError({ denied: 'mirror_unavailable' })
}
