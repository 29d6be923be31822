import type { Caller } from '../durable/access'
import { isProjectId } from '../durable/keys'
import { limits } from '../engine/limits'
import { ApiError, denialError } from './api-error'
import type { AppContext } from './context'

/** Who asks for which project. Whether the key fits is for the project's object to say. */
export function callerOf(c: AppContext): Caller {
  const key = /^Bearer +(\S.*)$/i.exec(c.req.header('authorization') ?? '')?.[1]
  if (!key) {
    const message = 'This request needs a key. Send it in the header "Authorization: Bearer KEY".'
    throw new ApiError(401, 'missing_key', message, { 'www-authenticate': 'Bearer' })
  }
  const id = c.req.param('id') ?? ''
  if (!isProjectId(id)) throw denialError({ denied: 'not_found' })
  const requestId = c.req.header('idempotency-key') || undefined
  if (requestId && requestId.length > limits.idempotencyKeyLength) {
    const message = `"Idempotency-Key" must have at most ${limits.idempotencyKeyLength} characters.`
    throw new ApiError(400, 'invalid_request', message)
  }
  return { id, key, requestId }
}
