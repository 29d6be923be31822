import { unless } from '../../src/engine/model/unless'

/** The server understood the request and refused it. Sending it again won't help. */
export class RequestError extends Error {
  constructor(
    message: string,
    readonly status: number,
    readonly code?: string,
  ) {
    super(message)
  }
}

/** No answer arrived, so the request may or may not have been applied. */
export class ConnectionError extends Error {
  constructor() {
    super("The server can't be reached. Check the connection, then try again.")
  }
}

export interface Call {
  readonly method?: string
  readonly key?: string
  readonly json?: unknown
  readonly body?: BodyInit
  /** Makes the request safe to repeat. */
  readonly requestId?: string
  readonly signal?: AbortSignal
}

const timeoutMs = 60_000
let lastRequestId: string | undefined

export async function send(path: string, { method, key, json, body, requestId, signal }: Call = {}): Promise<Response> {
  const content = json === undefined ? body : JSON.stringify(json)
  // The server watches a repeat, in case the first attempt is what made it fail.
  const isRepeat = requestId !== undefined && requestId === lastRequestId
  lastRequestId = requestId ?? lastRequestId
  const response = await fetch(`/api${path}`, {
    method: method ?? (content === undefined ? 'GET' : 'POST'),
    body: content,
    headers: {
      ...(key && { authorization: `Bearer ${key}` }),
      ...(requestId && { 'idempotency-key': requestId }),
      ...(isRepeat && { 'idempotency-repeat': 'yes' }),
    },
    signal: signal ?? AbortSignal.timeout(timeoutMs),
  }).catch(() => undefined)
  if (response?.ok) return response
  throw response ? failureOf(response.status, await response.text().catch(() => '')) : new ConnectionError()
}

/** An answer that isn't ours, such as a proxy's error page, counts as no answer. */
export function failureOf(status: number, body: string): RequestError | ConnectionError {
  const error = unless(SyntaxError, () => JSON.parse(body))?.error
  return !error || (status > 500 && error.repeat !== false)
    ? new ConnectionError()
    : new RequestError(error.message, status, error.code)
}

export async function call<T>(path: string, options?: Call): Promise<T> {
  const response = await send(path, options)
  return response.json().catch(() => Promise.reject(new ConnectionError()))
}

/** `crypto.randomUUID` is missing on a plain-HTTP classroom server. */
export function newRequestId(): string {
  return Array.from(crypto.getRandomValues(new Uint32Array(4)), (part) => part.toString(36)).join('-')
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error)
}
