import { expect, test } from 'vitest'
import { newProject } from '../support/project'

const logOf = async (project) => (await project.request('/export?format=log')).text()
const tablesOf = async (project) => [(await project.info()).schema, { ...(await project.files()), 'project.yaml': '' }]

test('the log has a line for each command, with its status and mode', async () => {
  const project = await newProject()
  await project.simple("create table T with pk a(text)\ninsert into T values ('a\\n\nb|c')\n:select 1\nshow data Nope")
  await project.request('/commands', { key: project.viewKey, json: { input: 'show tables' } })
  const lines = (await logOf(project)).trimEnd().split('\n')
  expect(lines.map((line) => line.replace(/^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\dZ\|/, ''))).toEqual([
    'ok|create table T with pk a(text)',
    "ok|insert into T values ('a\\\\n\\nb|c')",
    'ok:adv|select 1',
    'err|show data Nope',
  ])
})

test('replaying a log gives the same project in one step, through undo, redo and transactions', async () => {
  const [project, copy] = [await newProject(), await newProject()]
  await project.ok("create table T with pk\nadd column T: a (text)\ninsert into T ('x\\n\ny')", 'simple')
  await project.fails("insert into T values (1, 'again')")
  await project.ok(`insert into T (a) values ('undone'); delete from T where id = 99; undo; insert into T (a) values ('redone'); undo; redo;
    begin; insert into T (a) values ('kept'); savepoint s; drop table T; rollback to s; insert into T (a) values ('too'); commit;
    begin; delete from T where true; rollback; rebuild; undo; update T set a = a || '!' --all-rows
    begin; insert into T (a) values ('gone'); insert into T (a) values ('gone'); commit; undo`)
  const { ok, text } = await copy.import('history.log', (await logOf(project)).replaceAll('\n', '\r\n'))
  expect(ok, text).toBe(true)
  expect(text).toContain('failed when it was first run')
  expect(await tablesOf(copy)).toEqual(await tablesOf(project))
  expect((await copy.info()).history).toHaveLength(1)
})

test('an undo of an import takes back nothing else', async () => {
  const [project, copy] = [await newProject(), await newProject()]
  await project.ok('create table T (a int)')
  await project.import('more.sql', 'create table U (b int);')
  await project.ok('undo')
  expect((await copy.import('history.log', await logOf(project))).text).toContain('more.sql')
  expect(await tablesOf(copy)).toEqual(await tablesOf(project))
})

test.each([
  ['t|ok|create table T with pk\nnonsense', 'history.log, line 2'],
  ['t|ok|create table T with pk\n\nt|ok|drop table U', 'history.log, line 3: There is no such table'],
])('a faulty log names its line and changes nothing', async (log, message) => {
  const project = await newProject()
  expect((await project.import('history.log', log)).text).toContain(message)
  expect((await project.info()).schema.tables).toEqual([])
})
