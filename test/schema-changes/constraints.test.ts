import { expect, test } from 'vitest'
import { newProject } from '../support/project'

async function keyless() {
  const project = await newProject()
  await project.ok(`create table P (id int primary key); insert into P values (1);
    create table T (name text, n int); insert into T values ('a', 1), ('b', 7), ('c', 7), ('d', null)`)
  return project
}

test.each([
  ['add constraint not null to T.n', 'drop constraint not null from T.n', ['d'], 'null'],
  ['alter table T alter n set not null', 'alter table T alter column n drop not null', ['d'], 'null'],
  ['add constraint unique to T.n', 'drop constraint unique from T.n', ['b', 'c'], '1'],
  ['add constraint check (n < 5) to T.n', 'drop constraint check from T.n', ['b', 'c'], '7'],
  ['alter table T add constraint small check (n < 5)', 'alter table T drop constraint SMALL', ['b', 'c'], '7'],
  ['alter table T add check (n < 5)', 'alter table T drop constraint T_check', ['b', 'c'], '7'],
  ['alter table T add unique (n)', 'alter table T drop constraint T_n_key', ['b', 'c'], '1'],
  ['alter table T add foreign key (n) references P', 'alter table T drop constraint P_id_to_T_n', ['b', 'c'], '7'],
  ['alter table T add primary key (n)', 'alter table T drop constraint T_pkey', ['d'], '1'],
])('%s lists the offenders, and holds until it is dropped', async (add, drop, offenders, badValue) => {
  const project = await keyless()
  expect((await project.fails(add)).error.detail.values.map(([name]) => name)).toEqual(offenders)
  await project.ok("delete from T where name <> 'a'")
  const before = await project.files()
  await project.ok(`${add}; rebuild`)
  await project.fails(`insert into T values ('e', ${badValue})`)
  await project.ok(drop)
  expect(await project.files()).toEqual(before)
  await project.ok(`insert into T values ('e', ${badValue})`)
})

test('a default applies to later rows only', async () => {
  const project = await keyless()
  await project.ok(
    "alter table T alter n set default 3; insert into T (name) values ('e'); drop constraint default from T.n",
  )
  expect(await project.rows("insert into T (name) values ('f'); select n from T where name >= 'd'")).toBe(
    'NULL ; 3 ; NULL',
  )
  expect((await project.fails('alter table T alter n drop default')).error.code).toBe('no_such_constraint')
})

test('a table has one primary key', async () => {
  expect((await (await keyless()).fails('alter table P add primary key (id)')).error.code).toBe('second_primary_key')
})

test.each([
  ['alter table P add constraint u unique (k)', 'alter table P drop constraint u'],
  ['add constraint unique to P.k', 'drop constraint unique from P.k'],
  ['create unique index u on P (k)', 'drop index u'],
  ['alter table P add primary key (k)', 'alter table P drop primary key'],
])('the key from "%s" stays while a relationship needs it', async (add, drop) => {
  const project = await newProject()
  await project.ok(`create table P (k int); ${add}; create table C (k int references P (k))`)
  const { error } = await project.fails(drop)
  expect(error.code).toBe('still_in_use')
  await project.ok(`${error.suggestions[0]}; ${drop}`)
})

test.each(['(select 1) > 0', 'random() > 0', 'count(*) > 0', 'missing > 0', 'P.id > 0'])(
  'a check may not be %s',
  async (condition) => {
    const project = await keyless()
    expect((await project.fails(`alter table T add check (${condition})`)).error.code).not.toBe('internal_error')
  },
)

test('MODIFY and CHANGE restate a column', async () => {
  const project = await keyless()
  await project.ok("alter table T modify name varchar(9) not null default 'x', change n m real")
  expect(await project.rows('insert into T (m) values (2) returning *')).toBe('x | 2.0')
})
