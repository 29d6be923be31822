import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'

async function launch(env: Record<string, string>) {
  // In a process group of its own, so that the runtime can be stopped together with the launcher.
  const child = spawn(process.execPath, ['dist/cli.js'], { env: { ...process.env, HOST: '', ...env }, detached: true })
  const closed = once(child, 'close')
  let output = ''
  const url = await new Promise<string>((resolve, reject) => {
    child.stderr.on('data', (text) => {
      output += text
    })
    child.stdout.on('data', (text) => {
      output += text
      const address = /http:\/\/\S+/.exec(output)
      if (address) resolve(address[0])
    })
    closed.then(() => reject(new Error(output)))
  })
  async function stop(signal: NodeJS.Signals) {
    process.kill(-child.pid, signal)
    await closed
  }
  return { url, stop }
}

/** The built launcher, on a free port and with a data folder that is empty unless `prepare` fills it. */
export async function startServer(settings: Record<string, string> = {}, prepare?: (dataDir: string) => void) {
  const dataDir = mkdtempSync(join(tmpdir(), 'rdbms-playground-'))
  prepare?.(dataDir)
  const removeData = () => rmSync(dataDir, { recursive: true, force: true })
  const env = { PORT: '0', DATA_DIR: dataDir, ...settings }
  let running = await launch(env).catch((error) => {
    removeData()
    throw error
  })
  const { url } = running
  return {
    url,
    dataDir,
    async restart(signal: NodeJS.Signals = 'SIGTERM', newSettings: Record<string, string> = {}) {
      await running.stop(signal)
      running = await launch({ ...env, ...newSettings, PORT: new URL(url).port })
    },
    async stop() {
      await running.stop('SIGTERM')
      removeData()
    },
  }
}

export type TestServer = Awaited<ReturnType<typeof startServer>>

/** A new project, unless the keys of one are given. */
export async function projectOn({ url }: TestServer, existing?: { id: string; key: string; viewKey?: string }) {
  const { id, key, viewKey } = existing ?? (await (await fetch(`${url}/api/projects`, { method: 'POST' })).json())
  // A connection kept open would be dead after a restart.
  const headers = { authorization: `Bearer ${key}`, connection: 'close' }
  const request = (path: string, init?: RequestInit) =>
    fetch(`${url}/api/projects/${id}${path}`, { ...init, headers: { ...headers, ...init?.headers } })
  const json = async (path: string, body?: BodyInit) =>
    (await request(path, body ? { method: 'POST', body } : {})).json()
  const sql = (input: string) => json('/commands', JSON.stringify({ input, mode: 'advanced' }))
  const values = async (input: string) => (await sql(input)).results.at(-1).rows?.values
  return { id, key, viewKey, request, json, sql, values }
}

/** `path` follows `/api/courses`. */
export async function postToCourses({ url }: TestServer, path: string, json: object, key = '') {
  const request = { method: 'POST', headers: { authorization: `Bearer ${key}` }, body: JSON.stringify(json) }
  return (await fetch(`${url}/api/courses${path}`, request)).json()
}
