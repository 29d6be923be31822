import { strToU8, zipSync } from 'fflate'
import { expect, test } from 'vitest'
import { limits } from '../../src/engine/model/limits'
import { series } from '../query/cases'
import { newProject } from '../support/project'

async function projectWith(setup = '') {
  const project = await newProject()
  await project.ok(`create table t (n int primary key); insert into t values (1); ${setup}`)
  return project
}

async function expectRefusal(project, attempt, code, named) {
  const before = await project.info()
  const { error, text } = (await attempt()).results.at(-1)
  expect(error?.code, text.slice(0, 500)).toMatch(code)
  expect(`${error.message} ${error.hint} ${error.detail}`).toMatch(named)
  expect(await project.info()).toEqual(before)
}

const nest = (depth, open, core, close = '') => open.repeat(depth) + core + close.repeat(depth)
const nestings = {
  brackets: (depth) => `select ${nest(depth, '(', '1', ')')}`,
  'scalar subqueries': (depth) => `select ${nest(depth, '(select ', '1', ')')}`,
  'subqueries in FROM': (depth) => nest(depth, 'select * from (', 'select 1', ') q'),
  'subqueries in IN': (depth) => nest(depth, 'select n from t where n in (', '1', ')'),
  'WITH in WITH': (depth) => nest(depth, 'with w as (', 'select 1', ') select * from w'),
  'WITH after WITH': (depth) =>
    `with w0 as (select 1), ${series(depth, (n) => `w${n} as (select * from w${n - 1})`, ', ')} select * from w${depth}`,
  CASE: (depth) => `select ${nest(depth, 'case when true then ', '1', ' end')}`,
  calls: (depth) => `select ${nest(depth, 'abs(', '1', ')')}`,
  casts: (depth) => `select 1${'::text::int'.repeat(depth / 2)}`,
  NOT: (depth) => `select 1 where ${nest(depth, 'not ', 'true')}`,
  signs: (depth) => `select ${nest(depth, '- ', 'n')} from t`,
  products: (depth) => `select n${' * n'.repeat(depth)} from t`,
  joins: (depth) => `select 1 from t t0 ${series(depth, (n) => `join t t${n} using (n)`, ' ')}`,
  'bracketed joins': (depth) =>
    `select 1 from ${'('.repeat(depth)}t t0 ${series(depth, (n) => `join t t${n} using (n))`, ' ')}`,
  'a simple condition': (depth) => `show data t where ${nest(depth, 'not (', 'n = 1', ')')}`,
}

test.each(Object.keys(nestings))('nesting of %s is answered, or refused by name, at any depth', async (kind) => {
  const project = await projectWith()
  expect(await project.rows(nestings[kind](4))).toBe('1')
  for (const depth of [30, 48, 98, 400, 5000]) {
    const { results } = await project.sql(nestings[kind](depth))
    const [{ rows, error }] = results
    if (rows) expect(rows.values).toEqual([['1']])
    else expect(`${depth}: ${error.code}: ${error.message}`).toMatch(/too_(deep|many|large|expensive).*(nest|\d)/)
  }
})

test.each([
  ['a check', (deep) => `alter table t add check (${deep})`],
  ['a view', (deep) => `create view v as select ${deep}`],
  ['an update', (deep) => `update t set n = 2 where ${deep}`],
])('%s that is nested too deeply is refused', async (_kind, command) => {
  const project = await projectWith()
  const input = command(nest(limits.nestingDepth + 1, 'not (', 'true', ')'))
  await expectRefusal(project, () => project.sql(input), /too_deep/, /100/)
})

test('views on views stop at a limit, and every view that was accepted can be read', async () => {
  const project = await projectWith('create view v0 as select n from t')
  const view = (n) => `create view v${n} as select n from v${n - 1}`
  const { results } = await project.sql(series(limits.views, view, ';'))
  await expectRefusal(project, () => project.sql(view(results.length)), /too_(deep|many)/, /nest|\d/)
  expect(await project.rows(`select n from v${results.length - 1}`)).toBe('1')
})

