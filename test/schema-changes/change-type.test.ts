import { expect, test } from 'vitest'
import { newProject } from '../support/project'

async function projectWith(sql) {
  const project = await newProject()
  await project.ok(sql)
  return project
}

const headersOf = ({ error }) => error.detail.columns.map(({ name }) => name)

test('a report has one column for each part of the key, or the first other columns when there is none', async () => {
  const project =
    await projectWith(`create table K (a int, b int, x text, primary key (a, b)); insert into K values (1, 2, 'two\nlines');
    create table N (x text, a int, b int, c int, d int); insert into N values ('no', 1, 2, 3, 4)`)
  const keyed = await project.fails('change column K: x (int)')
  expect(headersOf(keyed)).toEqual(['a (PK)', 'b (PK)', 'Value', 'Reason'])
  expect(keyed.text).toContain('two↵lines')
  expect(headersOf(await project.fails('change column N: x (int)'))).toEqual(['a', 'b', 'c', 'Value', 'Reason'])
})

test('a report stops at 100 rows', async () => {
  const project = await projectWith(`create table T (id serial primary key, x real);
    insert into T (x) with r(n) as (select 1 union all select n + 1 from r where n < 101) select n + 0.5 from r`)
  const { error, text } = await project.fails('change column T: x (int)')
  expect(error.detail.values).toHaveLength(100)
  expect(text).toMatch(/│ … and 1 more +│\n└/)
})

test.each([
  ['a key', 'create table T (x real primary key, a int, b int)', '3.14, 3.7'],
  ['a compound key', 'create table T (x real unique, a int, b int, primary key (a, b))', '(1,2), (1,3)'],
  ['a compound unique', 'create table T (x real, a int, b int primary key, unique (a, x))', '2, 3'],
  ['a unique index', 'create table T (x real, a int, b int primary key); create unique index on T (x)', '2, 3'],
])('values that would collide in %s refuse, whatever the flag', async (_, definition, sourceRows) => {
  const project = await projectWith(`${definition}; insert into T values (3.14, 1, 2), (3.7, 1, 3), (9.5, 1, 4)`)
  for (const input of [
    'change column T: x (int)',
    'change column T: x (int) --force-conversion',
    'alter table T alter x type int',
  ]) {
    const { error } = await project.fails(input)
    expect(error.message).toContain('1 collision(s) would violate uniqueness')
    expect(error.detail.values).toEqual([['3', sourceRows, '3.14, 3.7']])
  }
})

test('text that differs only in spelling collides as a decimal, and duplicates collide as a serial', async () => {
  const project = await projectWith(
    "create table T (x text unique, n int); insert into T values ('1.5', 1), ('1.50', 1)",
  )
  expect((await project.fails('change column T: x (decimal)')).error.code).toBe('conversion_collision')
  expect((await project.fails('change column T: n (serial)')).error.code).toBe('conversion_collision')
})

test('--on-incompatible stores its value, which must itself fit the column', async () => {
  const project = await projectWith(
    "create table T (id serial primary key, x text not null); insert into T (x) values ('7'), ('a'), ('2.5')",
  )
  await project.fails("change column T: x (int) --on-incompatible 'z' --force-conversion")
  await project.fails('change column T: x (int) --on-incompatible null --force-conversion')
  const { error } = await project.fails('change column T: x (int) --on-incompatible -1')
  expect((await project.ok(error.suggestions[0])).text).toContain('1 incompatible cell(s) were replaced by -1')
  expect(await project.rows('select x from T')).toBe('7 ; -1 ; 2')
})

test('--on-incompatible can not take a key away from its children', async () => {
  const project = await projectWith(`create table P (k text primary key); create table C (k text references P);
    insert into P values ('bad'); insert into C values ('bad')`)
  expect((await project.fails('change column P: k (shortid) --on-incompatible null')).error.code).toBe(
    'foreign_key_violation',
  )
})

