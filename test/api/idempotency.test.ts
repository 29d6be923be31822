import { expect, test } from 'vitest'
import { limits } from '../../src/engine/model/limits'
import { restartObjects, storedKeys } from '../support/objects'
import { newProject, openProject } from '../support/project'

const insert = "insert into notes (body) values ('x')"

async function notes() {
  const project = await newProject({ mode: 'advanced' })
  await project.ok('create table notes (id serial primary key, body text)')
  const post = async (path, requestId, init = {}) =>
    (await project.request(path, { method: 'POST', headers: { 'idempotency-key': requestId }, ...init })).text()
  const send = (requestId, input, init = {}) => post('/commands', requestId, { json: { input }, ...init })
  return { project, post, send, count: () => project.rows('select count(*) from notes') }
}

test('a repeated command gets the first answer, even at once or after a restart', async () => {
  const { send, count } = await notes()
  const answers = await Promise.all([send('a', insert), send('a', insert), send('a', insert)])
  await restartObjects()
  answers.push(await send('a', insert))
  expect(new Set(answers).size).toBe(1)
  expect(await count()).toBe('1')
  await send('b', insert)
  expect(await count()).toBe('2')
})

test('a script that fails half-way does not apply its first half twice', async () => {
  const { send, count } = await notes()
  await send('a', `${insert}; drop table nothing`)
  await restartObjects()
  await send('a', `${insert}; drop table nothing`)
  expect(await count()).toBe('1')
})

test('an answer larger than one stored value is repeated whole', async () => {
  const { project, send, count } = await notes()
  const noise = () => Array.from({ length: 20_000 }, () => crypto.randomUUID()).join('')
  for (let row = 0; row < 3; row++) await project.ok(`insert into notes (body) values ('${noise()}')`)
  const first = await send('a', `${insert}; select body from notes`)
  expect(first.length).toBeGreaterThan(limits.rowBytes)
  await restartObjects()
  expect((await send('a', `${insert}; select body from notes`)) === first).toBe(true)
  expect(await count()).toBe('4')
})

test('a repeated query gets the first answer, and costs no write', async () => {
  const { project, send } = await notes()
  const first = await send('a', 'select count(*) from notes')
  await project.ok(insert)
  expect(await send('a', 'select count(*) from notes')).toBe(first)
  expect(await storedKeys(project, 'receipt')).toEqual([])
})

test("a reader's request can't stand in for the owner's", async () => {
  const { project, send, count } = await notes()
  await send('a', 'select 1', { key: project.viewKey })
  await send('a', insert)
  expect(await count()).toBe('1')
})

test('old answers are dropped, and the latest kept', async () => {
  const { project, send } = await notes()
  const total = limits.receipts + 60
  for (let request = 0; request < total; request++) await send(String(request), insert)
  const kept = await storedKeys(project, 'receipt:')
  expect(kept).not.toContain('receipt:edit:0')
  expect(kept).toContain(`receipt:edit:${total - limits.receipts}`)
})

test('a repeated import is applied once', async () => {
  const { post, count } = await notes()
  expect(await post('/import?name=a.sql', 'a', { body: insert })).toBe(
    await post('/import?name=a.sql', 'a', { body: insert }),
  )
  expect(await count()).toBe('1')
})

test('a repeated fork gives the same copy, and leaves its work alone', async () => {
  const { post } = await notes()
  const first = await post('/fork', 'a')
  const copy = openProject(JSON.parse(first))
  await copy.ok(insert)
  expect(await post('/fork', 'a')).toBe(first)
  expect(await copy.rows('select count(*) from notes')).toBe('1')
  expect(await post('/fork', 'b')).not.toBe(first)
})

test('an owner who missed the answer to a rotation gets the new keys by repeating it', async () => {
  const { post } = await notes()
  const first = await post('/keys', 'a')
  expect(await post('/keys', 'a')).toBe(first)
  expect(JSON.parse(await post('/keys', 'b')).error.code).toBe('not_found')
})
