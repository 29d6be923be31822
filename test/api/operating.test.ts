import { runInDurableObject } from 'cloudflare:test'
import { env } from 'cloudflare:workers'
import { afterEach, expect, onTestFinished, test, vi } from 'vitest'
import { app } from '../../src/worker/app'
import { bucketKeys } from '../support/bucket'
import { newCourse } from '../support/course'
import { loseStorage, storedKeys } from '../support/objects'
import { newProject } from '../support/project'

const ADMIN_KEY = 'the-operators-key'
const DAY = 86_400_000
const admin = (path, method = 'GET', settings = { ADMIN_KEY }) =>
  app.request(
    `/api/admin${path}`,
    { method, headers: { authorization: `Bearer ${ADMIN_KEY}` } },
    { ...env, ...settings },
  )

afterEach(() => {
  vi.useRealTimers()
  vi.restoreAllMocks()
})

async function listAll(kind, limit) {
  const all = []
  for (let after = ''; after !== undefined; ) {
    const page = await (await admin(`/${kind}?limit=${limit}${after && `&after=${after}`}`)).json()
    expect(page[kind].length).toBeLessThanOrEqual(limit)
    all.push(...page[kind])
    after = page.next
  }
  return all
}

async function mirrored(settings?) {
  const project = await newProject(settings)
  await project.ok("create table t (s text); insert into t values (repeat('x', 5000))")
  await project.mirror()
  return project
}

test('the operator pages through every project, with its size and last change', async () => {
  const projects = [await mirrored(), await mirrored(), await mirrored({ expires: true })]
  const listed = await listAll('projects', 2)
  expect(listed.map(({ id }) => id)).toEqual([...new Set(listed.map(({ id }) => id))].sort())
  for (const project of projects) {
    const { bytes, changedAt, expiresAt } = listed.find(({ id }) => id === project.id)
    expect(bytes).toBeGreaterThan(5000)
    expect(Date.now() - Date.parse(changedAt)).toBeLessThan(120_000)
    expect(expiresAt).toBe((await project.info()).expiresAt)
  }
  expect((await admin('/projects?limit=0')).status).toBe(400)
  expect((await admin('/projects', 'GET', {})).status).toBe(403)
})

test('an erased project is gone with its files, even if its storage was lost before', async () => {
  const [whole, lost] = [await mirrored(), await mirrored()]
  await loseStorage(lost)
  for (const project of [whole, lost]) {
    expect((await admin(`/projects/${project.id}`, 'DELETE')).status).toBe(204)
    expect((await project.request('')).status).toBe(404)
    expect([await bucketKeys(project), await storedKeys(project)]).toEqual([[], []])
    expect((await admin(`/projects/${project.id}`, 'DELETE')).status).toBe(404)
  }
})

test('a course is listed by name, and its template is erased only with it', async () => {
  const course = await newCourse()
  const student = await course.join('Ann')
  await runInDurableObject(env.COURSES.getByName(course.id), (object) => object.alarm())
  expect(await listAll('courses', 100)).toContainEqual(expect.objectContaining({ id: course.id, name: 'Databases' }))
  expect((await admin(`/projects/${course.template.id}`, 'DELETE')).status).toBe(409)
  expect((await admin(`/courses/${course.id}`, 'DELETE')).status).toBe(204)
  expect((await env.MIRROR.list({ prefix: `courses/${course.id}` })).objects).toEqual([])
  expect((await course.template.request('')).status).toBe(404)
  expect((await student.info()).course).toBeUndefined()
})

test('a server for courses only makes no other project', async () => {
  const course = await newCourse()
  const post = (path, key = '', json = {}) =>
    app.request(
      `/api${path}`,
      { method: 'POST', headers: { authorization: `Bearer ${key}` }, body: JSON.stringify(json) },
      { ...env, COURSE_PROJECTS_ONLY: '1' },
    )
  const { id, key } = course.template
  for (const refused of [
    await post('/projects'),
    await post(`/projects/${id}/fork`, key),
    await post('/courses/built-in/learners'),
  ])
    expect([refused.status, (await refused.json()).error.code]).toEqual([403, 'courses_only'])
  expect((await post(`/courses/${course.id}/join`, course.joinKey, { student: 'Ann' })).status).toBe(201)
})

async function sweepAfter(days, start) {
  vi.setSystemTime(start + days * DAY)
  await runInDurableObject(env.SWEEPER.getByName('a test'), async (object, { storage }) => {
    do await object.alarm()
    while (storage.kv.get('after'))
    await storage.deleteAlarm()
  })
}

test('idle projects are swept with their files, but not those that are read or belong to a course', async () => {
  const [idle, lost, read, student] = [
    await mirrored(),
    await mirrored(),
    await mirrored(),
    await (await newCourse()).join('Ann'),
  ]
  await student.mirror()
  await loseStorage(lost)
  const start = Date.now()
  vi.spyOn(console, 'warn').mockImplementation(() => undefined)
  const areKept = () => Promise.all([idle, lost, read, student].map(async (one) => (await bucketKeys(one)).length > 0))

  await sweepAfter(20, start)
  expect(await areKept()).toEqual([true, true, true, true])
  await read.info()
  env.IDLE_DAYS = '10'
  onTestFinished(() => {
    env.IDLE_DAYS = undefined
  })
  await sweepAfter(25, start)
  expect(await areKept()).toEqual([false, false, true, true])
})

test('an expired copy whose storage was lost is swept without any setting', async () => {
  const copy = await mirrored({ expires: true })
  await loseStorage(copy)
  vi.spyOn(console, 'warn').mockImplementation(() => undefined)
  await sweepAfter(400, Date.now())
  expect(await bucketKeys(copy)).toEqual([])
})
