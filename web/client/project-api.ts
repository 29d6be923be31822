import type { Description } from '../../src/durable/common/api-types'
import type { Answer, Mode } from '../../src/engine/model/outcome'
import { type Call, call, send } from './http'
import type { Link } from './link'

export function callProject<T>({ id, key }: Link, path: string, options?: Call): Promise<T> {
  return call(`/projects/${id}${path}`, { key, ...options })
}

export const projectApi = {
  create: (settings: { name?: string; mode?: Mode; expires?: boolean }): Promise<Link> =>
    call('/projects', { json: settings }),
  createAndExecute: (input: string, mode: Mode): Promise<Link & { answer: Answer }> =>
    call('/projects', { json: { mode, input } }),
  describe: (link: Link): Promise<Description> => callProject(link, ''),
  execute: (link: Link, input: string, mode: Mode, requestId?: string): Promise<Answer> =>
    callProject(link, '/commands', { json: { input, mode }, requestId }),
  importFile: (link: Link, name: string, body: BodyInit, requestId: string): Promise<Answer> =>
    callProject(link, `/import?name=${encodeURIComponent(name)}`, { body, requestId }),
  rename: (link: Link, name: string): Promise<Description> =>
    callProject(link, '', { method: 'PATCH', json: { name } }),
  keep: (link: Link): Promise<Description> => callProject(link, '', { method: 'PATCH', json: { expires: false } }),
  fork: (link: Link, name: string, requestId: string): Promise<Link> =>
    callProject(link, '/fork', { json: { name }, requestId }),
  rotateKeys: (link: Link, requestId: string): Promise<Link> =>
    callProject(link, '/keys', { method: 'POST', requestId }),
  delete: ({ id, key }: Link): Promise<Response> => send(`/projects/${id}`, { method: 'DELETE', key }),
}
