import { runInDurableObject } from 'cloudflare:test'
import { env } from 'cloudflare:workers'
import { expect, onTestFinished, test, vi } from 'vitest'
import { MirrorStore } from '../../src/durable/mirror/mirror-store'

import { withStorage } from '../support/objects'
import { newProject } from '../support/project'

/** The next stub is broken for good, as one is after an exception. */
function breakNextStub(flags) {
  const fail = () => Promise.reject(Object.assign(new Error('The object was reset.'), flags))
  vi.spyOn(console, 'warn').mockImplementation(() => undefined)
  onTestFinished(() => vi.restoreAllMocks())
  vi.spyOn(env.PROJECTS, 'getByName').mockReturnValueOnce({ describe: fail, execute: fail })
}

test('a read that meets a reset is tried again on a new stub', async () => {
  const project = await newProject({ name: 'Mine' })
  breakNextStub({ retryable: true })
  expect((await project.info()).name).toBe('Mine')
})

test('an overloaded object is not tried again', async () => {
  const project = await newProject()
  breakNextStub({ retryable: true, overloaded: true })
  const response = await project.request('')
  expect(response.headers.has('retry-after')).toBe(false)
  expect([response.status, (await response.json()).error]).toMatchObject([503, { code: 'unavailable', repeat: false }])
})

test.each([
  [{}, 503],
  [{ 'idempotency-key': 'a' }, 200],
])('a command is tried again only under an Idempotency-Key: %j', async (headers, status) => {
  const project = await newProject()
  breakNextStub({ retryable: true })
  expect((await project.request('/commands', { json: { input: 'show tables' }, headers })).status).toBe(status)
})

test('a query writes nothing before it is answered', async () => {
  const project = await newProject()
  await project.ok('create table t (n int)')
  await project.mirror()
  const written = await runInDurableObject(project.stub(), async (object, { storage }) => {
    const changes = () => storage.sql.exec('select total_changes() as n').one().n
    const before = changes()
    const caller = { id: project.id, key: project.key, requestId: 'a' }
    expect((await object.execute(caller, { input: 'select * from t', mode: 'advanced' })).value).toContain('"ok":true')
    return changes() - before
  })
  expect(written).toBe(0)
})

test('a query is logged a little later', async () => {
  const project = await newProject()
  await project.ok("select 'needle'")
  const journal = () => withStorage(project, (storage) => JSON.stringify([...storage.kv.list({ prefix: 'journal:' })]))
  await expect.poll(journal, { timeout: 30_000 }).toContain('needle')
})

test('a mirror of more than 1,000 objects is listed in pages and deleted in batches', async () => {
  const keys = new Set(Array.from({ length: 2_500 }, (_, index) => `projects/p/objects/${index}`))
  const bucket = {
    list: async ({ cursor = '0' }) => ({
      objects: [...keys].slice(Number(cursor), Number(cursor) + 700).map((key) => ({ key })),
      truncated: Number(cursor) + 700 < keys.size,
      cursor: String(Number(cursor) + 700),
    }),
    async delete(doomed) {
      expect([doomed].flat().length).toBeLessThanOrEqual(1_000)
      for (const key of [doomed].flat()) keys.delete(key)
    },
  }
  await new MirrorStore(bucket, 'p').deleteAll()
  expect(keys.size).toBe(0)
})
