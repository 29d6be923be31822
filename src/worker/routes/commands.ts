import { Hono } from 'hono'
import { changeProject } from '../http/call-object'
import { type AppEnv, callerOf } from '../http/caller'
import { readCommand } from '../http/requests'
import { jsonText } from '../http/responses'

export const commandRoutes = new Hono<AppEnv>().post('/:id/commands', async (c) => {
  const caller = callerOf(c)
  const command = await readCommand(c.req.raw)
  return jsonText(await changeProject(c.env, caller, (object) => object.execute(caller, command)))
})
