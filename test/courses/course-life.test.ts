import { env } from 'cloudflare:workers'
import { expect, onTestFinished, test, vi } from 'vitest'
import { credentialsFrom } from '../../src/durable/common/keys'
import { limits } from '../../src/engine/model/limits'
import { app } from '../../src/worker/app'
import { bucketKeys } from '../support/bucket'
import { check, library, modernBooks, newCourse, openWithKey } from '../support/course'
import { failure } from '../support/failure'
import { loseStorage, storedKeys, withStorage } from '../support/objects'
import { api, jsonOf } from '../support/project'

const post = { method: 'POST' }

test('each student gets an isolated copy of what the template has committed', async () => {
  const course = await newCourse()
  const ann = await course.join('Ann')
  await ann.ok('delete from books where id > 1')
  await course.template.ok("insert into books values (5, 'Kim', 1901); begin; delete from books where id < 5")
  const bo = await course.join('Bo')
  expect(await ann.rows('select count(*) from books')).toBe('1')
  expect(await bo.rows('select count(*) from books')).toBe('5')
  expect((await bo.info()).course).toEqual({
    id: course.id,
    name: 'Databases',
    role: 'student',
    student: 'Bo',
    isTeacher: false,
  })
  expect((await (await bo.fork()).info()).course).toBeUndefined()
  expect(await course.get('')).toEqual({ name: 'Databases', joinKey: course.joinKey, templateId: course.template.id })
  expect(await jsonOf(course.request('', { key: course.joinKey }))).toEqual({ name: 'Databases' })
})

test('a setup may be simple commands', async () => {
  const course = await newCourse('create table pets with pk\nadd column to table pets: name (text)')
  expect((await course.template.info()).schema.tables[0].columns).toHaveLength(2)
})

test('a setup may be a dump, whose tables refer to later ones', async () => {
  const setup =
    'create table a (n int); insert into a values (1); create table c (p int references p); create table p (id int primary key); USE shop;'
  const { template, setupReport } = await jsonOf(api('/api/courses', { json: { name: 'Dump', setup } }))
  expect(setupReport).toContain('USE shop')
  expect(await (await openWithKey(template)).rows('select n from a left join c on true')).toBe('1')
})

test.each([
  ['create table t (n int);\nselect * from nowhere', /line 2.*nowhere/],
  ['begin; create table t (n int)', /transaction open/],
])('a setup that fails leaves nothing behind: %j', async (setup, message) => {
  const projects = vi.spyOn(env.PROJECTS, 'getByName')
  onTestFinished(() => vi.restoreAllMocks())
  const refused = await failure(api('/api/courses', { json: { name: 'Broken', setup } }))
  expect(refused).toMatchObject({ status: 422, message: expect.stringMatching(message) })
  const template = await openWithKey({ id: projects.mock.calls[0][0], key: '' })
  expect(await storedKeys(template)).toEqual([])
  expect(await bucketKeys(template)).toEqual([])
})

test('where ADMIN_KEY is set, only it creates a course', async () => {
  const status = async (headers) => {
    const init = { method: 'POST', body: '{"name": "Mine"}', headers }
    return (await app.request('/api/courses', init, { ...env, ADMIN_KEY: 'sesame' })).status
  }
  expect(await status({})).toBe(401)
  expect(await status({ authorization: 'Bearer wrong' })).toBe(403)
  expect(await status({ authorization: 'Bearer sesame' })).toBe(201)
})

test('new courses and joins count as creations', async () => {
  const course = await newCourse()
  const headers = { 'cf-connecting-ip': course.id, authorization: `Bearer ${course.joinKey}` }
  const status = async (path, body) =>
    (await app.request(path, { ...post, headers, body: JSON.stringify(body) }, { ...env, CREATIONS_PER_MINUTE: '1' }))
      .status
  expect(await status(`/api/courses/${course.id}/join`, { student: 'Ann' })).toBe(201)
  expect(await status(`/api/courses/${course.id}/join`, { student: 'Bo' })).toBe(429)
  expect(await status('/api/courses', { name: 'More' })).toBe(429)
})

