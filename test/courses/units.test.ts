import { expect, test } from 'vitest'
import { check, inHours, newCourse, rightAnswer } from '../support/course'
import { failure } from '../support/failure'
import { jsonOf } from '../support/project'

const coursework = (project, init = {}) => jsonOf(project.request('/exercises', init))
const idsOf = (list) => list.map(({ id }) => id)
const remove = { method: 'DELETE' }

test('a student sees the open units with their texts, dates and points, and no others', async () => {
  const course = await newCourse()
  const unit = await course.addUnit({ text: '# Filters', opens: '2020-03-01T09:00+01:00', due: inHours(1) })
  const draft = await course.addUnit({ draft: true })
  const [shown, hidden] = [await course.addExercise({ unit, points: 2.5 }), await course.addExercise({ unit: draft })]
  const ann = await course.join('Ann')
  await check(ann, shown, rightAnswer)
  expect(await coursework(ann)).toMatchObject({
    points: 2.5,
    earned: 2.5,
    units: [{ id: unit, text: '# Filters', opens: '2020-03-01T08:00:00.000Z', points: 2.5, earned: 2.5 }],
    exercises: [{ id: shown, solved: true, standing: 'solved', attempts: 1 }],
  })
  expect((await failure(check(ann, hidden, rightAnswer))).code).toBe('unknown_exercise')
  expect(await jsonOf(check(course.template, hidden, rightAnswer, { key: course.teacherKey }))).toMatchObject({
    correct: true,
  })
  await course.patch(`/units/${draft}`, { draft: false })
  expect(idsOf((await coursework(ann)).exercises)).toEqual([shown, hidden])
})

test('a right answer earns all, the late credit or nothing, by when it came', async () => {
  const course = await newCourse()
  const ann = await course.join('Ann')
  const terms = { A: { due: inHours(1) }, B: { due: inHours(-1) }, C: { due: inHours(-2), closes: inHours(-1) } }
  for (const [title, dates] of Object.entries(terms)) {
    const unit = await course.addUnit({ title: `=${title}`, lateCredit: 0.1, ...dates })
    const exercise = await course.addExercise({ title, unit, points: 3 })
    expect(await jsonOf(check(ann, exercise, rightAnswer))).toMatchObject({ correct: true })
  }
  await check(ann, await course.addExercise({ title: 'D' }), 'select 1')
  expect((await course.get('/grid')).students).toMatchObject([
    { earned: 3.3, standings: ['tried', 'solved', 'late', 'too-late'] },
  ])
  expect(await course.grades()).toEqual(['Student,D,A,B,C,Total', 'Ann,0,1,0.1,0,1.1'])
  expect(await course.grades('?by=unit')).toEqual(["Student,No unit,'=A,'=B,'=C,Total", 'Ann,0,3,0.3,0,3.3'])
  expect((await failure(course.request('/grades?by=week'))).status).toBe(400)
})

test('an answer that was in time stays so when it is given again late', async () => {
  const course = await newCourse()
  const unit = await course.addUnit({ lateCredit: 0 })
  const [exercise, ann] = [await course.addExercise({ unit }), await course.join('Ann')]
  await check(ann, exercise, rightAnswer)
  await course.patch(`/units/${unit}`, { due: inHours(0) })
  await scheduler.wait(5)
  for (const input of ['select 1', rightAnswer]) await check(ann, exercise, input)
  expect((await coursework(ann)).exercises).toMatchObject([{ standing: 'solved', earned: 1, attempts: 3 }])
})

