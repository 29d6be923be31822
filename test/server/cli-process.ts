import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join, resolve } from 'node:path'
import { expect, onTestFinished } from 'vitest'

/** The cost guard can't know a length that comes from a column, so this is let through, and would run for hours. */
export const runaway = {
  setup: `create table sizes (n int); insert into sizes values ${Array(1000).fill('(1900000)').join()};`,
  query: 'select sum(length(randomblob(a.n - b.n % 2))) from sizes a, sizes b',
}

export function temporaryFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'rdbms-playground-'))
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }))
  return folder
}

/** The built launcher. However the test ends, it is killed together with its runtime. */
export function launch(args: string[], { cwd = temporaryFolder(), env = {}, input = '' } = {}) {
  const child = spawn(process.execPath, [resolve('dist/cli.js'), ...args], {
    cwd,
    env: { ...process.env, PORT: '0', HOST: '', DATA_DIR: '', ...env },
    detached: true,
  })
  const output = { stdout: '', stderr: '' }
  for (const name of ['stdout', 'stderr']) {
    child[name].setEncoding('utf8').on('data', (text) => {
      output[name] += text
    })
  }
  child.stdin.end(input)
  const ended = once(child, 'close').then(([status]) => ({ status, ...output }))
  onTestFinished(async () => {
    try {
      process.kill(-child.pid, 'SIGKILL')
    } catch {
      // The whole group has ended.
    }
    await ended
  })
  const says = (name: 'stdout' | 'stderr', text: string) =>
    expect.poll(() => output[name], { timeout: 60_000 }).toContain(text)
  async function url() {
    await says('stdout', 'http://')
    return /http:\/\/\S+/.exec(output.stdout)[0]
  }
  return { child, output, ended, says, url }
}
