import type { Caller } from '../durable/access'
import type { Env } from '../durable/env'
import type { ProjectObject } from '../durable/project-object'
import type { Reply } from '../durable/reply'
import { denialError } from './api-error'

const ATTEMPTS = 3
const RETRY_MS = 100

type Call<T> = (object: DurableObjectStub<ProjectObject>) => Promise<Reply<T>>

/** For a call that does no harm when it runs twice. A denial becomes an error. */
export function askProject<T>(env: Env, { id }: { id: string }, call: Call<T>): Promise<T> {
  return callProject(env, id, ATTEMPTS, call)
}

/** A call that failed may still have taken effect, so a change is tried again only under an Idempotency-Key. */
export function changeProject<T>(env: Env, caller: Caller, call: Call<T>): Promise<T> {
  return callProject(env, caller.id, caller.requestId ? ATTEMPTS : 1, call)
}

async function callProject<T>(env: Env, id: string, attempts: number, call: Call<T>): Promise<T> {
  for (let attempt = 1; ; attempt++) {
    try {
      // A stub stays broken after an exception, so every attempt makes its own.
      const reply = await call(env.PROJECTS.getByName(id))
      if ('denied' in reply) throw denialError(reply)
      return reply.value
    } catch (error) {
      if (attempt === attempts || !isTransient(error)) throw error
      await scheduler.wait(RETRY_MS * attempt * (1 + Math.random()))
    }
  }
}

function isTransient(error: unknown): boolean {
  const { retryable, overloaded } = Object(error) as { retryable?: boolean; overloaded?: boolean }
  return retryable === true && overloaded !== true
}
