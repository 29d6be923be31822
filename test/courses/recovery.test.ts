import { runInDurableObject } from 'cloudflare:test'
import { env } from 'cloudflare:workers'
import { expect, onTestFinished, test, vi } from 'vitest'
import { failBucket, holdBucket, interceptBucket } from '../support/bucket'
import { check, inHours, newCourse, rightAnswer } from '../support/course'
import { failure } from '../support/failure'
import { storedKeys, withStorage } from '../support/objects'
import { jsonOf } from '../support/project'

const flush = (course) => runInDurableObject(course.stub(), (object) => object.alarm())
const mirrored = async ({ id }) => (await env.MIRROR.list({ prefix: `courses/${id}/` })).objects.map(({ key }) => key)
const everything = (course) => Promise.all(['', '/units', '/exercises', '/grid', '/attempts'].map(course.get))

async function loseCourse(course) {
  await withStorage(course, async (storage) => {
    await storage.deleteAll()
    await storage.sync()
  })
  await runInDurableObject(course.stub(), (_object, state) => state.abort('Restarted by a test')).catch(() => {})
  expect(await storedKeys(course)).toEqual([])
}

function muteWarnings() {
  vi.spyOn(console, 'warn').mockImplementation(() => undefined)
  onTestFinished(() => vi.restoreAllMocks())
}

async function courseInTerm() {
  const course = await newCourse()
  const unit = await course.addUnit({ text: 'Two\nlines, "quoted" 📚', due: inHours(-1), lateCredit: 0.5 })
  const exercise = await course.addExercise({ unit, points: 1.5, hints: ['5'], title: '5' })
  const [ann, bo] = [await course.join('Ann'), await course.join('007')]
  for (const student of [ann, bo]) for (const input of ['select 1', rightAnswer]) await check(student, exercise, input)
  await course.request(`/students/${ann.id}/extensions/${unit}`, { json: { due: inHours(1) } })
  return { course, exercise, ann, bo }
}

test('a course whose storage is lost comes back with its roster, units, exercises, attempts, marks and keys', async () => {
  const { course, exercise, ann } = await courseInTerm()
  const assistant = await course.newKey('assistant')
  await course.newKey('join')
  const before = await everything(course)
  await flush(course)
  await loseCourse(course)
  expect((await failure(course.request('', { key: course.joinKey }))).status).toBe(404)
  expect(await storedKeys(course)).toEqual([])
  expect((await course.request('/grid', { key: assistant })).status).toBe(200)
  expect(await everything(course)).toEqual(before)
  expect(await course.grades('?by=unit')).toEqual(['Student,Week 1,Total', '007,0.75,0.75', 'Ann,1.5,1.5'])

  await check(ann, exercise, 'select 2')
  await flush(course)
  await loseCourse(course)
  expect((await jsonOf(ann.request('/exercises'))).exercises).toMatchObject([{ solved: true, attempts: 3 }])
})

test('the mirror follows by itself, also through an outage of R2', async () => {
  muteWarnings()
  const { course, exercise, ann } = await courseInTerm()
  await flush(course)
  const refused = vi.fn(() => true)
  const repair = failBucket(course, refused)
  expect((await check(ann, exercise, "select 'during the outage'")).status).toBe(200)
  await expect.poll(() => refused.mock.calls.length, { timeout: 30_000 }).toBeGreaterThan(0)
  repair()
  const contents = async () => {
    const manifest = await (await env.MIRROR.get(`courses/${course.id}/manifest.json`)).json()
    const objects = await Promise.all(
      manifest.files.map(({ object }) => env.MIRROR.get(`courses/${course.id}/objects/${object}`)),
    )
    return (await Promise.all(objects.map((object) => object?.text()))).join()
  }
  await expect.poll(contents, { timeout: 30_000 }).toContain('during the outage')
})

test('a check rewrites one file, and what was removed or regraded stays so', async () => {
  const { course, exercise, ann, bo } = await courseInTerm()
  await flush(course)
  const written = []
  const stop = interceptBucket(course, (operation, key) => operation === 'put' && written.push(key))
  await check(ann, exercise, 'select 3')
  await flush(course)
  stop()
  expect(written.filter((key) => key.includes('/objects/'))).toHaveLength(1)

  await course.request(`/students/${bo.id}`, { method: 'DELETE' })
  await course.patch(`/exercises/${exercise}`, { solution: 'select title from books' })
  await course.request(`/exercises/${exercise}/regrade`, { method: 'POST' })
  const before = await everything(course)
  await flush(course)
  expect(await mirrored(course)).toHaveLength(3)
  await loseCourse(course)
  expect(await everything(course)).toEqual(before)
})

test('a restore that R2 interrupts is no course, and the next request completes it', async () => {
  muteWarnings()
  const { course, ann } = await courseInTerm()
  const before = await everything(course)
  await flush(course)
  await loseCourse(course)
  const repair = failBucket(course, (_operation, key) => key.includes('students-'))
  for (const request of [course.request('/students'), ann.request('/exercises')])
    expect((await request).status).toBe(503)
  repair()
  expect(await everything(course)).toEqual(before)
})

test('a course that is deleted during a flush leaves nothing in R2, and stays deleted', async () => {
  const { course, exercise, ann } = await courseInTerm()
  const held = holdBucket(course, (operation) => operation === 'put')
  await check(ann, exercise, 'select 4')
  await held.reached()
  const deletion = course.request('', { method: 'DELETE' })
  await expect.poll(async () => (await course.request('')).status).toBe(404)
  held.release()
  expect((await deletion).status).toBe(204)
  expect(await mirrored(course)).toEqual([])
  expect((await failure(course.request(''))).status).toBe(404)
})
