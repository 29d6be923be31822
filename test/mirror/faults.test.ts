import { runDurableObjectAlarm } from 'cloudflare:test'
import { env } from 'cloudflare:workers'
import { expect, onTestFinished, test } from 'vitest'
import { bucketKeys, failBucket, holdBucket, interceptBucket } from '../support/bucket'
import { failure } from '../support/failure'
import { loseStorage, restartObjects, ringAlarm, storedKeys, withStorage } from '../support/objects'
import { newProject, openProject } from '../support/project'

async function library() {
  const project = await newProject({ name: 'Library' })
  await project.ok("create table books (id serial primary key, title text); insert into books (title) values ('Emma')")
  await project.mirror()
  return project
}

const addBook = (project) => project.ok("insert into books (title) values ('Persuasion')")
const statusOf = async (project, key = project.key) => (await project.request('', { key })).status

test('an outage longer than the six retries of an alarm only delays the mirror', async () => {
  const project = await library()
  const endOutage = failBucket(project)
  const { revision } = await addBook(project)
  for (let attempt = 0; attempt < 8; attempt++) await ringAlarm(project)
  expect(await withStorage(project, (storage) => storage.getAlarm())).toBeGreaterThan(Date.now())
  expect(await failure(project.request('/mirror'))).toMatchObject({ status: 503, code: 'mirror_unavailable' })
  endOutage()
  await restartObjects()
  expect(await runDurableObjectAlarm(project.stub())).toBe(true)
  expect((await (await project.request('/mirror')).json()).revision).toBe(revision)
})

test.each(['put', 'delete'])('what a flush leaves behind when a %s fails is cleared away', async (failing) => {
  const project = await library()
  const endOutage = failBucket(
    project,
    (operation, key) => operation === failing && (failing === 'delete' || key.endsWith('manifest.json')),
  )
  await addBook(project)
  await ringAlarm(project)
  const littered = await bucketKeys(project)
  endOutage()
  const { files } = await project.mirror()
  expect(files['data/books.csv']).toContain('Persuasion')
  expect(littered.length).toBeGreaterThan(Object.keys(files).length + 1)
  expect(await bucketKeys(project)).toHaveLength(Object.keys(files).length + 1)
})

test('no key is written twice within a second', async () => {
  env.MIRROR_WRITE_GAP_MS = ''
  onTestFinished(() => {
    env.MIRROR_WRITE_GAP_MS = '0'
  })
  const project = await newProject()
  const writtenAt = new Map()
  const tooSoon = []
  interceptBucket(project, (operation, key) => {
    if (operation !== 'put') return
    if (Date.now() - writtenAt.get(key) < 1000) tooSoon.push(key)
    writtenAt.set(key, Date.now())
  })
  for (const table of ['a', 'b']) {
    const { revision } = await project.ok(`create table ${table} (n int)`)
    expect((await project.mirror()).revision).toBe(revision)
  }
  expect(tooSoon).toEqual([])
})

test('files that R2 has lost are written again', async () => {
  const project = await library()
  await env.MIRROR.delete((await bucketKeys(project)).filter((key) => key.endsWith('.csv')))
  expect(await (await project.request('/mirror/data/books.csv')).text()).toContain('Emma')
})

test('rebuild waits for the mirror, and during an outage changes nothing', async () => {
  const project = await library()
  const endOutage = failBucket(project)
  await addBook(project)
  expect((await project.fails('rebuild')).error.code).toBe('mirror_unavailable')
  endOutage()
  await Promise.all([project.ok('rebuild'), addBook(project)])
  expect(await project.rows('select count(*) from books')).toBe('3')
})

test('a project whose storage is lost comes back for its keys, and for no others', async () => {
  const project = await library()
  const [{ revision }, files] = [await project.info(), await project.files()]
  await loseStorage(project)
  expect(await statusOf(project, 'wrong')).toBe(404)
  expect(await storedKeys(project)).toEqual([])
  expect(await statusOf(project, project.viewKey)).toBe(200)
  expect(await project.info()).toMatchObject({ name: 'Library', revision })
  expect((await project.files())['data/books.csv']).toBe(files['data/books.csv'])
  await addBook(project)
  expect((await project.mirror()).files['data/books.csv']).toMatch(/1,Emma\s+2,Persuasion/)
})

test('recovery during an outage asks to try again, and does not say that the project is gone', async () => {
  const project = await library()
  await loseStorage(project)
  const endOutage = failBucket(project)
  expect(await statusOf(project)).toBe(503)
  endOutage()
  expect(await project.rows('select title from books')).toBe('Emma')
})

test('recovery does not bring retired keys back', async () => {
  const project = await library()
  const rotated = openProject(await (await project.request('/keys', { method: 'POST' })).json())
  await rotated.mirror()
  await loseStorage(project)
  expect([await statusOf(project), await statusOf(rotated)]).toEqual([404, 200])
})

test('deleting in the middle of a flush leaves nothing anywhere', async () => {
  const project = await library()
  const hold = holdBucket(project, (operation) => operation === 'put')
  await addBook(project)
  await hold.reached()
  const deleting = project.request('', { method: 'DELETE' })
  await expect.poll(() => storedKeys(project, 'deleted'), { timeout: 30_000 }).toHaveLength(1)
  hold.release()
  expect((await deleting).status).toBe(204)
  expect(await statusOf(project)).toBe(404)
  expect(await bucketKeys(project)).toEqual([])
  expect(await storedKeys(project)).toEqual([])
})

test('a project deleted during an outage stays deleted, and its mirror goes later', async () => {
  const project = await library()
  const endOutage = failBucket(project, (operation) => operation === 'delete')
  expect((await project.request('', { method: 'DELETE' })).status).toBe(204)
  await restartObjects()
  expect(await statusOf(project)).toBe(404)
  endOutage()
  await expect.poll(() => bucketKeys(project), { timeout: 30_000 }).toEqual([])
})
