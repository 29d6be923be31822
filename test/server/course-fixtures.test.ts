import { readdirSync, readFileSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { setTimeout } from 'node:timers/promises'
import { expect, onTestFinished, test } from 'vitest'
import second from '../fixtures/course-v2/keys.json'
import { expectWoods } from '../fixtures/course-v3/contents'
import first from '../fixtures/v1/keys.json'
import { projectOn } from '../support/server'
import { startServerOn } from '../support/stored-data'

async function openCourse(fixture: string, keys: typeof second) {
  const server = await startServerOn(fixture)
  onTestFinished(() => server.stop())
  const headers = { authorization: `Bearer ${keys.course.teacherKey}`, connection: 'close' }
  const student = await projectOn(server, keys.student)
  const request = (path: string, init?: RequestInit) =>
    fetch(`${server.url}/api/courses/${keys.course.id}${path}`, { headers, ...init })
  return {
    server,
    request,
    exercises: async () => (await (await request('/exercises')).json()).exercises,
    check: (input: string) => student.json(`/exercises/${keys.exercise}/check`, JSON.stringify({ input })),
  }
}

test('a course of version 1 is upgraded once, keeps its marks, and is judged on any data from then on', async () => {
  const { server, exercises, check } = await openCourse('v1', first)
  const upgraded = [
    { title: 'Old trees', kind: 'query', judge: 'any-data', points: 1, hints: [], datasets: [], solvedBy: 1 },
  ]
  expect(await exercises()).toMatchObject(upgraded)
  expect(await check('select name from trees where age >= 100')).toMatchObject({
    correct: false,
    rightOnTemplate: true,
  })
  await server.restart()
  expect(await exercises()).toMatchObject(upgraded)
})

test('a course of version 1 is mirrored once it has been opened, and then survives the loss of its files', async () => {
  const { server, exercises } = await openCourse('v1', first)
  const before = await exercises()
  const hasManifest = () =>
    readdirSync(server.dataDir, { recursive: true, encoding: 'utf8' })
      .filter((path) => path.includes('blobs/'))
      .some((path) => readFileSync(join(server.dataDir, path), 'utf8').includes('syllabus.jsonl'))
  await expect.poll(hasManifest, { timeout: 20_000 }).toBe(true)
  // R2 lists an object only after it has written its bytes.
  await setTimeout(1_000)
  rmSync(join(server.dataDir, 'do/rdbms-playground-CourseObject'), { recursive: true })
  await server.restart('SIGKILL')
  expect(await exercises()).toEqual(before)
})

test('a course of version 2 opens with every field of its exercise, and its mark', async () => {
  const { exercises, check } = await openCourse('course-v2', second)
  expect(await exercises()).toMatchObject([
    {
      kind: 'change',
      judge: 'template',
      unit: 'week-2',
      points: 2.5,
      hints: ['Use `where`.'],
      starter: 'delete from ',
      solvedBy: 1,
    },
  ])
  expect((await check('delete from trees where age >= 100')).difference).toBe('hidden-data')
})

test('a mark of version 2 is on time under any deadline, and outlasts a regrade', async () => {
  const { request, check } = await openCourse('course-v2', second)
  const change = (path: string, json: object) => request(path, { method: 'PATCH', body: JSON.stringify(json) })
  expect((await (await request('/units')).json()).units).toMatchObject([
    { id: 'week-2', title: 'week-2', draft: false },
  ])
  await change('/units/week-2', { closes: '2020-01-01T00:00Z' })
  await check('delete from trees where age < 0')
  await change(`/exercises/${second.exercise}`, { solution: 'delete from trees' })
  const regrade = await request(`/exercises/${second.exercise}/regrade`, { method: 'POST' })
  expect(await regrade.json()).toMatchObject({ regraded: 1, lost: 0 })
  expect(await (await request('/grades?by=unit')).text()).toMatch(/Student,week-2,Total\r\n.*,2.5,2.5\r\n$/)
})

test('a course of version 3 opens whole', async () => {
  const server = await startServerOn('course-v3')
  onTestFinished(() => server.stop())
  await expectWoods((path, init) => fetch(server.url + path, init))
})
