import { Hono } from 'hono'
import { credentialsFrom, hashesOf, newSecret } from '../../durable/keys'
import { askProject, changeProject } from '../call-project'
import { callerOf } from '../caller'
import type { AppEnv } from '../context'
import { countCreation } from '../creation-limit'
import { creationSchema, forkSchema, readSettings, renameSchema } from '../requests'
import { json, jsonText } from '../responses'

export const projectRoutes = new Hono<AppEnv>()
  .post('/', async (c) => {
    const meta = await readSettings(c.req.raw, creationSchema)
    await countCreation(c)
    const credentials = await credentialsFrom(newSecret())
    const hashes = await hashesOf(credentials)
    await askProject(c.env, credentials, (object) => object.create(credentials.id, hashes, meta))
    return json(credentials, 201)
  })
  .get('/:id', async (c) => {
    const caller = callerOf(c)
    return jsonText(await askProject(c.env, caller, (object) => object.describe(caller)))
  })
  .patch('/:id', async (c) => {
    const caller = callerOf(c)
    const { name } = await readSettings(c.req.raw, renameSchema)
    return jsonText(await askProject(c.env, caller, (object) => object.rename(caller, name)))
  })
  .delete('/:id', async (c) => {
    const caller = callerOf(c)
    await changeProject(c.env, caller, (object) => object.delete(caller))
    return c.body(null, 204)
  })
  .post('/:id/fork', async (c) => {
    const caller = callerOf(c)
    const { name } = await readSettings(c.req.raw, forkSchema)
    await askProject(c.env, caller, (object) => object.authorize(caller, 'view'))
    await countCreation(c)
    return json(await changeProject(c.env, caller, (object) => object.fork(caller, name)), 201)
  })
  .post('/:id/keys', async (c) => {
    const caller = callerOf(c)
    return json(await changeProject(c.env, caller, (object) => object.rotateKeys(caller)))
  })
