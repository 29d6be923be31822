import type { Context } from 'hono'
import type { Env } from '../durable/env'

export interface AppEnv {
  Bindings: Env
}

export type AppContext = Context<AppEnv>
