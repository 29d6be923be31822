import { env } from 'cloudflare:workers'
import { expect, onTestFinished, test, vi } from 'vitest'
import { app } from '../../src/worker/app'
import { check, inHours, newCourse, openWithKey, rightAnswer } from '../support/course'
import { failure } from '../support/failure'
import { loseStorage, withStorage } from '../support/objects'
import { api, jsonOf } from '../support/project'

const statusWith = async (target, key) => (await target.request('', { key })).status

test('a new name reaches the template and the students', async () => {
  const course = await newCourse()
  const ann = await course.join('Ann')
  expect(await jsonOf(course.patch('', { name: 'SQL <1>' }))).toMatchObject({ name: 'SQL <1>' })
  for (const project of [ann, course.template]) expect((await project.info()).course.name).toBe('SQL <1>')
  expect((await failure(course.patch('', { name: '' }))).status).toBe(400)
})

test.each(['teacher', 'assistant'])('a replaced %s key stops working everywhere, for good', async (role) => {
  const course = await newCourse()
  const ann = await course.join('Ann')
  const old = role === 'teacher' ? course.teacherKey : await course.newKey(role)
  await ann.mirror()
  const key = await course.newKey(role)
  const bo = await course.join('Bo')
  await ann.mirror()
  await loseStorage(ann)
  for (const target of [course, course.template, ann, bo]) {
    expect(await statusWith(target, old)).toBe(404)
    expect(await statusWith(target, key)).toBe(200)
  }
})

test('each key is replaced alone, the teacher is always told the join key, and none is stored', async () => {
  const course = await newCourse()
  const assistant = await course.newKey('assistant')
  const first = await course.newKey('teacher')
  expect((await jsonOf(course.request('', { key: first }))).joinKey).toBe(course.joinKey)
  const joinKey = await course.newKey('join', { key: first })
  const second = await course.newKey('teacher', { key: first })
  expect((await jsonOf(course.request('', { key: second }))).joinKey).toBe(joinKey)
  expect((await course.tryJoin('Ann')).status).toBe(404)
  expect((await course.request('/join', { key: joinKey, json: { student: 'Ann' } })).status).toBe(201)
  expect(await jsonOf(course.request('', { key: assistant }))).toEqual({
    name: 'Databases',
    templateId: course.template.id,
  })
  const stored = await withStorage(course, ({ kv }) => JSON.stringify([...kv.list()]))
  for (const key of [assistant, joinKey, second]) expect(stored).not.toContain(key)
  expect((await failure(course.request('/keys', { key: second, json: { role: 'admin' } }))).status).toBe(400)
})

test('a teacher whose answer was lost gets the same new key again, and only with the same request', async () => {
  const course = await newCourse('')
  const headers = { 'idempotency-key': 'a' }
  expect(await course.newKey('teacher', { headers })).toBe(await course.newKey('teacher', { headers }))
  const other = { json: { role: 'teacher' }, headers: { 'idempotency-key': 'b' } }
  expect((await course.request('/keys', other)).status).toBe(404)
})

test('a project that can’t be reached when a key is replaced is told later, and holds up no other', async () => {
  const course = await newCourse()
  const [ann, bo] = [await course.join('Ann'), await course.join('Bo')]
  vi.spyOn(console, 'warn').mockImplementation(() => undefined)
  onTestFinished(() => vi.restoreAllMocks())
  const real = env.PROJECTS.getByName.bind(env.PROJECTS)
  const down = { relinkCourse: () => Promise.reject(new Error('The object was reset.')) }
  const stubs = vi.spyOn(env.PROJECTS, 'getByName').mockImplementation((id) => (id === ann.id ? down : real(id)))
  const key = await course.newKey('teacher')
  expect(await statusWith(bo, key)).toBe(200)
  stubs.mockRestore()
  await expect.poll(() => statusWith(ann, course.teacherKey), { timeout: 30_000 }).toBe(404)
})

test('a copy has the template, units and exercises, and no students, dates or keys', async () => {
  const course = await newCourse()
  const unit = await course.addUnit({ text: 'Read this.', opens: inHours(-2), due: inHours(-1), lateCredit: 0.25 })
  const fields = {
    points: 2,
    hints: ['Compare.'],
    starter: 'select',
    wrong: ['select 1'],
    datasets: ['delete from books'],
  }
  await check(await course.join('Ann'), await course.addExercise({ unit, ...fields }), rightAnswer)
  await course.addExercise({ title: 'Loose' })
  const copy = await jsonOf(course.request('/copy', { json: { name: 'Spring' } }))
  const read = (path) => jsonOf(api(`/api/courses/${copy.id}${path}`, { key: copy.teacherKey }))
  const { units } = await read('/units')
  expect(units).toMatchObject([{ text: 'Read this.', opens: null, due: null, lateCredit: 0.25, draft: true }])
  expect((await read('/exercises')).exercises).toMatchObject([
    { title: 'Loose', unit: null },
    { ...fields, unit: units[0].id, solvedBy: 0 },
  ])
  expect(await read('/students')).toEqual({ students: [] })
  const template = await openWithKey(copy.template)
  expect(await template.info()).toMatchObject({ name: 'Spring', course: { id: copy.id, role: 'template' } })
  await template.ok('delete from books where id = 1')
  expect([
    await template.rows('select count(*) from books'),
    await course.template.rows('select count(*) from books'),
  ]).toEqual(['3', '4'])
  expect(await statusWith(template, course.teacherKey)).toBe(404)
})

test('a copy names the exercise that stops it, and needs the operator’s key where there is one', async () => {
  const course = await newCourse()
  const init = { method: 'POST', headers: { authorization: `Bearer ${course.teacherKey}` } }
  const locked = await app.request(`/api/courses/${course.id}/copy`, init, { ...env, ADMIN_KEY: 'sesame' })
  expect(await locked.json()).toMatchObject({ error: { code: 'admin_only' } })
  await course.addExercise()
  await course.template.ok('alter table books drop column year')
  expect((await failure(course.request('/copy', { json: {} }))).message).toMatch(/Modern books.*year/)
})
