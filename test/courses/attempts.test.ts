import { expect, test } from 'vitest'
import { limits } from '../../src/engine/model/limits'
import { check, newCourse, rightAnswer } from '../support/course'
import { failure } from '../support/failure'
import { withStorage } from '../support/objects'
import { jsonOf } from '../support/project'

const atLeast = 'select title from books where year >= 1950'

async function newClass() {
  const course = await newCourse()
  const exercise = await course.addExercise()
  return {
    course,
    exercise,
    ann: await course.join('Ann'),
    bo: await course.join('Bo'),
    change: (json) => jsonOf(course.patch(`/exercises/${exercise}`, json)),
    regrade: () => course.request(`/exercises/${exercise}/regrade`, { method: 'POST' }),
    solvers: async () => (await course.students()).filter(({ solved }) => solved.length).map(({ student }) => student),
  }
}

test('every check is an attempt, which the staff and its own student can read', async () => {
  const { course, exercise, ann, bo } = await newClass()
  const other = await course.addExercise()
  for (const _ of [1, 2]) await check(ann, exercise, atLeast, { headers: { 'idempotency-key': 'a' } })
  await check(ann, exercise, rightAnswer)
  await check(ann, other, 'select 1')
  await check(bo, exercise, 'select 2')
  await check(course.template, exercise, 'select 3')
  const own = [
    { projectId: ann.id, exercise, input: atLeast, correct: false, difference: 'extra-rows' },
    { projectId: ann.id, exercise, input: rightAnswer, correct: true, at: expect.stringMatching(/^\d{4}-.*Z$/) },
  ]
  expect((await course.get(`/attempts?student=${ann.id}&exercise=${exercise}`)).attempts).toMatchObject(own)
  expect((await jsonOf(ann.request(`/exercises/${exercise}/attempts`))).attempts).toMatchObject(own)
  const counts = { '': 4, [`?student=${ann.id}`]: 3, [`?exercise=${other}`]: 1, '?offset=3': 1 }
  for (const [search, count] of Object.entries(counts))
    expect((await course.get(`/attempts${search}`)).attempts).toHaveLength(count)
  expect((await failure(course.request('/attempts?student=nobody'))).code).toBe('unknown_student')
})

test('checks count as activity, and failed ones among the errors right now', async () => {
  const { course, exercise, ann } = await newClass()
  for (const input of [atLeast, atLeast, 'select nothing from books', rightAnswer]) await check(ann, exercise, input)
  expect((await course.students())[0]).toMatchObject({ commands: 4, errors: 3 })
  expect((await course.get('/errors')).errors).toMatchObject([
    { code: 'answer_extra_rows', message: expect.stringMatching(/\(Modern books\)$/), example: atLeast, count: 2 },
    { code: 'no_such_column', count: 1 },
  ])
})

test('wrong answers are grouped by how they fail, the commonest first, and name nobody', async () => {
  const { course, exercise, ann, bo } = await newClass()
  for (const input of ['select * from books', 'select * from books', 'select * from books', atLeast, rightAnswer])
    await check(ann, exercise, input)
  for (const input of ['select title from books', `${atLeast.toUpperCase()} ;`]) await check(bo, exercise, input)
  const { mistakes } = await course.get(`/exercises/${exercise}/mistakes`)
  expect(mistakes).toMatchObject([
    {
      difference: 'extra-rows',
      students: 2,
      count: 3,
      answers: [{ students: 2 }, { input: 'select title from books' }],
    },
    { difference: 'column-count', students: 1, count: 3 },
  ])
  expect(JSON.stringify(mistakes)).not.toMatch(new RegExp(`Ann|Bo\\b|${ann.id}|${bo.id}`))
})

