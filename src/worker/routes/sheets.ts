import { Hono } from 'hono'
import { ApiError } from '../http/api-error'
import { askProject, changeProject } from '../http/call-object'
import { type AppEnv, callerOf } from '../http/caller'
import { readSettings, readWithInput, validate } from '../http/requests'
import { json } from '../http/responses'
import { sheetChangeSchema, sheetDeletionSchema, sheetNameSchema } from '../http/sheet-requests'

const statuses = new Map([
  ['unknown_sheet', 404],
  ['sheet_changed', 409],
  ['sheet_exists', 409],
  ['sheet_too_long', 413],
])

/** Any other refusal of the engine's keeps the usual status. */
function restate(error: unknown): never {
  if (!(error instanceof ApiError)) throw error
  throw new ApiError(statuses.get(error.code) ?? error.status, error.code, error.message, error.headers)
}

export const sheetRoutes = new Hono<AppEnv>()
  .get('/:id/sheets/:name', async (c) => {
    const caller = callerOf(c)
    const name = c.req.param('name')
    return json(await askProject(c.env, caller, (object) => object.readSheet(caller, name)).catch(restate))
  })
  .put('/:id/sheets/:name', async (c) => {
    const caller = callerOf(c)
    const { name } = validate(sheetNameSchema, c.req.param())
    const change = await readWithInput(c.req.raw, sheetChangeSchema, ({ text }) => text)
    return json(await askProject(c.env, caller, (object) => object.saveSheet(caller, name, change)).catch(restate))
  })
  .patch('/:id/sheets/:name', async (c) => {
    const caller = callerOf(c)
    const name = c.req.param('name')
    const { name: newName } = await readSettings(c.req.raw, sheetNameSchema)
    return json(
      await changeProject(c.env, caller, (object) => object.renameSheet(caller, name, newName)).catch(restate),
    )
  })
  .delete('/:id/sheets/:name', async (c) => {
    const caller = callerOf(c)
    const name = c.req.param('name')
    const { base } = validate(sheetDeletionSchema, c.req.query())
    await changeProject(c.env, caller, (object) => object.deleteSheet(caller, name, base)).catch(restate)
    return c.body(null, 204)
  })
