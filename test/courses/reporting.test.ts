import { env } from 'cloudflare:workers'
import { expect, onTestFinished, test, vi } from 'vitest'
import { limits } from '../../src/engine/model/limits'
import { newCourse } from '../support/course'
import { withStorage } from '../support/objects'

const eventually = (read) => expect.poll(read, { timeout: 30_000 })

/** Passes the students' reports to `report`, with the real call. Returns a function that stops doing so. */
function interceptReports(report) {
  const real = env.COURSES.getByName.bind(env.COURSES)
  vi.spyOn(console, 'warn').mockImplementation(() => undefined)
  onTestFinished(() => vi.restoreAllMocks())
  const stubs = vi
    .spyOn(env.COURSES, 'getByName')
    .mockImplementation((id) => ({ report: (...args) => report(() => real(id).report(...args)) }))
  return () => stubs.mockRestore()
}

test("the roster counts a student's commands and errors, and nobody else's", async () => {
  const course = await newCourse()
  const ann = await course.join('Ann')
  const [joined] = await course.students()
  const json = { input: 'select 1; select * from nowhere', mode: 'advanced' }
  for (const key of [course.teacherKey, ann.viewKey]) await ann.request('/commands', { key, json })
  await course.template.sql(json.input)
  for (const _attempt of [1, 2]) await ann.request('/commands', { json, headers: { 'idempotency-key': 'a' } })
  await ann.ok('select 2')
  await eventually(course.students).toMatchObject([{ commands: 3, errors: 1 }])
  expect((await course.students())[0].lastActive > joined.lastActive).toBe(true)
})

test('recent errors are grouped, commonest first, and age out', async () => {
  const course = await newCourse()
  const [ann, bo] = [await course.join('Ann'), await course.join('Bo')]
  const { error: rare } = await ann.fails('select 1; select colour from books')
  const { error: common } = await ann.fails('select * from nowhere')
  for (const student of [ann, bo]) await student.fails('select * from nowhere')
  await eventually(() => course.get('/errors')).toEqual({
    minutes: limits.recentErrorMinutes,
    errors: [
      { code: common.code, message: common.message, example: 'select * from nowhere', count: 3, students: 2 },
      { code: rare.code, message: rare.message, example: 'select colour from books', count: 1, students: 1 },
    ],
  })
  await withStorage(
    course,
    ({ sql }) => void sql.exec('update errors set at = at - ?', (limits.recentErrorMinutes + 1) * 60_000),
  )
  expect((await course.get('/errors')).errors).toEqual([])
})

test.each([
  ['is down', () => Promise.reject(new Error('Down'))],
  ['counts a report but fails to say so', (send) => send().then(() => Promise.reject(new Error('Lost')))],
])('while the course %s, commands go on and are counted once', async (_how, report) => {
  const course = await newCourse()
  const ann = await course.join('Ann')
  const attempts = vi.fn(report)
  const restore = interceptReports(attempts)
  await ann.ok('delete from books where id = 1')
  await eventually(() => attempts.mock.calls.length).toBeGreaterThan(1)
  await ann.ok('delete from books where id = 2')
  restore()
  await eventually(course.students).toMatchObject([{ commands: 2 }])
})

test('a course that never answers holds up no command', async () => {
  const ann = await (await newCourse()).join('Ann')
  const attempts = vi.fn(() => new Promise(() => undefined))
  interceptReports(attempts)
  await ann.ok('delete from books where id = 1')
  await eventually(() => attempts.mock.calls.length).toBe(1)
  expect(await ann.rows('select count(*) from books')).toBe('3')
})
