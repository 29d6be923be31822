import { expect, test } from 'vitest'
import { restartObjects, withStorage } from '../support/objects'
import { newProject } from '../support/project'

const fill = (count) => `with r(n) as (select 1 union all select n + 1 from r where n < ${count})`
const storageSize = (project) => withStorage(project, (storage) => storage.sql.databaseSize)

test('undo and redo name the command, and restore generated values and cascaded rows', async () => {
  const project = await newProject()
  await project.ok(`create table P (id shortid primary key, at datetime default now()); create table C (p text references P on delete cascade);
    insert into P default values; insert into C select id from P`)
  const before = await project.files()
  expect((await project.ok('delete from P where true; undo')).results[1].text).toContain('delete from P where true')
  expect(await project.files()).toEqual(before)
  await project.ok('undo; undo')
  expect((await project.ok('redo')).text).toContain('insert into P default values')
  await project.ok('redo')
  expect(await project.files()).toEqual(before)
})

test('a failed command, a query and a change of nothing make no step and keep redo', async () => {
  const project = await newProject()
  await project.ok('create table T (n int); insert into T values (1); insert into T values (2); undo')
  const { revision } = await project.info()
  await project.fails("insert into T values ('x')")
  await project.ok('select * from T; update T set n = 1 where true; delete from T where n = 9; drop table if exists U')
  expect(await project.info()).toMatchObject({ revision, canRedo: true })
  await project.ok('insert into T values (3)')
  expect((await project.fails('redo')).error.code).toBe('nothing_to_redo')
})

test('the last 50 steps survive a restart, and older ones leave nothing behind', async () => {
  const project = await newProject()
  await project.ok(
    `create table T (n int); create table Gone (n int); drop table Gone; ${Array.from({ length: 50 }, (_, n) => `insert into T values (${n});`).join('')}`,
  )
  await restartObjects()
  const answer = await project.sql('undo;'.repeat(51))
  expect(answer.results.at(50).error.code).toBe('nothing_to_undo')
  expect(await project.rows('select count(*) from T')).toBe('0')
  const kept = await withStorage(project, (storage) =>
    storage.sql.exec("select name from sqlite_master where name like '%kept%'").toArray(),
  )
  expect(kept).toEqual([])
})

test('history lists each step with what it changed', async () => {
  const project = await newProject()
  await project.ok('create table T (n int); insert into T values (1), (2); alter table T rename n to m; undo')
  expect((await project.ok('history')).results[0].blocks[0].grid.values).toEqual([
    ['1', 'create table T (n int)', 'added table T', 'done'],
    ['2', 'insert into T values (1), (2)', 'T: 2 rows inserted', 'done'],
    ['3', 'alter table T rename n to m', 'renamed column T.n to T.m', 'undone'],
  ])
})

test('an import is one step, even when it also alters and fills older tables', async () => {
  const project = await newProject()
  await project.ok('create table Old (n int); insert into Old values (1)')
  const before = await project.files()
  const { ok } = await project.import(
    'a.sql',
    `insert into Old values (2); create table N (a int, b text unique); insert into N values (1, 'x');
    alter table N add primary key (a); alter table N drop b; alter table N rename a to z; alter table N rename to M;
    alter table Old add s shortid; delete from Old where n = 1;`,
  )
  expect(ok).toBe(true)
  const after = await project.files()
  await project.ok('undo')
  expect(await project.files()).toEqual(before)
  await project.ok('redo')
  expect(await project.files()).toEqual(after)
  await project.fails('insert into M values (1)')
})

test('a small change to a large table stores little', async () => {
  const project = await newProject()
  await project.ok(
    `create table T (id serial primary key, s text); insert into T (s) ${fill(20_000)} select hex(randomblob(50)) from r`,
  )
  const size = await storageSize(project)
  await project.ok(
    "update T set s = 'x' where id = 5; add constraint not null to T.s; alter table T rename to U; undo; undo; undo",
  )
  expect((await storageSize(project)) - size).toBeLessThan(50_000)
})

test('old steps make way at the size limit, with a note, and growth past it is refused', async () => {
  const project = await newProject()
  await project.ok('create table T (id serial primary key, b blob)')
  const add = (megabytes) => project.sql(`insert into T (b) ${fill(megabytes * 2)} select zeroblob(500000) from r`)
  await add(20)
  expect((await add(20)).text).toContain('can no longer be undone')
  expect((await add(20)).results[0].error.code).toBe('project_too_large')
  expect(await project.rows('delete from T where id > 10; undo; select count(*) from T')).toBe('80')
  await project.request('', { method: 'DELETE' })
})
