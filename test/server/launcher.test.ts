import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { afterAll, beforeAll, expect, test } from 'vitest'
import { limits } from '../../src/engine/model/limits'
import { projectOn, startServer, type TestServer } from '../support/server'

let server: TestServer
beforeAll(async () => {
  server = await startServer()
})
afterAll(() => server.stop())

test('the page and the API are served on loopback', async () => {
  expect(new URL(server.url).hostname).toBe('127.0.0.1')
  const page = await fetch(server.url)
  expect(await page.text()).toContain('<title>RDBMS Playground</title>')
  expect(page.headers.get('content-security-policy')).toContain("default-src 'self'")
  expect(await (await fetch(`${server.url}/api/health`)).json()).toEqual({ ok: true })
})

test('a port that is taken, or is no port, is explained', async () => {
  await expect(startServer({ PORT: new URL(server.url).port })).rejects.toThrow('The port is in use')
  await expect(startServer({ PORT: 'eighty' })).rejects.toThrow('PORT must be')
})

test('a client that sends too much is told the limit, and the connection is not just cut', async () => {
  const project = await projectOn(server)
  const file = new Blob([new Uint8Array(limits.importBytes + 5_000_000)])
  for (const body of [file, file.stream()]) {
    const response = await project.request('/import?name=big.sql', { method: 'POST', body, duplex: 'half' })
    expect([response.status, (await response.json()).error.code]).toEqual([413, 'import_too_large'])
  }
})

test('an answered command survives a kill, and reaches the mirror without another request', async () => {
  const project = await projectOn(server)
  await project.sql("create table t (word text primary key); insert into t values ('survivor')")
  await server.restart('SIGKILL')
  const blobs = () =>
    readdirSync(join(server.dataDir, 'r2'), { recursive: true, withFileTypes: true })
      .filter((entry) => entry.isFile() && entry.parentPath.endsWith('blobs'))
      .map((entry) => readFileSync(join(entry.parentPath, entry.name), 'utf8'))
      .join()
  await expect.poll(blobs, { timeout: 60_000 }).toContain('survivor')
  expect(await project.values('select word from t')).toEqual([['survivor']])
})