test('an unknown course looks like a wrong key, and nothing is stored for it', async () => {
  const { id } = await credentialsFrom('no such course')
  const wrongKey = await failure((await newCourse()).request('', { key: 'wrong' }))
  expect(await failure(api(`/api/courses/${id}/join`, { key: 'k', json: { student: 'Ann' } }))).toEqual(wrongKey)
  expect(await failure(api('/api/courses/nope', { key: 'k' }))).toEqual(wrongKey)
  const tables = (storage) => storage.sql.exec('select name from sqlite_master').toArray()
  expect(await withStorage({ stub: () => env.COURSES.getByName(id) }, tables)).toEqual([])
})

test('no key of a course is stored', async () => {
  const course = await newCourse()
  const ann = await course.join('Ann')
  await ann.mirror()
  const dump = (storage) => JSON.stringify([...storage.kv.list()])
  const manifest = await (await env.MIRROR.get(`projects/${ann.id}/manifest.json`)).text()
  const stored = manifest + (await withStorage(course, dump)) + (await withStorage(ann, dump))
  for (const key of [course.teacherKey, course.joinKey, course.template.key, ann.key]) expect(stored).not.toContain(key)
})

test("answers are checked on the template's data, and end in formula-safe grades", async () => {
  const course = await newCourse()
  const [first, second] = [await course.addExercise(), await course.addExercise({ title: '=1+1' })]
  const [ann, bo] = [await course.join('Ann'), await course.join('@Bo')]
  await ann.ok('drop table books')
  const right = 'select title from books where 1950 < year'
  expect(await jsonOf(check(ann, first, right))).toMatchObject({ correct: true })
  expect(await jsonOf(check(ann, first, 'select 1'))).toMatchObject({ correct: false })
  expect(await jsonOf(check(bo, first, 'select title from books'))).toMatchObject({ correct: false })
  expect(await jsonOf(check(course.template, second, right))).toMatchObject({ correct: true })

  expect((await jsonOf(ann.request('/exercises'))).exercises).toMatchObject([
    { id: first, title: modernBooks.title, prompt: modernBooks.prompt, solved: true },
    { id: second, title: '=1+1', prompt: modernBooks.prompt, solved: false },
  ])
  expect((await course.get('/exercises')).exercises.map(({ solvedBy }) => solvedBy)).toEqual([1, 0])
  expect(await (await course.request('/grades')).text()).toMatch(
    /Student,Modern books,'=1\+1,Total\r\n'@Bo,0,0,0\r\nAnn,1,0,1\r\n$/,
  )

  await course.request(`/exercises/${first}`, { method: 'DELETE' })
  expect((await course.students()).map(({ solved }) => solved)).toEqual([[], []])
  expect((await failure(check(ann, first, right))).code).toBe('unknown_exercise')
})

test('a solution must run on the template, when it is set and when it is changed', async () => {
  const course = await newCourse()
  const id = await course.addExercise()
  const change = (json) => course.request(`/exercises/${id}`, { method: 'PATCH', json })
  for (const solution of ['select nothing from books', 'undo']) {
    expect((await failure(course.request('/exercises', { json: { ...modernBooks, solution } }))).status).toBe(422)
    expect((await failure(change({ title: 'Lost', solution }))).status).toBe(422)
  }
  await jsonOf(change({ prompt: 'New' }))
  expect((await course.get('/exercises')).exercises).toMatchObject([{ id, ...modernBooks, prompt: 'New', solvedBy: 0 }])
})

test('a repeated request adds one exercise, and a course holds only so many', async () => {
  const course = await newCourse()
  const add = () => jsonOf(course.request('/exercises', { json: modernBooks, headers: { 'idempotency-key': 'a' } }))
  expect(await add()).toEqual(await add())
  await withStorage(course, ({ sql }) => {
    for (let n = 1; n < limits.exercises; n++)
      sql.exec("insert into exercises (position, id, title, prompt, solution) values (null, ?, '', '', '')", n)
  })
  expect((await failure(course.request('/exercises', { json: modernBooks }))).code).toBe('too_many_exercises')
})

