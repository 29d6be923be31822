import { execFileSync } from 'node:child_process'
import { readdirSync } from 'node:fs'
import { afterEach, expect, test, vi } from 'vitest'
import { watch } from '../../bin/watchdog'
import { projectOn } from '../support/server'
import { launch, runaway, temporaryFolder } from './cli-process'

const env = { WATCHDOG_SECONDS: '3' }

afterEach(() => vi.useRealTimers())

/** Of the launcher's own children, the one that is the runtime. */
const runtimeOf = ({ child }) => Number(execFileSync('pgrep', ['-P', String(child.pid), 'workerd']))

function send(project, input: string, key: string) {
  return fetch(`${project.url}/api/projects/${project.id}/commands`, {
    method: 'POST',
    body: JSON.stringify({ input, mode: 'advanced' }),
    headers: { authorization: `Bearer ${project.key}`, 'idempotency-key': key, connection: 'close' },
  })
}

test('a stuck runtime is replaced, committed work is kept, and the repeated request is refused', async () => {
  const server = launch([], { env })
  const url = await server.url()
  const project = { url, ...(await projectOn({ url })) }
  const first = await (await send(project, runaway.setup, 'setup')).json()
  const stuck = runtimeOf(server)

  await expect(send(project, `delete from sizes where n = 0; ${runaway.query}`, 'a key, 100%')).rejects.toThrow()
  await server.says('stderr', 'The runtime is back')
  expect(server.output.stderr).toContain('has not answered for 3 s')
  expect(() => process.kill(stuck, 0)).toThrow()

  const repeated = await send(project, runaway.query, 'a key, 100%')
  expect([repeated.status, (await repeated.json()).error.code]).toEqual([422, 'took_too_long'])
  expect(await (await send(project, runaway.setup, 'setup')).json()).toEqual(first)
  expect(await project.values('select count(*) from sizes')).toEqual([['1000']])
  expect(server.output.stdout + server.output.stderr).not.toContain('work begins')
})

test('a runtime that dies is replaced, and one whose launcher is killed ends too', async () => {
  const server = launch([], { env: { WATCHDOG_SECONDS: '0' } })
  const url = await server.url()
  const project = await projectOn({ url })
  await project.sql("create table t (word text); insert into t values ('survivor')")
  process.kill(runtimeOf(server), 'SIGKILL')
  await server.says('stderr', 'The runtime is back')
  expect(await project.values('select word from t')).toEqual([['survivor']])

  server.child.kill('SIGKILL')
  const isUp = () => fetch(`${url}/api/health`).then(Boolean, () => false)
  await expect.poll(isUp, { timeout: 30_000 }).toBe(false)
})

test('run gives up on a query that does not end, and cleans up', async () => {
  const TMPDIR = temporaryFolder()
  const ended = await launch(['run', '-'], { env: { ...env, TMPDIR }, input: runaway.setup + runaway.query }).ended
  expect(ended).toMatchObject({ status: 1, stderr: expect.stringContaining('it ran for over 3 s') })
  expect(readdirSync(TMPDIR)).toEqual([])
})

test('neither a sleeping machine nor a queue of long requests counts as stuck', async () => {
  vi.useFakeTimers()
  let done = 0
  const found = vi.fn()
  watch({ seconds: 10, probe: () => new Promise(() => {}), progress: () => done, hasEnded: () => false }).verdict.then(
    found,
  )
  await vi.advanceTimersByTimeAsync(1_000)
  vi.setSystemTime(Date.now() + 8 * 3_600_000)
  for (; done < 5; done++) await vi.advanceTimersByTimeAsync(8_000)
  expect(found).not.toHaveBeenCalled()
  await vi.advanceTimersByTimeAsync(12_000)
  expect(found).toHaveBeenCalledWith('stuck')
})
