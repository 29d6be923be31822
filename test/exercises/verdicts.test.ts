import { expect, onTestFinished, test, vi } from 'vitest'
import { newCourse } from '../support/course'
import { withStorage } from '../support/objects'
import { jsonOf } from '../support/project'
import { college } from './college'
import { expectVerdicts, newExercise } from './exercise'

test('a near miss is shown the least data on which it is wrong, and the same every time', async () => {
  const { check } = await newExercise(college, 'select name as secret from depts where budget > 500')
  const verdict = await check('select name from depts where budget >= 500')
  expect(verdict).toMatchObject({ correct: false, rightOnTemplate: true, difference: 'extra-rows', warnings: [] })
  const [code, name] = verdict.counterexample.tables[0].values[0]
  expect(verdict.counterexample).toMatchObject({
    tables: [{ name: 'depts', values: [[code, name, '500.00']] }],
    expected: { values: [] },
    actual: { values: [[name]] },
  })
  expect(verdict.feedback).toMatch(/With just this row.*500\.00.*the right result is no rows.*and yours is/s)
  expect(JSON.stringify(verdict)).not.toContain('secret')
  expect(await check('select name from depts where budget >= 500')).toEqual(verdict)
})

test('the kind of difference is named', () =>
  expectVerdicts(college, {
    solution: 'select dept, credits from modules order by id',
    wrong: {
      'select dept from modules order by id': 'column-count',
      'select dept, credits from modules order by id desc': 'order',
      'select dept, credits from modules': 'open-order',
      'select dept, credits from modules, depts order by id': 'repeats',
      'select dept, credits + 1 from modules order by id': 'column-values',
      'select dept, credits from depts left join modules on dept = code order by id': 'null-rows',
      'select dept, credits from modules where id < 9 order by id': 'missing-rows',
      'select title, id from modules': 'rows',
      'select dept, credit from modules': 'error',
      'delete from modules': 'wrong-kind',
    },
  }))

test('a side that reads no table is judged like any other', async () => {
  await expectVerdicts(college, { solution: 'select count(*) from depts', wrong: { 'select 3': 'column-values' } })
  await expectVerdicts(college, {
    solution: 'select 6 * 7',
    right: ['select 42', 'select 42 + 0 * count(*) from depts'],
    wrong: { 'select 42 from depts limit 1': 'missing-rows' },
  })
})

test('a text column that holds only dates is tried with dates', () =>
  expectVerdicts("create table log (day text); insert into log values ('2023-05-06'), ('2024-07-08')", {
    solution: "select day from log where strftime('%Y', day) = '2024'",
    right: [
      "select day from log where day like '2024%'",
      "select day from log where day between '2024-01-01' and '2024-12-31'",
    ],
    wrong: { "select day from log where day > '2024-01-01' and day < '2025-01-01'": 'missing-rows' },
  }))

test('the columns of a wide result may come in any order', () => {
  const names = Array.from({ length: 30 }, (_, at) => `c${at}`)
  return expectVerdicts(`create table wide (${names.map((name) => `${name} int`)}); seed wide 50`, {
    solution: 'select * from wide',
    right: [`select ${names.toReversed()} from wide`],
  })
})

test("an answer's own warnings come with its verdict", async () => {
  const { check, student } = await newExercise(college, 'select name from people where tutor is null')
  const input = 'select name from people where tutor = null'
  const { warnings } = (await student.ok(input)).results[0]
  expect(warnings).toHaveLength(1)
  expect((await check(input)).warnings).toEqual(warnings)
})

test('the lenient judge trusts the template, but not a result that is typed out', () =>
  expectVerdicts(
    college,
    {
      solution: 'select name from people where height > 1.8',
      right: ['select distinct name from people where height >= 1.8'],
      wrong: {
        "select 'Bo' union select 'Ed'": 'rows',
        'select name from people where id in (2, 5)': 'rows',
        'select name from people': 'extra-rows',
      },
    },
    { judge: 'template' },
  ))

test.each([
  ['select name from people where height > 1.8', 'select name from people where height >= 1.8'],
  ['update people set active = false where height > 1.8', 'update people set active = false where height >= 1.8'],
  [
    'create view v as select name from people where height > 1.8',
    'create view v as select name from people where height >= 1.8',
  ],
])('hidden data catches an answer, and stays hidden: %s', async (solution, answer) => {
  const datasets = ["insert into people (name, height) values ('Hidden Hal', 1.8)"]
  const { check, student } = await newExercise(college, solution, { judge: 'template', datasets })
  const verdict = await check(answer)
  expect(verdict).toMatchObject({ correct: false, rightOnTemplate: true, difference: 'hidden-data' })
  expect(JSON.stringify([verdict, await jsonOf(student.request('/exercises'))])).not.toContain('Hal')
  expect((await check(solution)).correct).toBe(true)
})

