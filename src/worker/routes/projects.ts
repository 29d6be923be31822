import { Hono } from 'hono'
import { credentialsFrom, hashesOf, newSecret } from '../../durable/common/keys'
import { expiryFromNow } from '../../durable/project/expiry'
import { refuseIfCoursesOnly } from '../http/admin-key'
import { askProject, changeProject } from '../http/call-object'
import { type AppEnv, callerOf } from '../http/caller'
import { countCreation } from '../http/creation-limit'
import { readCreation } from '../http/creation-request'
import { forkSchema, readSettings, updateSchema } from '../http/requests'
import { json, jsonText } from '../http/responses'

export const projectRoutes = new Hono<AppEnv>()
  .post('/', async (c) => {
    const { expires, input, ...meta } = await readCreation(c.req.raw)
    refuseIfCoursesOnly(c.env)
    await countCreation(c)
    const credentials = await credentialsFrom(newSecret())
    const terms = { hashes: await hashesOf(credentials), expiresAt: expires ? expiryFromNow() : undefined }
    await askProject(c.env, credentials, (object) => object.create(credentials.id, terms, meta))
    if (input === undefined) return json(credentials, 201)
    const answer = await changeProject(c.env, credentials, (object) => object.execute(credentials, { input }))
    return json({ ...credentials, answer: JSON.parse(answer) }, 201)
  })
  .get('/:id', async (c) => {
    const caller = callerOf(c)
    return jsonText(await askProject(c.env, caller, (object) => object.describe(caller)))
  })
  .patch('/:id', async (c) => {
    const caller = callerOf(c)
    const changes = await readSettings(c.req.raw, updateSchema)
    return jsonText(await askProject(c.env, caller, (object) => object.update(caller, changes)))
  })
  .delete('/:id', async (c) => {
    const caller = callerOf(c)
    await changeProject(c.env, caller, (object) => object.delete(caller))
    return c.body(null, 204)
  })
  .post('/:id/fork', async (c) => {
    const caller = callerOf(c)
    const options = await readSettings(c.req.raw, forkSchema)
    await askProject(c.env, caller, (object) => object.authorize(caller, 'view'))
    refuseIfCoursesOnly(c.env)
    await countCreation(c)
    return json(await changeProject(c.env, caller, (object) => object.fork(caller, options)), 201)
  })
  .post('/:id/keys', async (c) => {
    const caller = callerOf(c)
    return json(await changeProject(c.env, caller, (object) => object.rotateKeys(caller)))
  })
