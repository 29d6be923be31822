import { expect, test } from 'vitest'
import { failure } from '../support/failure'
import { api, jsonOf, newProject, openProject } from '../support/project'

const books = "create table books (id serial primary key, title text); insert into books (title) values ('Emma')"

test('a first command can come along with the creation, and a mistake in it still leaves the project', async () => {
  const create = (input) => api('/api/projects', { json: { mode: 'advanced', input } })
  const made = await jsonOf(create('create table t (n int); selec 1'))
  expect(made.answer).toMatchObject({ ok: false, results: [{ ok: true }, { ok: false }] })
  expect(await openProject(made).rows('select count(*) from t')).toBe('0')
  expect((await create(1)).status).toBe(400)
})

test('the health check answers', async () => {
  expect((await api('/api/health')).status).toBe(200)
})

test('a request without a body creates an empty project in simple mode', async () => {
  const response = await api('/api/projects', { method: 'POST' })
  expect(response.status).toBe(201)
  expect(response.headers.get('cache-control')).toBe('no-store')
  const project = openProject(await response.json())
  expect(await project.info()).toMatchObject({ name: 'Untitled project', mode: 'simple', schema: { tables: [] } })
})

test('a project keeps the name and the mode that it was created with', async () => {
  const project = await newProject({ name: ' Bücher 📚 ', mode: 'advanced' })
  expect(await project.info()).toMatchObject({ name: 'Bücher 📚', mode: 'advanced' })
})

test('projects do not see each other', async () => {
  const [first, second] = [await newProject(), await newProject()]
  await first.ok(books)
  expect((await second.sql('select * from books')).ok).toBe(false)
})

test('the revision rises with a change, and not with a query or a mistake', async () => {
  const project = await newProject()
  const { revision } = await project.ok(books)
  expect((await project.sql('select * from books')).revision).toBe(revision)
  expect(await project.sql('drop table nothing')).toMatchObject({ ok: false, revision })
  expect((await project.ok('delete from books where id = 1')).revision).toBeGreaterThan(revision)
})

test('mode and maxRows apply to their request alone', async () => {
  const project = await newProject()
  await project.ok('create table t (n int primary key); insert into t values (1), (2), (3)')
  const { results } = await project.run('select n from t order by n', 'advanced', 2)
  expect(results[0].rows).toMatchObject({ values: [['1'], ['2']], truncated: true })
  expect((await project.info()).mode).toBe('simple')
})

test('concurrent inserts never share a serial', async () => {
  const project = await newProject()
  await project.ok(books)
  await Promise.all(Array.from({ length: 25 }, () => project.ok("insert into books (title) values ('x')")))
  expect(await project.rows('select count(distinct id), max(id) from books')).toBe('26 | 26')
})

test('a new name shows in the description and in the mirror', async () => {
  const project = await newProject({ name: 'Old' })
  await project.mirror()
  const response = await project.request('', { method: 'PATCH', json: { name: 'Library' } })
  expect((await response.json()).name).toBe('Library')
  expect((await project.mirror()).files['project.yaml']).toContain('Library')
})

test('a fork has the same data and goes its own way', async () => {
  const original = await newProject({ name: 'Library' })
  await original.ok(books)
  const response = await original.request('/fork', { method: 'POST', key: original.viewKey })
  expect(response.status).toBe(201)
  const copy = openProject(await response.json())
  await copy.ok("insert into books (title) values ('Persuasion')")
  expect((await copy.mirror()).files['data/books.csv']).toMatch(/1,Emma\s+2,Persuasion/)
  expect(await original.rows('select title from books')).toBe('Emma')
  expect((await failure(copy.request('', { key: original.key }))).status).toBe(404)
})

test('a fork can be named', async () => {
  const response = await (await newProject()).request('/fork', { json: { name: 'Mine' } })
  expect((await openProject(await response.json()).info()).name).toBe('Mine')
})

test('a script is imported, and the export holds its rows', async () => {
  const project = await newProject()
  expect((await project.import('books.sql', books)).ok).toBe(true)
  expect((await project.files())['data/books.csv']).toMatch(/^id,title\s+1,Emma\s+$/)
})

test("a project's name stays text in the download's header", async () => {
  const project = await newProject({ name: '../Bücher"; x=(1)' })
  const response = await project.request('/export?format=zip')
  await response.arrayBuffer()
  expect(response.headers.get('content-type')).toBe('application/zip')
  expect(response.headers.get('content-disposition')).toBe(
    `attachment; filename="__B_cher__ x_(1).zip"; filename*=UTF-8''__B%C3%BCcher_%3B%20x%3D%281%29.zip`,
  )
})
