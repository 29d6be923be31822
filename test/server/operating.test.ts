import { join } from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { projectOn, startServer } from '../support/server'
import { launch, temporaryFolder } from './cli-process'

const run = (args, env = {}) => launch(args, { env }).ended

test('list and erase work on a running server, with its key only', async () => {
  const env = { ADMIN_KEY: 'secret' }
  const server = await startServer(env)
  onTestFinished(() => server.stop())
  const project = await projectOn(server)
  await project.json('/mirror')
  const at = ['--url', server.url]
  await expect
    .poll(async () => (await run(['list', 'projects', ...at], env)).stdout, { timeout: 30_000 })
    .toMatch(new RegExp(`^${project.id}\\t\\d+\\t\\d{4}-`))
  expect(await run(['erase', 'project', project.id, ...at], { ADMIN_KEY: 'guess' })).toMatchObject({ status: 1 })
  expect((await project.request('')).status).toBe(200)
  expect(await run(['erase', 'project', project.id, ...at], env)).toMatchObject({ status: 0 })
  expect((await project.request('')).status).toBe(404)
  expect(await run(['list', 'projects', ...at], env)).toMatchObject({ status: 0, stdout: '' })
  expect(await run(['list', 'tables', ...at], env)).toMatchObject({ status: 2 })
})

test('a backup is restored with its rows, keys and history, and overwrites nothing', async () => {
  const [first, backup, second] = ['first', 'backup', 'second'].map((name) => join(temporaryFolder(), name))
  const server = launch(['--data-dir', first])
  const project = await projectOn({ url: await server.url() })
  await project.sql('create table t (n int); insert into t values (1); insert into t values (2)')
  expect((await run(['backup', backup, '--data-dir', first])).stderr).toContain('Stop it first')
  server.child.kill()
  await server.ended

  expect((await run(['backup', backup, '--data-dir', first])).status).toBe(0)
  expect((await run(['restore', backup, '--data-dir', first])).stderr).toContain('is not empty')
  expect((await run(['restore', backup, '--data-dir', second])).status).toBe(0)
  const restored = await projectOn({ url: await launch(['--data-dir', second]).url() }, project)
  expect(await restored.values('select n from t')).toEqual([['1'], ['2']])
  expect(await restored.values('undo; select n from t')).toEqual([['1']])
})

test("a client's own address header is believed only from the operator's proxy", async () => {
  const server = await startServer({ CREATIONS_PER_MINUTE: '1', PROXY_KEY: 'proxy' })
  onTestFinished(() => server.stop())
  const statuses = []
  for (const [address, key] of [
    ['192.0.2.1', ''],
    ['192.0.2.2', 'guess'],
    ['192.0.2.3', 'proxy'],
    ['192.0.2.3', 'proxy'],
  ]) {
    const headers = { 'cf-connecting-ip': address, 'proxy-key': key }
    statuses.push((await fetch(`${server.url}/api/projects`, { method: 'POST', headers })).status)
  }
  expect(statuses).toEqual([201, 429, 201, 429])
})
