import { env } from 'cloudflare:workers'
import { expect, test } from 'vitest'
import { bucketKeys, holdBucket, interceptBucket } from '../support/bucket'
import { failure } from '../support/failure'
import { ringAlarm } from '../support/objects'
import { newProject } from '../support/project'

const patiently = { timeout: 30_000 }

async function twoTables() {
  const project = await newProject()
  await project.ok('create table a (n int primary key); create table b (n int primary key)')
  await project.ok('insert into a values (1); insert into b values (1)')
  await project.mirror()
  return project
}

test('a change reaches the mirror by itself, and the mirror equals the export', async () => {
  const project = await twoTables()
  const { revision } = await project.ok('insert into a values (2)')
  await expect.poll(async () => (await (await project.request('/mirror')).json()).revision, patiently).toBe(revision)
  expect((await project.mirror()).files).toMatchObject(await project.files())
})

test('a new project has its description in the mirror straight away', async () => {
  const project = await newProject()
  expect((await (await project.request('/mirror')).json()).files).toContain('project.yaml')
})

test('a burst is one flush, of the changed files only, with the manifest last', async () => {
  const project = await twoTables()
  const written = []
  interceptBucket(project, (operation, key) => operation === 'put' && written.push(key))
  await project.ok('insert into a values (2); insert into a values (3); insert into a values (4)')
  await project.mirror()
  expect(written.filter((key) => /csv|yaml|json/.test(key))).toEqual([
    expect.stringMatching(/a\.csv$/),
    expect.stringMatching(/manifest\.json$/),
  ])
})

test('an open transaction reaches neither the mirror nor a fork before its commit', async () => {
  const project = await twoTables()
  await project.ok('insert into b values (2); begin; insert into a values (2)')
  expect((await project.mirror()).files['data/a.csv']).toMatch(/^n\s+1\s+$/)
  expect(await (await project.fork()).rows('select n from a')).toBe('1')
  await project.ok('commit')
  expect((await project.mirror()).files['data/a.csv']).toMatch(/^n\s+1\s+2\s+$/)
})

test('files of emptied and dropped tables go away, and so do old versions', async () => {
  const project = await twoTables()
  await project.ok('delete from a where n = 1; drop table b')
  const paths = Object.keys((await project.mirror()).files)
  expect(paths.filter((path) => path.startsWith('data/'))).toEqual([])
  expect(await bucketKeys(project)).toHaveLength(paths.length + 1)
  expect((await failure(project.request('/mirror/data/b.csv'))).status).toBe(404)
})

test('during a flush, commands are answered and readers get the whole previous revision', async () => {
  const project = await twoTables()
  const before = await (await project.request('/mirror/data/a.csv')).text()
  const hold = holdBucket(project, (operation, key) => operation === 'put' && key.endsWith('manifest.json'))
  await project.ok('insert into a values (2); insert into b values (2)')
  await hold.reached()
  const { revision } = await project.ok('insert into b values (3)')
  expect(await (await project.request('/mirror/data/a.csv')).text()).toBe(before)
  hold.release()
  await expect.poll(async () => (await (await project.request('/mirror')).json()).revision, patiently).toBe(revision)
})

test('a read that is overtaken by a clean-up starts again', async () => {
  const project = await twoTables()
  const hold = holdBucket(project, (operation, key) => operation === 'get' && key.endsWith('a.csv'))
  const reading = project.request('/mirror/data/a.csv')
  await hold.reached()
  await project.ok('insert into a values (2)')
  await ringAlarm(project)
  hold.release()
  expect(await (await reading).text()).toMatch(/^n\s+1\s+2\s+$/)
})

test('a reader can insist on the revision that it listed', async () => {
  const project = await twoTables()
  const { revision } = await project.mirror()
  const response = await project.request(`/mirror/data/a.csv?revision=${revision}`)
  expect(response.headers.get('mirror-revision')).toBe(String(revision))
  await response.text()
  await project.ok('insert into a values (2)')
  await project.mirror()
  expect((await failure(project.request(`/mirror/data/b.csv?revision=${revision}`))).status).toBe(409)
})

test.each(['a/b', '50%', 'my table', '表'.repeat(128)])('the table %s is mirrored and can be read', async (name) => {
  const project = await newProject()
  await project.ok(`create table "${name}" (n int primary key); insert into "${name}" values (7)`)
  const { files } = await project.mirror()
  const path = Object.keys(files).find((candidate) => candidate.startsWith('data/'))
  expect(files[path]).toMatch(/^n\s+7\s+$/)
  expect(await (await project.request(`/mirror/${path}`)).text()).toBe(files[path])
})

test('tables too large for one batch are mirrored and forked whole', async () => {
  const project = await newProject()
  for (const table of ['a', 'b', 'c']) {
    const rows = Array.from(
      { length: 50 },
      (_, row) => `insert into ${table} values (${row}, '${'é'.repeat(50_000)}');`,
    )
    await project.import('big.sql', `create table ${table} (n int primary key, body text); ${rows.join('\n')}`)
  }
  await project.mirror()
  await env.MIRROR.delete(`projects/${project.id}/manifest.json`)
  await project.ok('delete from a where n = 0')
  const copy = await project.fork()
  for (const { files } of [await project.mirror(), await copy.mirror()]) {
    expect(['a', 'b', 'c'].map((table) => files[`data/${table}.csv`].trim().split('\n').length)).toEqual([50, 51, 51])
  }
})