test('an extension is one student’s, covers earlier answers, and can be taken back', async () => {
  const course = await newCourse()
  const exercise = await course.addExercise({ unit: 'constructor' })
  await course.patch('/units/constructor', { due: inHours(-2), closes: inHours(-1) })
  const [ann, bo] = [await course.join('Ann'), await course.join('Bo')]
  for (const student of [ann, bo]) await check(student, exercise, rightAnswer)
  const path = `/students/${ann.id}/extensions/constructor`
  for (const json of [{}, { due: inHours(-3) }, { due: inHours(2), closes: inHours(1) }])
    expect((await failure(course.request(path, { json }))).status).toBe(400)
  const due = inHours(1)
  await jsonOf(course.request(path, { json: { due } }))
  expect(await coursework(ann)).toMatchObject({ earned: 1, units: [{ due, closes: due, extended: true }] })
  expect(await coursework(bo)).toMatchObject({ earned: 0, units: [{ extended: false }] })
  await course.request(path, remove)
  expect((await coursework(ann)).earned).toBe(0)

  await course.request(path, { json: { due } })
  await course.request('/units/constructor', remove)
  expect(await course.students()).toMatchObject([{ extensions: {}, earned: 1 }, { earned: 1 }])
  expect((await course.students())[0].extensions).toEqual({})
})

test('units and exercises keep the order that they are given', async () => {
  const course = await newCourse()
  const [first, second] = [await course.addUnit(), await course.addUnit()]
  const [a, b, c, d] = [
    await course.addExercise({ unit: first }),
    await course.addExercise({ unit: second }),
    await course.addExercise({ unit: first }),
    await course.addExercise({ unit: first }),
  ]
  expect((await course.request('/order', { json: { units: [second, first], exercises: [d, a] } })).status).toBe(204)
  for (const json of [{ units: [first, second], exercises: ['gone'] }, { units: [first, first] }])
    expect((await course.request('/order', { json })).ok).toBe(false)
  expect(idsOf((await course.get('/units')).units)).toEqual([second, first])
  expect(idsOf((await coursework(await course.join('Ann'))).exercises)).toEqual([b, d, c, a])
})

test('an exercise names its unit by id or title, and any other label starts a unit', async () => {
  const course = await newCourse()
  const id = await course.addUnit({ title: 'Joins' })
  for (const unit of [id, 'Joins', 'week 2/3', 'week 2/3']) await course.addExercise({ unit })
  expect((await course.get('/exercises')).exercises.map(({ unit }) => unit)).toEqual([id, id, 'week 2/3', 'week 2/3'])
  await jsonOf(course.patch(`/units/${encodeURIComponent('week 2/3')}`, { title: 'Groups' }))
  expect((await course.get('/units')).units).toMatchObject([{ title: 'Joins' }, { title: 'Groups' }])
})

test('deleting a unit keeps its exercises, and is refused where it would reveal them', async () => {
  const course = await newCourse()
  const unit = await course.addUnit({ draft: true })
  await course.addExercise({ unit })
  expect((await failure(course.request(`/units/${unit}`, remove))).code).toBe('unit_in_use')
  await course.patch(`/units/${unit}`, { draft: false })
  expect((await course.request(`/units/${unit}`, remove)).status).toBe(204)
  expect((await course.get('/exercises')).exercises).toMatchObject([{ unit: null }])
  expect((await failure(course.request(`/units/${unit}`, remove))).code).toBe('unknown_unit')
})

test.each([
  [{ title: ' ' }, /"title"/],
  [{ due: 'tomorrow' }, /"due" must be a time/],
  [{ due: '2027-03-01T17:00' }, /with its zone/],
  [{ due: '2027-02-30T17:00Z' }, /not a time that exists/],
  [{ closes: '2027-02-01T25:00Z' }, /not a time that exists/],
  [{ closes: '9999-12-31T23:00-05:00' }, /not a time that exists/],
  [{ lateCredit: 50 }, /from 0 to 1/],
  [{ draft: 'yes' }, /true or false/],
  [{ opens: '2027-03-02T00:00Z', closes: '2027-03-01T00:00Z' }, /out of order/],
])('a unit can’t have %j', async (fields, message) => {
  const course = await newCourse('')
  const refusal = { status: 400, message: expect.stringMatching(message) }
  expect(await failure(course.request('/units', { json: { title: 'A', ...fields } }))).toMatchObject(refusal)
  expect(await failure(course.patch(`/units/${await course.addUnit()}`, fields))).toMatchObject(refusal)
})

test('a repeated request adds one unit', async () => {
  const course = await newCourse('')
  for (const _ of [1, 2]) await course.request('/units', { json: { title: 'A' }, headers: { 'idempotency-key': 'a' } })
  expect((await course.get('/units')).units).toHaveLength(1)
})
