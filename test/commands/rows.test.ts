import { expect, test } from 'vitest'
import { newProject } from '../support/project'

async function library() {
  const project = await newProject()
  await project.ok(`create table books (id serial primary key, isbn text unique, title text not null,
      year int default 2000 check (year > 1400));
    insert into books (isbn, title) values ('a', 'Emma'), ('b', 'Dune')`)
  return project
}

test.each([
  ["insert into books (isbn, title) values ('c', 'x'), ('a', 'y')", 'unique_violation', ['books.isbn', "'a'"], "'a'"],
  ["insert into books (id, title) values (7, 'x'), (7, 'y')", 'unique_violation', ['books.id', '7'], '7'],
  ['insert into books (title) values (null)', 'not_null_violation', ['books.title'], 'null'],
  ["insert into books (title, year) values ('x', 1066)", 'check_violation', ['books', 'year = 1066'], '1066'],
  ['update books set year = year - 1000 where id = 2', 'check_violation', ['year = 1000'], 'year - 1000'],
  ["update books set isbn = 'a' where id = 2", 'unique_violation', ['books.isbn'], "'a'"],
  ['update books set id = null where id = 2', 'not_null_violation', ['books.id'], 'null'],
  ["insert into books (title, title) values ('x', 'y')", 'duplicate_column', ['title'], 'title'],
  ["insert into books values ('x')", 'value_count', ['4 values'], "('x')"],
])('%s names its cause, points at it and changes nothing', async (input, code, mentions, culprit) => {
  const project = await library()
  const [files, { revision }] = [await project.files(), await project.info()]
  const { error } = await project.fails(input)
  expect(error.code).toBe(code)
  for (const mention of mentions) expect(error.message).toContain(mention)
  expect(input.slice(error.span.start, error.span.end)).toBe(culprit)
  expect(await project.files()).toEqual(files)
  expect((await project.info()).revision).toBe(revision)
})

test('without a column list, the mode and the number of values decide whether serials are skipped', async () => {
  const project = await library()
  await project.ok("insert into books values ('c', 'Kim', 1901)", 'simple')
  await project.fails("insert into books values (9, 'd', 'Kim', 1901)", 'simple')
  await project.ok(
    "insert into books values (9, 'd', 'Ulysses', default); insert into books values ('e', 'Beloved', 1987)",
  )
  expect(await project.rows('select id, year from books where id > 2')).toBe('3 | 1901 ; 9 | 2000 ; 10 | 1987')
})

test('an update sees the rows as they were, and keys may shift past each other', async () => {
  const project = await library()
  await project.ok('update books set id = id + 1, isbn = title, title = isbn where true')
  expect(await project.rows('select id, isbn, title from books order by id')).toBe('2 | Emma | a ; 3 | Dune | b')
})

test('an insert does not read its own rows', async () => {
  const project = await newProject()
  await project.ok(
    'create table t (n int); insert into t with r(n) as (select 1 union all select n + 1 from r where n < 700) select n from r',
  )
  expect(await project.rows('insert into t select n from t; select count(*) from t')).toBe('1400')
})

test('RETURNING gives the rows in the order they were written, deleted ones included', async () => {
  const project = await library()
  expect(await project.rows("insert into books (id, title) values (9, 'x'), (5, 'y') returning id, year + 1")).toBe(
    '9 | 2001 ; 5 | 2001',
  )
  expect(await project.rows('update books set year = 1999 where id = 5 returning title, year')).toBe('y | 1999')
  expect(await project.rows('delete from books where id < 3 returning title')).toBe('Emma ; Dune')
})

test('ON CONFLICT skips, updates or replaces', async () => {
  const project = await library()
  await project.ok(`insert into books (isbn, title) values ('a', 'x'), ('c', 'Kim') on conflict do nothing;
    insert into books (isbn, title) values ('b', ' II'), ('a', '!') on conflict (isbn)
      do update set title = title || excluded.title where title <> 'Emma';
    insert or replace into books (id, title) values (1, 'Persuasion')`)
  expect(await project.rows('select isbn, title from books order by id')).toBe(
    'NULL | Persuasion ; b | Dune II ; c | Kim',
  )
  expect(
    (await project.fails("insert into books (title) values ('x') on conflict (title) do nothing")).error.code,
  ).toBe('no_such_key')
})

test('UPDATE FROM and DELETE USING join another table, and an ambiguous match is refused', async () => {
  const project = await library()
  await project.ok("create table fix (isbn text, year int); insert into fix values ('a', 1815)")
  expect(await project.rows('update books b set year = fix.year from fix where fix.isbn = b.isbn returning year')).toBe(
    '1815',
  )
  await project.ok("insert into fix values ('a', 1816)")
  expect(
    (await project.fails('update books set year = fix.year from fix where fix.isbn = books.isbn')).error.code,
  ).toBe('ambiguous_update')
  expect(await project.rows('delete from books using fix where fix.isbn = books.isbn; select title from books')).toBe(
    'Dune',
  )
})

test('commands run in order and stop at the first failure', async () => {
  const project = await library()
  const answer = await project.sql(
    'delete from books where id = 1\nselect nope from books\ndelete from books where id = 2',
  )
  expect(answer.results.map(({ ok }) => ok)).toEqual([true, false])
  expect(await project.rows('select id from books')).toBe('2')
})

test('a table of 100 columns can be written, read, changed and exported', async () => {
  const project = await newProject()
  const names = Array.from({ length: 100 }, (_, at) => `c${at}`)
  const values = names.map((_, at) => at).join(', ')
  await project.ok(
    `create table wide (${names.map((name) => `${name} int`)}); insert into wide values (${values}), (${values})`,
  )
  await project.ok(`update wide set ${names.map((name, at) => `${name} = ${at + 1}`)} where true returning *`)
  await project.ok('alter table wide alter c99 type text')
  expect((await project.files())['data/wide.csv'].trim().split(/\r?\n/)[2]).toBe(names.map((_, at) => at + 1).join(','))
  expect((await project.fails('alter table wide add more int')).error.code).toBe('too_many_columns')
})

test('awkward names stay names', async () => {
  const project = await newProject()
  await project.ok(`create table "a""; drop table b; --" ("__proto__" text primary key, "select" int, rowid int, oid int);
    insert into [a"; drop table b; --] values ('x', 1, 7, 7), ('y', 2, 7, 7);
    update "A""; DROP TABLE B; --" set "select" = 5 where __proto__ = 'y'`)
  expect(await project.rows('select "select", rowid from `a"; drop table b; --`')).toBe('1 | 7 ; 5 | 7')
})
