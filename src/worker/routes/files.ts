import { Hono } from 'hono'
import { askProject, changeProject } from '../call-project'
import { callerOf } from '../caller'
import type { AppEnv } from '../context'
import { readBytes } from '../request-body'
import { exportSchema, importBody, importSchema, validate } from '../requests'
import { attachment, jsonText } from '../responses'

export const fileRoutes = new Hono<AppEnv>()
  .post('/:id/import', async (c) => {
    const caller = callerOf(c)
    // Megabytes are held in memory only for a caller who may import them.
    await askProject(c.env, caller, (object) => object.authorize(caller, 'edit'))
    const { name } = validate(importSchema, c.req.query())
    const bytes = await readBytes(c.req.raw, importBody)
    return jsonText(await changeProject(c.env, caller, (object) => object.importFile(caller, name, bytes)))
  })
  .get('/:id/export', async (c) => {
    const caller = callerOf(c)
    validate(exportSchema, c.req.query())
    return attachment(await askProject(c.env, caller, (object) => object.exportZip(caller)), 'application/zip')
  })