test.each([
  ['text', "'12'", 'int', '12'],
  ['real', '2.0', 'int', '2'],
  ['bool', 'true', 'text', '1'],
  ['text', "'2024-01-01 10:00'", 'datetime', '2024-01-01T10:00:00'],
  ['real', '2.5', 'int', undefined],
  ['text', "'true'", 'bool', undefined],
  ['int', '2', 'bool', undefined],
  ['text', "'soon'", 'date', undefined],
])('--dont-convert hands %s %s to the database as %s', async (from, literal, to, stored) => {
  const project = await projectWith(
    `create table T (id serial primary key, x ${from}); insert into T (x) values (${literal})`,
  )
  const before = await project.files()
  const { ok, text } = await project.simple(`change column T: x (${to}) --dont-convert`)
  expect(text).not.toMatch(/client-side|sqlite|strict/i)
  expect(ok).toBe(stored !== undefined)
  if (ok) expect(await project.rows('select x from T')).toBe(stored)
  if (ok) await project.ok('undo')
  expect(await project.files()).toEqual(before)
})

test('notes stand between the [ok] line and the structure, and only when a cell changed', async () => {
  const project = await projectWith(
    'create table T (id serial primary key, n int, d decimal, e int); insert into T (n, d) values (5, 1.50)',
  )
  const [summary, note, next] = (await project.ok('change column T: n (text)', 'simple')).text.split('\n')
  expect([summary.slice(0, 4), next]).toEqual(['[ok]', 'T:'])
  expect(note).toBe(
    '[client-side] 1 row(s) were transformed before being stored. In raw SQL this would need an explicit CAST or application-level code.',
  )
  for (const change of ['d (text)', 'e (real)', 'id (int)'])
    expect((await project.ok(`change column T: ${change}`)).text).not.toContain('[client-side]')
})

test('the default is converted too, or the refusal names it', async () => {
  const project =
    await projectWith(`create table T (a text default '7', b text default 'x', c real default 2.5, d int default 1,
    e datetime default now())`)
  await project.ok('change column T: a (int); change column T: e (text)')
  expect((await project.fails('change column T: b (int)')).text).toContain('drop constraint default from T.b')
  expect((await project.fails('change column T: c (int)')).error.code).toBe('conversion_default')
  expect((await project.fails('change column T: d (serial)')).error.code).toBe('conversion_default')
  await project.ok('change column T: c (int) --force-conversion; change column T: d (bool)')
  expect(await project.rows('insert into T default values returning a, c, d')).toBe('7 | 2 | true')
})

test('a check that would stop holding refuses, and is named', async () => {
  const project = await projectWith(
    'create table T (x real, constraint positive check (x > 0)); insert into T values (0.5)',
  )
  const { error } = await project.fails('alter table T alter column x set data type int')
  expect(error.message).toContain('positive')
  await project.ok(`${error.suggestions[0]}; alter table T alter column x set data type int`)
})

test('a parent may change between serial and int, or shortid and text, and keeps its cascading children', async () => {
  const project = await projectWith(`create table P (id serial primary key, code shortid, n int);
    create table C (p int references P on delete cascade, code text references P (code) on delete cascade);
    insert into P (n) values (1); insert into C select id, code from P`)
  await project.ok(
    ['id (int)', 'id (serial)', 'code (text)', 'code (shortid)', 'n (text)']
      .map((to) => `change column P: ${to}`)
      .join(';'),
  )
  for (const change of ['P: id (real)', 'C: p (serial)']) {
    expect((await project.fails(`change column ${change}`)).error.suggestions).toEqual([
      'drop relationship P_id_to_C_p',
    ])
  }
  await project.fails('change column P: n (date)')
  expect(await project.rows('select count(*) from C')).toBe('1')
  await project.fails('insert into C (p) values (9)')
  expect(await project.rows('delete from P where id = 1; select count(*) from C')).toBe('0')
})

test('a pair with no conversion suggests the way round, which works', async () => {
  const project = await projectWith("create table T (a text, d date); insert into T values ('4', '2024-01-01')")
  await project.ok((await project.fails('change column T: a (serial)')).error.suggestions.join(';'))
  expect((await project.fails('change column T: d (datetime)')).error.hint).toContain('Go through text')
})

test('the SQL form has no flags and no USING', async () => {
  const project = await projectWith('create table T (x real)')
  expect((await project.fails('alter table T alter x type int using x::int')).error.code).toBe('not_supported')
})