test('a corrected solution keeps the marks until a regrade gives and takes them', async () => {
  const { course, exercise, ann, bo, change, regrade, solvers } = await newClass()
  expect(await change({ judge: 'template' })).not.toHaveProperty('needsRegrade')
  await change({ judge: 'any-data' })
  await check(ann, exercise, rightAnswer)
  await check(bo, exercise, atLeast)
  expect(await change({ title: 'Renamed', judge: 'any-data' })).not.toHaveProperty('needsRegrade')
  expect(await change({ solution: atLeast })).toMatchObject({ needsRegrade: true })
  expect(await solvers()).toEqual(['Ann'])
  expect(await jsonOf(regrade())).toEqual({ regraded: 2, remaining: 0, gained: 1, lost: 1 })
  expect(await solvers()).toEqual(['Bo'])
  expect((await course.get('/attempts')).attempts).toMatchObject([{ correct: false }, { correct: true }])
  expect((await course.get('/exercises')).exercises).toMatchObject([{ needsRegrade: false }])
  expect(await jsonOf(regrade())).toMatchObject({ regraded: 0 })
})

test('a regrade dates a mark by the attempt, not by itself', async () => {
  const { course, exercise, bo, change, regrade } = await newClass()
  await check(bo, exercise, atLeast)
  const unit = await course.addUnit({ closes: new Date().toISOString() })
  await change({ solution: atLeast, unit })
  await regrade()
  expect((await course.get('/grid')).students[1].standings).toEqual(['solved'])
})

test('a regrade with a solution that no longer runs costs nobody a mark', async () => {
  const { course, exercise, ann, change, regrade, solvers } = await newClass()
  await check(ann, exercise, rightAnswer)
  await change({ solution: atLeast })
  await course.template.ok('alter table books drop column year')
  expect(await failure(regrade())).toMatchObject({ code: 'exercise_broken' })
  expect(await solvers()).toEqual(['Ann'])
})

test('a long regrade goes in rounds, and only the latest attempts and the first right one are kept', async () => {
  const { course, exercise, ann, change, regrade } = await newClass()
  await check(ann, exercise, rightAnswer)
  for (let n = 0; n < limits.attempts + 2; n++) await check(ann, exercise, `select ${n}, 0`)
  const { attempts } = await course.get('/attempts')
  expect(attempts).toHaveLength(limits.attempts + 1)
  expect(attempts.slice(0, 2)).toMatchObject([{ correct: true }, { input: 'select 2, 0' }])
  await change({ solution: atLeast })
  const rounds = [await jsonOf(regrade())]
  while (rounds.at(-1).remaining > 0) rounds.push(await jsonOf(regrade()))
  expect(rounds.length).toBeGreaterThan(1)
  expect(rounds.reduce((sum, { regraded }) => sum + regraded, 0)).toBe(limits.attempts + 1)
})

test('a very long answer is judged whole and stored in part, and a regrade leaves it alone', async () => {
  const { course, exercise, ann, change, regrade, solvers } = await newClass()
  await check(ann, exercise, `/* ${'x'.repeat(limits.solutionLength)} */ ${rightAnswer}`)
  expect((await course.get('/attempts')).attempts).toMatchObject([{ correct: true, shortened: true }])
  await change({ solution: rightAnswer })
  await regrade()
  expect(await solvers()).toEqual(['Ann'])
})

test('a removed student’s project, attempts and errors go, and the name is free', async () => {
  const { course, exercise, ann, bo } = await newClass()
  await check(ann, exercise, atLeast)
  await check(bo, exercise, rightAnswer)
  const remove = ({ id }) => course.request(`/students/${id}`, { method: 'DELETE' })
  expect((await remove(ann)).status).toBe(204)
  expect((await failure(ann.request(''))).status).toBe(404)
  expect((await course.get('/attempts')).attempts).toMatchObject([{ projectId: bo.id }])
  expect((await course.get('/errors')).errors).toEqual([])
  for (const project of [ann, course.template]) expect((await failure(remove(project))).code).toBe('unknown_student')
  await course.join('Ann')
  expect(await course.grades()).toEqual(['Student,Modern books,Total', 'Ann,0,0', 'Bo,1,1'])

  await course.request(`/exercises/${exercise}`, { method: 'DELETE' })
  expect(await withStorage(course, ({ sql }) => sql.exec('select * from attempts').toArray())).toEqual([])
})
