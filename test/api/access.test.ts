import { listDurableObjectIds } from 'cloudflare:test'
import { env } from 'cloudflare:workers'
import { describe, expect, test } from 'vitest'
import { credentialsFrom } from '../../src/durable/common/keys'
import { bucketKeys } from '../support/bucket'
import { failure } from '../support/failure'
import { storedKeys, withStorage } from '../support/objects'
import { newProject, openProject } from '../support/project'

const routes = [
  { method: 'GET', path: '', view: 200 },
  { method: 'PATCH', path: '', json: { name: 'Taken' }, view: 403 },
  { method: 'DELETE', path: '', view: 403 },
  { method: 'POST', path: '/commands', json: { input: 'select 1', mode: 'advanced' }, view: 200 },
  { method: 'POST', path: '/commands', json: { input: 'create table t with pk' }, view: 403 },
  { method: 'POST', path: '/import?name=t.sql', body: 'create table t (n int)', view: 403 },
  { method: 'GET', path: '/export?format=zip', view: 200 },
  { method: 'POST', path: '/fork', view: 201 },
  { method: 'POST', path: '/keys', view: 403 },
  { method: 'GET', path: '/mirror', view: 200 },
  { method: 'GET', path: '/mirror/project.yaml', view: 200 },
]

describe.each(routes)('$method /api/projects/:id$path', ({ path, view, ...init }) => {
  test(`needs a key of this project, and answers the view key with ${view}`, async () => {
    const [project, other] = [await newProject(), await newProject()]
    const before = await project.info()
    const status = async (key) => {
      const response = await project.request(path, { ...init, key })
      await response.arrayBuffer()
      return response.status
    }
    expect(await status(undefined)).toBe(401)
    expect(await status('wrong')).toBe(404)
    expect(await status(other.key)).toBe(404)
    expect(await status(project.viewKey)).toBe(view)
    expect(await project.info()).toEqual(before)
    expect(await status(project.key)).toBeLessThan(300)
  })
})

test('an unknown project looks like a wrong key, and nothing is stored for it', async () => {
  const unknown = openProject(await credentialsFrom('never created'))
  const wrongKey = await failure((await newProject()).request('', { key: 'wrong' }))
  for (const { path, view: _view, ...init } of routes)
    expect(await failure(unknown.request(path, init))).toEqual(wrongKey)
  expect(await storedKeys(unknown)).toEqual([])
  expect(await withStorage(unknown, (storage) => storage.getAlarm())).toBeNull()
  expect(await bucketKeys(unknown)).toEqual([])
})

test.each(['nope', '0'.repeat(24), '%ff', '__proto__'])('the made-up id %s wakes no object', async (id) => {
  expect((await failure(openProject({ id, key: 'k', viewKey: 'v' }).request(''))).status).toBe(404)
  expect((await listDurableObjectIds(env.PROJECTS)).map(String)).not.toContain(String(env.PROJECTS.idFromName(id)))
})

test('only the holder of the edit key is told the view key', async () => {
  const project = await newProject()
  expect(await project.info()).toMatchObject({ access: 'edit', viewKey: project.viewKey })
  const seen = await (await project.request('', { key: project.viewKey })).json()
  expect(seen.access).toBe('view')
  expect(JSON.stringify(seen)).not.toContain(project.key)
})

test('no key is stored, and a stored hash opens nothing', async () => {
  const project = await newProject()
  await project.mirror()
  const manifest = await (await env.MIRROR.get(`projects/${project.id}/manifest.json`)).text()
  const stored = manifest + (await withStorage(project, (storage) => JSON.stringify([...storage.kv.list()])))
  expect(stored).not.toContain(project.key)
  expect(stored).not.toContain(project.viewKey)
  for (const key of Object.values(JSON.parse(manifest).hashes)) {
    expect((await failure(project.request('', { key }))).status).toBe(404)
  }
})

test('rotating retires both keys', async () => {
  const project = await newProject({ name: 'Mine' })
  const rotated = openProject(await (await project.request('/keys', { method: 'POST' })).json())
  expect(await rotated.info()).toMatchObject({ name: 'Mine', viewKey: rotated.viewKey })
  for (const key of [project.key, project.viewKey]) {
    expect((await failure(project.request('', { key }))).status).toBe(404)
    expect((await failure(project.request('/keys', { method: 'POST', key }))).status).toBe(404)
  }
})