test('no way of making a table passes the limit on tables', async () => {
  const project = await projectWith()
  const tables = series(limits.tables - 1, (n) => `create table t${n} (n int primary key);`, '\n')
  expect((await project.import('tables.sql', tables)).ok).toBe(true)
  for (const attempt of [
    () => project.sql('create table more (n int)'),
    () => project.sql('create table more as select * from t'),
    () => project.simple('create m:n relationship from t1 to t2'),
    () => project.import('more.csv', 'n\n1\n'),
    () => project.import('more.sql', 'create table more (n int);'),
  ]) {
    await expectRefusal(project, attempt, 'too_many_tables', /200/)
  }
})

test('no way of making a column passes the limit on columns', async () => {
  const columns = (count, rest = '') => series(count, (n) => `c${n}${rest}`, ',')
  const project = await projectWith(`create table wide (${columns(100, ' int')})`)
  for (const attempt of [
    () => project.sql(`create table wider (${columns(101, ' int')})`),
    () => project.sql('create table wider as select * from wide, t'),
    () => project.sql('create view wider as select * from wide, t'),
    () => project.simple('add 1:n relationship from t.n to wide.t_n --create-fk'),
    () => project.import('wider.csv', `${columns(101)}\n${columns(101)}\n`),
    () => project.import('wider.sql', `create table wider (${columns(101, ' int')});`),
  ]) {
    await expectRefusal(project, attempt, 'too_many_columns', /100/)
  }
})

test('a small zip that unpacks past the limit is refused', async () => {
  const project = await projectWith()
  const half = new Uint8Array(limits.importBytes / 2 + 1)
  const yaml = strToU8((await project.files())['project.yaml'])
  const zip = zipSync({ 'project.yaml': yaml, 'data/t.csv': half, 'data/u.csv': half }, { level: 1 })
  await expectRefusal(project, () => project.import('small.zip', zip), 'import_too_large', /20 MB/)
})

test('a full project refuses to grow, and can still be read and made smaller', async () => {
  const fill = (from) =>
    `insert into big select ${from} + value, zeroblob(1000000) from generate_series(1, 30) as s(value)`
  const project = await projectWith(`create table big (n int primary key, body blob); ${fill(0)}`)
  for (const input of [fill(100), 'create table twin as select * from big']) {
    await expectRefusal(project, () => project.sql(input), 'project_too_large', /50 MB/)
  }
  expect(await project.rows('select count(*) from big')).toBe('30')
  await project.ok('drop table big')
})

test('rows past the limits of an answer are left out, and it says so', async () => {
  const project = await projectWith()
  const rowsOf = async (input, maxRows) => (await project.run(input, 'advanced', maxRows)).results.at(-1)
  const many = 'select value from generate_series(1, 10001) as s(value)'
  for (const [maxRows, shown] of [
    [undefined, limits.defaultRows],
    [limits.maxRows, limits.maxRows],
  ]) {
    const { rows, text } = await rowsOf(many, maxRows)
    expect([rows.values.length, rows.truncated]).toEqual([shown, true])
    expect(text.slice(-300)).toMatch(/truncated.*1,000 rows/)
  }
  const { rows, text } = await rowsOf('select hex(zeroblob(250000)) from generate_series(1, 20) as s(value)')
  expect(rows.truncated).toBe(true)
  expect(rows.values.join('').length).toBeLessThanOrEqual(limits.answerBytes)
  expect(text.slice(-300)).toContain('4 MB')
})

test.each([
  ['one very wide row', `select ${series(20, () => 'zeroblob(1000000)', ',')}`],
  ['text that must be escaped', "select replace(hex(zeroblob(500000)), '0', char(1))"],
  ['RETURNING', `update t set n = 2 returning ${series(20, () => 'zeroblob(1000000)', ',')}`],
])('%s cannot carry an answer past its limit', async (_kind, input) => {
  const [{ rows, text }] = (await (await projectWith()).ok(input)).results
  expect(rows).toMatchObject({ values: [], truncated: true })
  expect(text).toContain('4 MB')
})

test('an input stops where its answer is full, and the commands before that stay done', async () => {
  const project = await projectWith()
  const { results } = await project.sql(`insert into t values (2); ${'help;'.repeat(30_000)} insert into t values (3)`)
  expect(results.at(-1).error).toMatchObject({ code: 'answer_too_large', message: expect.stringContaining('14 MB') })
  expect(await project.rows('select n from t')).toBe('1 ; 2')
})
