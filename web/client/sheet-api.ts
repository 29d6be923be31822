import type { Sheet, SheetChange, SheetSummary } from '../../src/engine/model/sheet'
import { send } from './http'
import type { Link } from './link'
import { callProject } from './project-api'

const pathOf = (name: string): string => `/sheets/${encodeURIComponent(name)}`

export const sheetApi = {
  read: (link: Link, name: string): Promise<Sheet> => callProject(link, pathOf(name)),
  save: (link: Link, name: string, change: SheetChange): Promise<SheetSummary> =>
    callProject(link, pathOf(name), { method: 'PUT', json: change }),
  rename: (link: Link, name: string, newName: string): Promise<SheetSummary> =>
    callProject(link, pathOf(name), { method: 'PATCH', json: { name: newName } }),
  delete: ({ id, key }: Link, { name, revision }: SheetSummary): Promise<Response> =>
    send(`/projects/${id}${pathOf(name)}?base=${revision}`, { method: 'DELETE', key }),
}
