import { readdirSync, statSync } from 'node:fs'
import { join } from 'node:path'
import { strFromU8, unzipSync } from 'fflate'
import { expect, onTestFinished, test } from 'vitest'
import { projectOn, startServer } from '../support/server'

const patiently = { timeout: 90_000, interval: 20 }

async function serverForThisTest(settings = {}) {
  const server = await startServer(settings)
  onTestFinished(() => server.stop())
  return server
}

async function expectMirrorToEqualExport(project) {
  const { revision } = await project.json('')
  await expect.poll(async () => (await project.json('/mirror')).revision, patiently).toBe(revision)
  const zip = unzipSync(new Uint8Array(await (await project.request('/export?format=zip')).arrayBuffer()))
  const exported = Object.entries(zip)
    .filter(([path]) => !path.endsWith('/'))
    .map(([path, bytes]) => [path.slice(path.indexOf('/') + 1), strFromU8(bytes)])
  expect((await project.json('/mirror')).files.toSorted()).toEqual(exported.map(([path]) => path).toSorted())
  for (const [path, text] of exported) {
    expect((await (await project.request(`/mirror/${path}`)).text()) === text, path).toBe(true)
  }
}

test('kills among several writers lose no answered command, split none, and let no retry apply twice', async () => {
  const server = await serverForThisTest()
  const project = await projectOn(server)
  await project.sql('create table entries (id serial primary key, batch text, part int)')
  const ROWS = 40
  async function write(batch) {
    const input = `insert into entries (batch, part) select '${batch}', value from generate_series(1, ${ROWS}) as s(value) returning id`
    const init = { body: JSON.stringify({ input, mode: 'advanced' }), headers: { 'idempotency-key': batch } }
    const response = await project.request('/commands', { method: 'POST', ...init })
    return (await response.json()).results[0].rows.values.flat()
  }
  const answered = new Map()
  const sent = []
  const sizes = async () => new Map(await project.values('select batch, count(*) from entries group by batch'))

  for (const round of [1, 2]) {
    let enoughAnswered
    const busy = new Promise((resolve) => {
      enoughAnswered = resolve
    })
    let killed = false
    const writers = ['a', 'b', 'c', 'd', 'e'].map(async (writer) => {
      while (!killed) {
        const batch = `${writer}${sent.length}`
        sent.push(batch)
        const ids = await write(batch).catch((error) => {
          if (!killed) throw error
        })
        if (ids) answered.set(batch, ids)
        if (answered.size >= round * 25) enoughAnswered()
      }
    })
    await Promise.race([busy, ...writers])
    killed = true
    await Promise.all([server.restart('SIGKILL'), ...writers])

    const survivors = await sizes()
    expect([...survivors.keys()]).toEqual(expect.arrayContaining([...answered.keys()]))
    expect(new Set(survivors.values())).toEqual(new Set([String(ROWS)]))
    for (const batch of sent) {
      const ids = await write(batch)
      expect(ids).toEqual(answered.get(batch) ?? ids)
      answered.set(batch, ids)
    }
    expect(await sizes()).toEqual(new Map(sent.map((batch) => [batch, String(ROWS)])))
  }
  expect(new Set([...answered.values()].flat()).size).toBe(sent.length * ROWS)
  await expectMirrorToEqualExport(project)
})

test('a flush that a kill cuts short is finished without another request', async () => {
  // The gap holds the second flush between its files and its manifest for as long as the test needs.
  const server = await serverForThisTest({ MIRROR_WRITE_GAP_MS: '600000' })
  const project = await projectOn(server)
  const tables = ['a', 'b', 'c']
  const largeObjects = () =>
    readdirSync(join(server.dataDir, 'r2'), { recursive: true, encoding: 'utf8' }).filter(
      (path) =>
        path.includes('blobs') && statSync(join(server.dataDir, 'r2', path), { throwIfNoEntry: false })?.size > 1e6,
    )
  const before = await project.json('/mirror')
  const fill = (table) =>
    `create table ${table} as select value as n, hex(randomblob(5000)) as body from generate_series(1, 450) as s(value)`
  expect((await project.sql(tables.map(fill).join(';'))).ok).toBe(true)
  await expect.poll(() => largeObjects().length, patiently).toBeGreaterThan(0)
  expect((await project.sql('delete from a where n = 1')).ok).toBe(true)
  expect(await project.json('/mirror')).toEqual(before)
  const leftovers = largeObjects()

  await server.restart('SIGKILL', { MIRROR_WRITE_GAP_MS: '' })
  await expect
    .poll(() => largeObjects().filter((path) => !leftovers.includes(path)).length, patiently)
    .toBeGreaterThan(2)
  await expectMirrorToEqualExport(project)
  expect(await project.values('select count(*) from a')).toEqual([['449']])
})
