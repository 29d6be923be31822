import { expect, test } from 'vitest'
import { restartObjects } from '../support/objects'
import { newProject } from '../support/project'

async function account() {
  const project = await newProject()
  await project.ok('create table a (id serial primary key, n int); insert into a (n) values (100)')
  return project
}

test('a transaction spans requests and restarts, and ROLLBACK restores schema and rows', async () => {
  const project = await account()
  const before = await project.files()
  await project.ok('begin; update a set n = 1 where true; alter table a alter n type text')
  await restartObjects()
  expect((await project.info()).inTransaction).toBe(true)
  await project.ok('create table b as select * from a; drop table a')
  await project.ok('rollback')
  expect(await project.files()).toEqual(before)
  expect((await project.info()).history).toHaveLength(2)
})

test('a committed transaction is one undo step, and a failed command inside it undoes only itself', async () => {
  const project = await account()
  await project.ok('start transaction; insert into a (n) values (2)')
  await project.fails('insert into a values (5, 5), (1, 1)')
  expect(await project.rows('insert into a (n) values (3); commit; select n from a')).toBe('100 ; 2 ; 3')
  expect(await project.rows('undo; select n from a')).toBe('100')
  expect(await project.rows('redo; select n from a')).toBe('100 ; 2 ; 3')
})

test('savepoints nest, can be returned to again, and go with RELEASE', async () => {
  const project = await account()
  await project.ok('begin; savepoint s; update a set n = 1 where true; savepoint t; drop table a; savepoint u')
  expect(await project.rows('rollback to savepoint T; select n from a')).toBe('1')
  await project.fails('rollback to u')
  expect(await project.rows('update a set n = 2 where true; rollback to t; select n from a')).toBe('1')
  await project.ok('release s')
  expect((await project.fails('rollback to t')).error.code).toBe('no_such_savepoint')
  expect(await project.rows('commit; undo; select n from a')).toBe('100')
})

test('the mirror, an export and a fork see only what is committed, including what came just before BEGIN', async () => {
  const project = await account()
  await project.ok('insert into a (n) values (200); begin; delete from a where true; alter table a rename to b')
  const csv = 'id,n\r\n1,100\r\n2,200\r\n'
  expect((await project.mirror()).files['data/a.csv']).toBe(csv)
  expect((await project.files())['data/a.csv']).toBe(csv)
  expect(await (await project.fork()).rows('select count(*) from a')).toBe('2')
  expect(await project.rows('select count(*) from b')).toBe('0')
  await project.ok('commit')
  expect(Object.keys((await project.mirror()).files)).toEqual(['project.yaml'])
})

test('a transaction that is rolled back keeps redo', async () => {
  const project = await account()
  expect(await project.rows('undo; begin; insert into a (n) values (1); rollback; redo; select n from a')).toBe('100')
})

test.each(['undo', 'redo', 'rebuild', 'begin'])('%s waits for the transaction to end', async (input) => {
  expect((await (await account()).fails(`begin; ${input}`)).error.code).toBe('transaction_open')
})

test.each(['commit', 'rollback', 'savepoint s', 'release s'])('%s needs a transaction', async (input) => {
  expect((await (await account()).fails(input)).error.code).toBe('no_transaction')
})
