import { spawnSync } from 'node:child_process'
import { expect, onTestFinished, test } from 'vitest'
import { startServer } from '../support/server'

test.each(['core'])('the %s scenarios pass', async (name) => {
  const server = await startServer()
  onTestFinished(() => server.stop())
  const run = spawnSync(process.execPath, ['../shared/acceptance/run.mjs', server.url, name], { encoding: 'utf8' })
  expect(run.stdout + run.stderr).toMatch(/^[1-9]\d* passed, 0 failed/)
})
