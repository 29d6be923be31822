import { expect, test, vi } from 'vitest'
import { newProject } from '../support/project'

test('serial and shortid fill themselves on every path, and explicit values move the count on', async () => {
  const project = await newProject()
  await project.ok(`create table T (k text primary key, n serial, s shortid);
    insert into T (k) values ('a'), ('b');
    insert into T values ('c', 100, null), ('d', null, default);
    insert into T (k) select k || '2' from T where n < 3 order by k`)
  await project.import('more.sql', "insert into T (k) values ('e');")
  expect(await project.rows('select n from T order by n')).toBe('1 ; 2 ; 100 ; 101 ; 102 ; 103 ; 104')
  expect(await project.rows("select count(distinct s) from T where length(s) = 10 and s not glob '*[0OIl]*'")).toBe('7')
})

test('a gap is never filled, but the largest value comes free when its row goes', async () => {
  const project = await newProject()
  await project.ok(
    'create table T (n serial, x int); insert into T (x) values (0), (0), (0); delete from T where n <> 2',
  )
  expect(await project.rows('insert into T (x) values (0) returning n')).toBe('3')
})

test('a serial that has reached the largest int says so', async () => {
  const project = await newProject()
  await project.ok('create table T (id serial primary key); insert into T values (9223372036854775807)')
  expect((await project.fails('insert into T default values')).error.code).toBe('serial_exhausted')
})

test('adding one fills the rows in order, with a note only when there are rows', async () => {
  const project = await newProject()
  await project.ok('create table T (k text primary key)')
  expect((await project.ok('add column T: e (serial)\ndrop column T: e', 'simple')).text).not.toContain('[client-side]')
  const { text } = await project.ok("insert into T values ('z'), ('a'); alter table T add n serial, add s shortid")
  expect(text).toContain('[client-side] 2 row(s) given auto-generated serial values 1..2.')
  expect(text).toContain('[client-side] 2 row(s) given auto-generated shortid values.')
  expect(await project.rows('select k, length(s) from T order by n')).toBe('z | 10 ; a | 10')
})

test('converting fills the nulls, and the uniqueness stays after converting back and rebuilding', async () => {
  const project = await newProject()
  await project.ok(
    "create table T (id serial primary key, n int, s text); insert into T (n, s) values (null, 'abcdefghij'), (5, null)",
  )
  const { text } = await project.ok('change column T: n (serial); change column T: s (shortid)')
  expect(text).toContain('1 null cell(s) given auto-generated serial values')
  expect(text).toContain('1 null cell(s) given auto-generated shortid values')
  expect(await project.rows('select n, length(s) from T')).toBe('6 | 10 ; 5 | 10')
  await project.ok('change column T: n (int); change column T: s (text); rebuild')
  await project.fails('insert into T (n) values (5)')
  await project.fails("insert into T (s) values ('abcdefghij')")
  expect(await project.rows('insert into T default values returning n, s')).toBe('NULL | NULL')
})

test.each([
  'create table U (n serial default 1)',
  "add column T: s (shortid) default 'abcdefghij'",
  'add column T: m (serial) check (m > 0)',
  'add constraint default 1 to T.n',
  'drop constraint unique from T.n',
  'drop constraint not null from T.n',
  'update T set n = null where true',
])('%s is refused', async (input) => {
  const project = await newProject()
  await project.ok('create table T (id int primary key, n serial); insert into T (id) values (1)')
  expect((await project.fails(input)).error.code).toMatch(/generated_column|implied_constraint|not_null/)
})

test('a shortid that keeps colliding fails clearly and changes nothing', async () => {
  const project = await newProject()
  await project.ok('create table T (s shortid, x int)')
  const random = vi.spyOn(crypto, 'getRandomValues').mockImplementation((bytes) => bytes.fill(1))
  const { error } = await project
    .fails(`insert into T (x) values ${Array(3000).fill('(1)')}`)
    .finally(() => random.mockRestore())
  expect(error.code).toBe('shortid_exhausted')
  expect(await project.rows('select count(*) from T')).toBe('0')
})
