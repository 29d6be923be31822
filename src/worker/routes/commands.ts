import { Hono } from 'hono'
import { changeProject } from '../call-object'
import { callerOf } from '../caller'
import type { AppEnv } from '../context'
import { readCommand } from '../requests'
import { jsonText } from '../responses'

export const commandRoutes = new Hono<AppEnv>().post('/:id/commands', async (c) => {
  const caller = callerOf(c)
  const command = await readCommand(c.req.raw)
  return jsonText(await changeProject(c.env, caller, (object) => object.execute(caller, command)))
})