test('judging a query writes no rows, even with hidden data once that has been read', async () => {
  const datasets = ['seed people 20']
  const { check, template } = await newExercise(college, 'select name from people join takes on person = id', {
    datasets,
  })
  const answer = 'select name from takes, people where id = person'
  await check(answer)
  const exec = await withStorage(template, ({ sql }) => vi.spyOn(sql, 'exec'))
  onTestFinished(() => exec.mockRestore())
  expect((await check(answer)).correct).toBe(true)
  expect((await check(answer.replace('select', 'select distinct'))).correct).toBe(false)
  const written = await withStorage(template, () => exec.mock.results.map(({ value }) => value.rowsWritten))
  expect(written.length).toBeGreaterThan(100)
  expect(new Set(written)).toEqual(new Set([0]))
})

test('a runaway answer is refused as running it is, before the solution is run', async () => {
  const setup = 'create table t (id serial primary key, n int); seed t 2000'
  const { check, student, template } = await newExercise(setup, 'select n + 98765 from t')
  const input = 'select count(*) from t a, t b, t c'
  const exec = await withStorage(template, ({ sql }) => vi.spyOn(sql, 'exec'))
  onTestFinished(() => exec.mockRestore())
  expect((await check(input)).error).toEqual((await student.fails(input)).error)
  expect(exec.mock.calls.join()).not.toContain('98765')
})

test('saving tells the kind and the expected result, and warns of a weak solution', async () => {
  const course = await newCourse(college)
  const save = (solution: string) =>
    jsonOf(course.request('/exercises', { json: { title: 'T', prompt: '', solution } }))
  const codesOf = async (solution: string) => (await save(solution)).warnings.map(({ code }) => code)
  expect(await save('select count(*) from depts')).toMatchObject({
    kind: 'query',
    warnings: [],
    expected: { rows: { values: [['3']] } },
  })
  expect(await save('delete from visits where person = 2')).toMatchObject({
    kind: 'change',
    warnings: [],
    expected: { summaries: [expect.stringContaining('2 rows')] },
  })
  expect(await save('create table t with pk id(int)')).toMatchObject({ kind: 'schema', warnings: [] })
  expect(await codesOf('select title from modules order by credits')).toEqual([])
  for (const solution of ['select name from depts where budget < 0', 'delete from visits where person = 9'])
    expect(await codesOf(solution), solution).toEqual(['no_rows'])
  for (const solution of [
    'select title from modules order by credits limit 1',
    'select title from modules limit 2',
    'select title, row_number() over (order by credits) from modules',
    "select string_agg(title, ',') from modules",
  ])
    expect(await codesOf(solution), solution).toEqual(['no_single_answer'])
})

test('a teacher can try a solution and an answer without saving either', async () => {
  const course = await newCourse(college)
  const json = { solution: 'select distinct room from visits', input: 'select room from visits' }
  expect(await jsonOf(course.request('/exercises/preview', { json }))).toMatchObject({
    kind: 'query',
    verdict: { difference: 'repeats' },
  })
  expect((await course.get('/exercises')).exercises).toEqual([])
})

test('an exercise keeps its fields, a change leaves the others and the marks, and students get only what is theirs', async () => {
  const open = { unit: 'week-1', points: 2.5, hints: ['Look at `room`.'], starter: 'select ' }
  const closed = { judge: 'template', datasets: ['delete from visits where person = 1'] }
  const { course, id, check, student } = await newExercise(college, 'select room from visits', { ...open, ...closed })
  await check('select room from visits')
  const json = { solution: 'delete from visits' }
  expect(await jsonOf(course.request(`/exercises/${id}`, { method: 'PATCH', json }))).toMatchObject({
    id,
    kind: 'change',
  })
  expect((await course.get('/exercises')).exercises).toMatchObject([
    { ...open, ...closed, ...json, kind: 'change', solvedBy: 1 },
  ])
  expect((await jsonOf(student.request('/exercises'))).exercises).toEqual([
    {
      id,
      title: expect.any(String),
      prompt: expect.any(String),
      kind: 'change',
      ...open,
      standing: 'solved',
      earned: 2.5,
      attempts: 1,
      solved: true,
    },
  ])
})

test.each([
  [{ judge: 'strict' }, 400, '"judge" must be'],
  [{ points: -1 }, 400, '"points" must be'],
  [{ hints: 'one' }, 400, '"hints" must be a list'],
  [{ datasets: ['drop table visits'] }, 422, "Hidden data set 1 can't be used. It can only change rows."],
  [{ datasets: ['seed depts 1', "insert into depts (code, name) values ('CS', 'x')"] }, 422, 'Hidden data set 2'],
  [{ solution: 'select 1; select 2' }, 422, 'A solution is one query'],
  [{ solution: 'select random()' }, 422, 'a different result each time'],
  [{ solution: 'update people set height = rand()' }, 422, 'a different result each time'],
])('an exercise with %j is refused', async (fields, status, words) => {
  const course = await newCourse(college)
  const response = await course.request('/exercises', {
    json: { title: 'T', prompt: '', solution: 'select 1', ...fields },
  })
  expect([response.status, (await response.json()).error.message]).toEqual([status, expect.stringContaining(words)])
})
