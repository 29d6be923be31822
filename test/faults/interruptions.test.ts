import { runInDurableObject } from 'cloudflare:test'
import { expect, test } from 'vitest'
import { bucketKeys, failBucket, holdBucket, interceptBucket } from '../support/bucket'
import { ringAlarm, storedKeys } from '../support/objects'
import { jsonOf, newProject } from '../support/project'

const patiently = { timeout: 90_000 }
const range = (count) => Array.from({ length: count }, (_, index) => index + 1)
const addOrder = (n) => `insert into orders (amount) values (${n})`
const mirroredRevision = async (project) => (await jsonOf(project.request('/mirror'))).revision
const send = (project, requestId, input) =>
  project.request('/commands', { json: { input, mode: 'advanced' }, headers: { 'idempotency-key': requestId } })

async function shop() {
  const project = await newProject()
  await project.ok(`
    create table orders (id serial primary key, amount int);
    create table lines (id serial primary key, order_id int references orders on delete cascade);
    insert into orders (amount) values (0); insert into lines (order_id) values (1)`)
  await project.mirror()
  return project
}

/** Waits for the project's own alarm to do it. */
async function expectMirrorToCatchUp(project) {
  await expect.poll(() => mirroredRevision(project), patiently).toBe((await project.info()).revision)
  const { files } = await project.mirror()
  expect(files).toEqual(await project.files())
  expect(await bucketKeys(project)).toHaveLength(Object.keys(files).length + 1)
}

test('concurrent inserts never share a serial, and each is told its own', async () => {
  const project = await shop()
  const told = await Promise.all(range(40).map((n) => project.rows(`${addOrder(n)} returning id, amount`)))
  expect(await project.rows('select id, amount from orders where id > 1 order by amount')).toBe(told.join(' ; '))
  expect(await project.rows('select count(distinct id), max(id) from orders')).toBe('41 | 41')
})

test('commands that arrive around table rebuilds all count, and no child row is lost', async () => {
  const project = await shop()
  await project.ok(`insert into orders (amount) values ${range(2000).map(() => '(0)')}`)
  const hold = holdBucket(project, (operation) => operation === 'put')
  await project.ok(addOrder(0))
  await hold.reached()
  const commands = range(12).map((n) =>
    n % 4 === 2
      ? `alter table orders alter amount type ${n === 6 ? 'text' : 'decimal'}`
      : `insert into orders (amount) values ('${n}'); insert into lines (order_id) select max(id) from orders`,
  )
  await Promise.all(commands.map((command) => project.ok(command)))
  hold.release()
  expect(await project.rows('select count(*) from orders')).toBe('2011')
  expect(
    await project.rows('select count(*), sum(cast(amount as int)) from lines join orders o on o.id = order_id'),
  ).toBe('10 | 60')
  await expectMirrorToCatchUp(project)
})

test('commands that arrive while `rebuild` reads the mirror are not overwritten by it', async () => {
  const project = await shop()
  const hold = holdBucket(project, (operation, key) => operation === 'get' && key.endsWith('.csv'))
  const rebuilding = project.ok('rebuild')
  await hold.reached()
  const writing = range(5).map((n) => project.ok(addOrder(n)))
  await storedKeys(project)
  hold.release()
  await Promise.all([rebuilding, ...writing])
  expect(await project.rows('select count(*), sum(amount) from orders')).toBe('6 | 15')
  await expectMirrorToCatchUp(project)
})

test('a retry after a crash in `rebuild` does not repeat the commands before it', async () => {
  const project = await shop()
  const input = `${addOrder(7)}; rebuild; ${addOrder(8)}`
  const hold = holdBucket(project, (operation) => operation === 'list')
  const first = jsonOf(send(project, 'once', input)).catch(() => undefined)
  await hold.reached()
  await runInDurableObject(project.stub(), (_object, { storage }) => storage.sync())
  await runInDurableObject(project.stub(), (_object, state) => state.abort('Crashed by a test')).catch(() => {})
  hold.release()
  await first
  const { results } = await jsonOf(send(project, 'once', input))
  expect(results.map((result) => result.error?.code)).toEqual([undefined, 'mirror_unavailable'])
  expect(await project.rows('select amount from orders')).toBe('0 ; 7')
})

test('a retry after a finished `rebuild` gets the whole answer', async () => {
  const project = await shop()
  const input = `${addOrder(7)}; rebuild; ${addOrder(8)}`
  const first = await jsonOf(send(project, 'once', input))
  expect(first.ok).toBe(true)
  expect(await jsonOf(send(project, 'once', input))).toEqual(first)
  expect(await project.rows('select amount from orders')).toBe('0 ; 7 ; 8')
})

test('commands keep coming through a long outage, and all reach the mirror after it', async () => {
  const project = await shop()
  const before = await project.files()
  let writes = 0
  // Some files get through, but never a manifest.
  const endOutage = failBucket(project, (operation, key) => {
    return operation === 'put' && (key.endsWith('manifest.json') || writes++ % 3 === 0)
  })
  for (const n of range(9)) {
    await project.ok(`${addOrder(n)}; insert into lines (order_id) values (${n})`)
    await ringAlarm(project)
  }
  expect(await (await project.request('/mirror/data/orders.csv')).text()).toBe(before['data/orders.csv'])
  endOutage()
  const { files } = await project.mirror()
  expect(files['data/orders.csv'].trim().split('\n')).toHaveLength(11)
  await expectMirrorToCatchUp(project)
})

test('a bucket that takes one write a second for each key ends current, even when flushes come faster', async () => {
  const project = await shop()
  const writtenAt = new Map()
  let refusals = 0
  interceptBucket(project, (operation, key) => {
    if (operation !== 'put') return
    if (Date.now() - writtenAt.get(key) < 1000) throw new Error(`put: Too many requests. (10058) #${++refusals}`)
    writtenAt.set(key, Date.now())
  })
  while (refusals < 2) {
    await project.ok(addOrder(1))
    await ringAlarm(project)
  }
  await expectMirrorToCatchUp(project)
})
