import { expect, test } from 'vitest'
import { newProject } from '../support/project'

async function shop() {
  const project = await newProject()
  await project.ok(`create table item (id int generated always as identity (start with 100) primary key,
    code varchar(3), price numeric(4,2), fee int, opens time)`)
  return project
}

test('a column remembers its sizes and its start, through a zip and every SQL export', async () => {
  const project = await shop()
  await project.ok("insert into item (code, price, opens) values ('ab', 1.5, '9:00')")
  const declared = 'serial(100) | varchar(3) | decimal(4,2) | int | time'
  const typesIn = async (each) =>
    (await each.ok('show table item')).results[0].blocks[0].grid.values.map((row) => row[1]).join(' | ')
  expect(await typesIn(project)).toBe(declared)
  expect((await project.files())['project.yaml']).toMatch(/^version: 2\n.*type: decimal, precision: 4, scale: 2/s)
  for (const [name, query] of [
    ['p.zip', 'zip'],
    ...['sqlite', 'postgres', 'mysql'].map((dialect) => ['p.sql', `sql&dialect=${dialect}`]),
  ]) {
    const copy = await newProject()
    expect((await copy.import(name, await (await project.request(`/export?format=${query}`)).arrayBuffer())).ok).toBe(
      true,
    )
    expect(await typesIn(copy), query).toBe(declared)
    expect(await copy.rows('insert into item (price) values (2); select id, price, opens from item')).toBe(
      '100 | 1.50 | 09:00:00 ; 101 | 2.00 | NULL',
    )
  }
})

test('a project that declares none of them is still written as version 1', async () => {
  const project = await newProject()
  await project.ok('create table t (id serial primary key, price decimal)')
  expect((await project.files())['project.yaml']).toMatch(/^version: 1\n/)
})

test('a value is rounded to its scale, and a computed fraction into an int, with a note that counts them', async () => {
  const project = await shop()
  const inserted = await project.ok('insert into item (price, fee) values (1.005, 3001), (2.5, 10), (-2.675, 20)')
  expect(inserted.results[0].notes).toEqual(['2 values were rounded to fit item.price, which is decimal(4,2).'])
  expect((await project.ok('update item set fee = fee * 1.15 where true')).text).toContain(
    '2 values were rounded to fit item.fee',
  )
  expect(await project.rows('select price, fee from item')).toBe('1.01 | 3451 ; 2.50 | 12 ; -2.68 | 23')
  expect((await project.fails('update item set fee = 2.6')).error.code).toBe('type_mismatch')
})

test('a key conflicts as it would be stored', async () => {
  const project = await newProject()
  await project.ok('create table p (price numeric(4,1) primary key, n int); insert into p values (1.5, 1)')
  expect(
    await project.rows('insert into p values (1.54, 1) on conflict (price) do update set n = p.n + 1; table p'),
  ).toBe('1.5 | 2')
})

test('what passes a declared size is stored whole, with a warning, however it arrives', async () => {
  const project = await shop()
  const codes = async (pending) => (await pending).results.at(-1).warnings?.map(({ code }) => code) ?? []
  expect(await codes(project.ok("insert into item (code, price) values ('😀😀😀', 99.99)"))).toEqual([])
  expect(await codes(project.ok("update item set code = code || 'x', price = price + 1 where true"))).toEqual([
    'text_too_long',
    'number_too_wide',
  ])
  expect(await project.rows('select code, price from item')).toBe('😀😀😀x | 100.99')
  expect(await codes(project.ok('update item set fee = 1 where true'))).toEqual([])
  expect(await codes(project.ok("alter table item add tag varchar(1) default 'ab'"))).toEqual(['text_too_long'])
  expect(await codes(project.import('more.sql', "insert into item (code) values ('abcd');"))).toContain('text_too_long')
})

test('seeded rows keep to the sizes', async () => {
  const project = await shop()
  const { results } = await project.ok('seed item 200', 'simple')
  expect(results[0].warnings ?? []).toEqual([])
  expect(await project.rows('select min(id), max(length(code)) <= 3, max(price) < 100, count(opens) from item')).toBe(
    '100 | true | true | 200',
  )
})

test('a type can change within its family', async () => {
  const project = await shop()
  await project.ok(`insert into item (code, price) values ('abc', 1.25); create table line (item int references item);
    alter table item alter id type bigint; alter table line alter item type bigint; alter table item alter code type varchar(50)`)
  expect((await project.fails('change column item: price (decimal(4,1))', 'simple')).error.suggestions).toEqual([
    'change column item: price (decimal(4,1)) --force-conversion',
  ])
  await project.ok('alter table item alter price type numeric(6,1); alter table item auto_increment = 500')
  expect(await project.rows("insert into item (code) values ('longer'); select id, price from item")).toBe(
    '100 | 1.3 ; 500 | NULL',
  )
  expect(await project.rows('undo; undo; undo; select price from item')).toBe('1.25')
})

test('a type change that would turn a check or a view into nonsense is refused', async () => {
  const project = await newProject()
  await project.ok('create table t (age int check (age >= 18), n int); create view total as select sum(n) from t')
  const { error } = await project.fails('alter table t alter age type text')
  expect(error.message).toContain('the check t_age_check (age >= 18) would no longer make sense')
  expect((await project.fails('alter table t alter n type text')).error.suggestions).toEqual(['drop view total'])
  await project.ok('alter table t alter age type real')
})

test("an imported script's values decide where they don't fit what it declares, and its + joins text", async () => {
  const project = await newProject()
  const { text } = await project.import(
    'dump.sql',
    `PRAGMA foreign_keys=OFF; BEGIN TRANSACTION;
    CREATE TABLE t (a varchar(9), price numeric(5,1), lasts time); INSERT INTO t VALUES('x',1.25,'100:00:00');
    CREATE VIEW v AS SELECT (a + ' ' + a) AS twice, price + 1 AS more FROM t; COMMIT;`,
  )
  expect(text).toContain('A + between texts became ||')
  expect(await project.rows('select * from t, v')).toBe('x | 1.25 | 100:00:00 | x x | 2.25')
})

test("MySQL's joined writes change the table that they name", async () => {
  const project = await newProject()
  await project.ok(`create table a (id int primary key, n int); create table b (id int, n int);
    insert into a values (1, 0), (2, 0), (3, 0); insert into b values (1, 10), (2, 20)`)
  expect(await project.rows('update a join b on b.id = a.id set a.n = b.n where b.n > 10; table a')).toBe(
    '1 | 0 ; 2 | 20 ; 3 | 0',
  )
  expect(await project.rows('delete x from a x left join b on b.id = x.id where b.id is null; select id from a')).toBe(
    '1 ; 2',
  )
  expect(await project.rows('delete b from a left join b on b.n = a.n where true; select id from b')).toBe('1')
})
