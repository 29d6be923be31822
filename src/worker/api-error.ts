import type { Denial, Denied } from '../durable/reply'
import type { AppContext } from './context'
import { discardBody } from './discard-body'
import { json } from './responses'

/** A request that can't be served. A learner's mistake in a command is not one: that is an ordinary answer. */
export class ApiError extends Error {
  constructor(
    readonly status: number,
    readonly code: string,
    message: string,
    readonly headers: Readonly<Record<string, string>> = {},
  ) {
    super(message)
  }
}

const denials: Record<Denial, readonly [status: number, message: string]> = {
  not_found: [404, 'There is no project with this id and key. It may have been deleted, or its keys replaced.'],
  read_only: [403, 'This key is read-only. Fork the project to get a copy that you can change.'],
  mirror_unavailable: [503, "The project's mirror can't be reached just now. Try again in a moment."],
  not_restorable: [422, 'The project could not be built from its files.'],
  refused: [422, ''],
}

export function denialError({ denied, detail, code }: Denied): ApiError {
  const [status, message] = denials[denied]
  return new ApiError(status, code ?? denied, `${message} ${detail ?? ''}`.trim())
}

export async function handleError(error: Error, c: AppContext): Promise<Response> {
  const { status, code, message, headers } = error instanceof ApiError ? error : unexpected(error)
  await discardBody(c.req.raw)
  return json({ error: { code, message } }, status, headers)
}

function unexpected(error: Error): ApiError {
  console.error(error)
  if ('retryable' in error || 'overloaded' in error) {
    return new ApiError(503, 'unavailable', 'The project is busy or restarting. Try again.', { 'retry-after': '1' })
  }
  return new ApiError(500, 'internal_error', 'Something went wrong on the server.')
}
