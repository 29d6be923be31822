import { expect, onTestFinished, test } from 'vitest'
import second from '../fixtures/course-v2/keys.json'
import first from '../fixtures/v1/keys.json'
import { projectOn } from '../support/server'
import { startServerOn } from '../support/stored-data'

async function openCourse(fixture: string, keys: typeof second) {
  const server = await startServerOn(fixture)
  onTestFinished(() => server.stop())
  const headers = { authorization: `Bearer ${keys.course.teacherKey}`, connection: 'close' }
  const student = await projectOn(server, keys.student)
  return {
    server,
    exercises: async () =>
      (await (await fetch(`${server.url}/api/courses/${keys.course.id}/exercises`, { headers })).json()).exercises,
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