test('a solution that the template has outgrown stays secret', async () => {
  const course = await newCourse()
  const id = await course.addExercise({ solution: 'select secret_alias.year from books as secret_alias' })
  const ann = await course.join('Ann')
  await course.template.ok('alter table books drop column year')
  expect(await (await check(ann, id, 'select title from books')).text()).not.toMatch(/secret_alias|year/)
})

test('a reset brings back the template as one undo step, once for each request', async () => {
  const course = await newCourse()
  const ann = await course.join('Ann')
  await ann.ok('delete from books where id > 1')
  const reset = () => jsonOf(ann.request('/reset', { ...post, headers: { 'idempotency-key': 'a' } }))
  expect(await reset()).toEqual(await reset())
  expect(await ann.rows('select count(*) from books')).toBe('4')
  expect(await ann.rows('undo; select count(*) from books')).toBe('1')
  expect((await failure((await ann.fork()).request('/reset', post))).code).toBe('no_template')
})

test('a new link retires the old ones and keeps the work', async () => {
  const course = await newCourse()
  const headers = { 'idempotency-key': 'a' }
  const lost = await course.join('Ann', headers)
  await lost.ok('delete from books where id > 1')
  const found = await course.relink(lost, headers)
  expect((await course.relink(lost, headers)).key).toBe(found.key)
  expect(await found.rows('select count(*) from books')).toBe('1')
  for (const key of [lost.key, lost.viewKey]) expect((await failure(lost.request('', { key }))).status).toBe(404)
  expect((await failure(course.tryJoin('Ann', headers))).code).toBe('name_taken')
})

test("a link is given only for the course's own students", async () => {
  const course = await newCourse()
  for (const project of [course.template, await (await newCourse()).join('Ann')]) {
    expect((await failure(course.request(`/students/${project.id}/link`, post))).code).toBe('unknown_student')
  }
})

test('a student who deleted their project can be given a new copy', async () => {
  const course = await newCourse(library)
  const deleted = await course.join('Ann')
  await deleted.request('', { method: 'DELETE' })
  const again = await course.relink(deleted)
  expect(await again.rows('select count(*) from books')).toBe('4')
  expect(await course.students()).toMatchObject([{ student: 'Ann', projectId: again.id }])
  expect((await failure(deleted.request(''))).status).toBe(404)
})

test("the teacher's access and the template survive new keys and lost storage", async () => {
  const course = await newCourse()
  const ann = await openWithKey(await jsonOf((await course.join('Ann')).request('/keys', post)))
  for (const project of [ann, course.template]) {
    await project.mirror()
    await loseStorage(project)
  }
  const seen = await jsonOf(ann.request('', { key: course.teacherKey }))
  expect(seen).toMatchObject({ access: 'view', course: { student: 'Ann', isTeacher: true } })
  expect(await (await course.join('Bo')).rows('select count(*) from books')).toBe('4')
})

test('deleting a course removes its template, and leaves the students ordinary projects', async () => {
  const course = await newCourse()
  await course.addExercise()
  const ann = await course.join('Ann')
  await ann.mirror()
  expect((await course.request('', { method: 'DELETE' })).status).toBe(204)
  expect(await storedKeys(course)).toEqual([])
  expect(await storedKeys(course.template)).toEqual([])
  expect((await failure(course.tryJoin('Bo'))).status).toBe(404)
  await ann.mirror()
  await loseStorage(ann)
  expect((await ann.info()).course).toBeUndefined()
  expect(await jsonOf(ann.request('/exercises'))).toEqual({ exercises: [] })
  expect((await failure(ann.request('', { key: course.teacherKey }))).status).toBe(404)
})
