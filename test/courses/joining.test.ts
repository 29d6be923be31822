import { env } from 'cloudflare:workers'
import { expect, onTestFinished, test, vi } from 'vitest'
import { limits } from '../../src/engine/model/limits'
import { newCourse } from '../support/course'
import { failure } from '../support/failure'
import { withStorage } from '../support/objects'
import { jsonOf } from '../support/project'

test('a name is taken whatever its case, spacing or invisible characters', async () => {
  const course = await newCourse()
  await course.join('Zoë Strauß')
  for (const name of ['Zoë Strauß', ' zoë   STRAUSS ', 'Zoe\u0308\u00a0Strauß', 'Zo\u200bë Strauß']) {
    expect(await failure(course.tryJoin(name))).toMatchObject({ status: 409, code: 'name_taken' })
  }
  for (const name of ['Zoe Strauß', '__proto__', "x'); drop table students; --"]) await course.join(name)
  expect(await course.students()).toHaveLength(4)
})

test.each([undefined, 7, '', ' ', '\u200b', 'a\nb', 'x'.repeat(129)])('%j is no name', async (name) => {
  expect((await failure((await newCourse('')).tryJoin(name))).status).toBe(400)
})

test('of several who claim one name at once, one gets it', async () => {
  const course = await newCourse()
  const responses = await Promise.all(Array.from({ length: 4 }, () => course.tryJoin('Ann')))
  expect(responses.map(({ status }) => status).sort()).toEqual([201, 409, 409, 409])
})

test('an Idempotency-Key repeats a join only together with its name', async () => {
  const course = await newCourse()
  const join = (name, key) => course.tryJoin(name, { 'idempotency-key': key })
  const [first, repeated, other] = await Promise.all(['Ann', 'Ann', 'Bo'].map((name) => jsonOf(join(name, 'a'))))
  expect(repeated).toEqual(first)
  expect(other.id).not.toBe(first.id)
  expect((await failure(join('Ann', 'b'))).code).toBe('name_taken')
})

test('a failed join leaves the name free', async () => {
  const course = await newCourse()
  vi.spyOn(console, 'error').mockImplementation(() => undefined)
  onTestFinished(() => vi.restoreAllMocks())
  const real = env.PROJECTS.getByName.bind(env.PROJECTS)
  const broken = { createCopy: () => Promise.reject(new Error('The object was reset.')) }
  const stubs = vi
    .spyOn(env.PROJECTS, 'getByName')
    .mockImplementation((id) => (id === course.template.id ? real(id) : broken))
  expect((await course.tryJoin('Ann')).ok).toBe(false)
  stubs.mockRestore()
  expect(await course.students()).toEqual([])
  expect(await (await course.join('Ann')).rows('select count(*) from books')).toBe('4')
})

test('the last place goes to one student', async () => {
  const course = await newCourse()
  await withStorage(course, ({ sql }) => {
    const insert = "insert into students (project_id, name, comparable_name, last_active) values (?1, '', ?1, 0)"
    for (let n = 1; n < limits.students; n++) sql.exec(insert, n)
  })
  const responses = await Promise.all([course.tryJoin('Ann'), course.tryJoin('Bo')])
  expect(responses.map(({ status }) => status).sort()).toEqual([201, 422])
})

test('200 students who join at once all get their own copy', async () => {
  const course = await newCourse()
  const students = await Promise.all(Array.from({ length: 200 }, (_, n) => course.join(`Student ${n}`)))
  expect(new Set(students.map(({ id }) => id)).size).toBe(200)
  for (const student of students) expect(await student.rows('select count(*) from books')).toBe('4')
  expect((await course.students()).map(({ projectId }) => projectId)).toEqual(students.map(({ id }) => id))
})
