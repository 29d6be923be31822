import type { Answer } from '../src/engine/outcome'
import type { ProjectInfo } from '../src/engine/project'

/** A project and a key to it. In an address it is the fragment `#id/key`, which browsers never send. */
export interface Link {
  readonly id: string
  readonly key: string
}

const STORAGE_KEY = 'rdbms-playground:last-project'

class RequestError extends Error {
  constructor(
    message: string,
    readonly status?: number,
  ) {
    super(message)
  }
}

async function request<T>(path: string, init: RequestInit): Promise<T> {
  const response = await fetch(`/api/projects${path}`, init).catch(() => {
    throw new RequestError("The server can't be reached. Check the connection, then try again.")
  })
  const body = await response.json().catch(() => undefined)
  if (response.ok && body) return body
  throw new RequestError(body?.error?.message ?? 'The server gave no proper answer. Try again.', response.status)
}

function send<T>({ id, key }: Link, path: string, body?: BodyInit): Promise<T> {
  const method = body === undefined ? 'GET' : 'POST'
  return request(`/${id}${path}`, { method, body, headers: { authorization: `Bearer ${key}` } })
}

export const describe = (link: Link): Promise<ProjectInfo> => send(link, '')

export const execute = (link: Link, input: string): Promise<Answer> =>
  send(link, '/commands', JSON.stringify({ input }))

export const importFile = (link: Link, file: File): Promise<Answer> =>
  send(link, `/import?name=${encodeURIComponent(file.name)}`, file)

/** The project in the address; else the last one made in this browser, if it still exists; else a new one. */
export async function openProject(): Promise<Link> {
  const linked = parseLink(location.hash)
  if (linked) return linked
  const last = parseLink(withStorage((storage) => storage.getItem(STORAGE_KEY)) ?? '')
  const link = last && (await exists(last)) ? last : await request<Link>('', { method: 'POST' })
  const fragment = `#${link.id}/${link.key}`
  withStorage((storage) => storage.setItem(STORAGE_KEY, fragment))
  history.replaceState(null, '', fragment)
  return link
}

function parseLink(fragment: string): Link | undefined {
  const [, id, key] = /^#([\w-]+)\/([\w-]+)$/.exec(fragment) ?? []
  return id && key ? { id, key } : undefined
}

async function exists(link: Link): Promise<boolean> {
  try {
    await describe(link)
    return true
  } catch (error) {
    if (error instanceof RequestError && error.status === 404) return false
    throw error
  }
}

/** A browser that blocks storage throws on any use of it. The address still holds the link. */
function withStorage<T>(use: (storage: Storage) => T): T | undefined {
  try {
    return use(localStorage)
  } catch {
    return undefined
  }
}
