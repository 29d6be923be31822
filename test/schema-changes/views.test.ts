import { describe, expect, test } from 'vitest'
import { newProject } from '../support/project'

async function library(views) {
  const project = await newProject()
  await project.ok(`create table authors (aid serial primary key, name text); create table books (id serial primary key, aid int, title text);
    insert into authors (name) values ('Austen'), ('Nobody'); insert into books (aid, title) values (1, 'Emma'), (7, 'Anon'); ${views}`)
  return project
}

describe.each([
  "select title, 'books.title' from books where books.title <> '' order by title",
  'select books.*from[books]',
  'select b.title as t, name from books b join authors on b.aid = authors.aid order by t',
  'select * from books natural join authors',
  'select aid, title from books full join authors using (aid) order by 1',
  'select name from authors where exists (select 1 from books where aid = authors.aid and title <> name)',
  'with x as (select * from books) select x.title from x union select name from authors order by title',
  "select * from books union all select '9', 9, null",
  'select q.title from (select title from books) q',
  'select title from base order by 1',
])('the view %s', (sql) => {
  test.each([
    'alter table books rename to "my books"',
    'alter table books rename title to heading',
    'alter table books rename title to name',
    'alter table books rename aid to author',
    'alter table books alter id type text',
    'alter table authors add title text',
    'alter table books add name text',
  ])('gives the same rows after %s', async (change) => {
    const project = await library(`create view base as select * from books; create view v as ${sql}`)
    const valuesOf = async () => (await project.ok('select * from v')).results[0].rows.values
    const before = await valuesOf()
    await project.ok(change)
    const after = await valuesOf()
    expect(after.map((row, at) => row.slice(0, before[at].length))).toEqual(before)
  })
})

test('a view shows the rows as they are now, under its own column names, and is not written to', async () => {
  const project = await library('create view v (n) as select count(*) from books')
  expect(await project.rows('delete from books where id = 2; select n from v')).toBe('1')
  expect((await project.fails('delete from v where true')).text).toContain('view')
})

test('what a view reads is dropped only after the views, in the order that the refusal gives', async () => {
  const project = await library('create view a as select * from books; create view b as select id from a')
  await project.fails('drop view a')
  await project.fails('drop column books: title')
  const { error } = await project.fails('drop table books')
  expect(error.suggestions).toEqual(['drop view b', 'drop view a'])
  expect((await project.ok('drop table books cascade')).text).toContain('Also dropped the view b')
  expect(await project.rows('undo; rebuild; select id from b')).toBe('1 ; 2')
})

test('a view is replaced only if those built on it still work, and never by one that reads itself', async () => {
  const project = await library('create view a as select id, title from books; create view b as select title from a')
  expect((await project.fails('create or replace view a as select id from books')).error.code).toBe('view_would_break')
  await project.fails('create or replace view a as select title from b')
  expect(await project.rows("create or replace view a as select 'x' as title; select * from b")).toBe('x')
})

test('a rename that would make a view read something else is refused', async () => {
  const project = await library('create view v as with x as (select 1 as id) select books.id from books')
  expect((await project.fails('alter table books rename to x')).error.code).toBe('view_would_break')
})
