import { expect, test } from 'vitest'
import { newProject } from '../support/project'

const commands = [
  'create table Authors with pk',
  `create table "Order" with pk a(int) check (a > 0), "b c"(text) default 'x' unique`,
  'create table Tags with pk code(decimal)',
  "add column to table Authors: name (text) not null default 'it''s' check (name <> '')",
  'add column Authors: born (text)',
  'add column Authors: n (serial)',
  'add column Authors: flag (bool)',
  'add column Authors: score (real)',
  'create table Books with pk',
  'add column Books: year (int) unique',
  'add 1:n relationship from Authors.id to Books.author on delete set null on update cascade --create-fk',
  'add 1:n relationship as "for order" from "Order".(a, "b c") to Books.(x, y) on delete restrict --create-fk',
  'create m:n relationship from Authors to Books',
  'create m:n relationship from Tags to Tags as Related',
  "insert into Authors values ('Le Guin', '1929', true, 3), ('Anon', 'unknown', false, 0.30000000000000004)",
  "insert into Authors ('Homer', '?', null, -2.5)",
  'insert into Tags (1.50)',
  'seed Books 5 --seed 3',
  'add index on Books (year, author)',
  'add unique index as by_name on Authors (name)',
  'drop index on Authors (name)',
  'add constraint not null to Authors.born',
  'add constraint unique to Authors.score',
  "add constraint default '0' to Authors.born",
  'add constraint check ((score < 5) or score is null) to Authors.score',
  'drop constraint check from Authors.score',
  'drop constraint unique from Authors.score',
  'drop constraint default from Authors.born',
  'drop constraint not null from Authors.born',
  'change column Authors: born (int) --on-incompatible -1',
  'change column Authors: born (real)',
  'change column Authors: flag (text) --dont-convert',
  'change column Authors: score (text) --dont-convert',
  'change column Authors: score (int) --force-conversion',
  'rename column in Authors: born to "year of birth"',
  'drop column Books: year --cascade',
  'drop relationship from Authors.id to Books.author',
  'drop relationship "for order"',
  'update Books set x = null, y = null --all-rows',
  'delete from Books --all-rows',
]

const withoutDate = (files) => ({ ...files, 'project.yaml': files['project.yaml'].replace(/created_at: \S+/, '') })

test('the SQL shown for each simple command gives a twin project the same files', async () => {
  const [project, twin] = [await newProject(), await newProject()]
  for (const command of commands) {
    const [{ sql, text }] = (await project.ok(command)).results
    expect(text, command).toContain(sql.split('\n')[0])
    const { results } = await twin.ok(sql)
    expect(results.map((result) => result.sql).filter(Boolean), `only SQL in ${sql}`).toEqual([])
    expect(withoutDate(await twin.files()), `${command}\n${sql}`).toEqual(withoutDate(await project.files()))
  }
})

test.each([
  ['show data T', 'SELECT * FROM T;'],
  [
    "show data t where (n > 1 or s like 'a%') and not n = 3 order by n desc, s limit 2",
    "SELECT * FROM t WHERE (n > 1 or s like 'a%') and not n = 3 ORDER BY n desc, s LIMIT 2;",
  ],
  ['explain show data T where n = 1', 'EXPLAIN SELECT * FROM T WHERE n = 1;'],
  ['add column T: code (shortid)', 'ALTER TABLE T ADD COLUMN code shortid;'],
  ['show tables', undefined],
  ['select * from T', undefined],
])('%s is shown as %s', async (command, sql) => {
  const project = await newProject()
  expect((await project.ok(`create table T (n int, s text); ${command}`)).results[1].sql).toBe(sql)
})

test('simple mode shows no SQL', async () => {
  expect((await (await newProject()).ok('create table T with pk', 'simple')).results[0].sql).toBeUndefined()
})
