import { env } from 'cloudflare:workers'
import { expect, onTestFinished, test } from 'vitest'
import { limits } from '../../src/engine/model/limits'
import { failure } from '../support/failure'
import { api, newProject } from '../support/project'

test.each([
  ['{"input": ', 'not valid JSON'],
  [new Uint8Array([0x22, 0xff, 0x22]), 'UTF-8'],
  ['null', 'JSON object'],
  ['[]', 'JSON object'],
  ['', '"input" is required'],
  ['{"input": 5}', '"input" must be text'],
  ['{"input": "\\ud800"}', '"input" must be valid Unicode'],
  ['{"input": "x", "mode": "expert"}', '"mode" must be "simple" or "advanced"'],
  ['{"input": "x", "maxRows": 10001}', '1 to 10,000'],
  ['{"input": "x", "maxRows": 0}', '1 to 10,000'],
  ['{"input": "x", "maxRows": 1.5}', 'whole number'],
])('the command body %s is refused with its cause', async (body, cause) => {
  const refusal = await failure((await newProject()).request('/commands', { body }))
  expect(refusal).toMatchObject({ status: 400, message: expect.stringContaining(cause) })
})

test.each([' ', 'a\nb', 'x'.repeat(limits.nameLength + 1), 7])('%j is no name for a project', async (name) => {
  const refusal = await failure(api('/api/projects', { json: { name } }))
  expect(refusal).toMatchObject({ status: 400, message: expect.stringContaining('"name" must') })
})

test('an import needs a file name, and an export a known format', async () => {
  const project = await newProject()
  expect((await failure(project.request('/import', { body: 'x' }))).message).toContain('"name" is required')
  expect(await failure(project.request('/export?format=pdf'))).toMatchObject({
    status: 400,
    message: expect.stringContaining('"zip"'),
  })
})

test('an unknown route or method gets an error in JSON', async () => {
  expect(await failure(api('/api/nothing'))).toMatchObject({ status: 404, code: 'unknown_route' })
  const response = await (await newProject()).request('', { method: 'PUT' })
  expect(response.headers.get('allow')).toBe('GET, PATCH, DELETE')
  expect(await failure(response)).toMatchObject({ status: 405, code: 'method_not_allowed' })
})

test('the input limit counts the bytes of the input, not those of its JSON', async () => {
  const project = await newProject()
  expect(await project.rows('select 1'.padEnd(limits.inputBytes, '\n'))).toBe('1')
  const input = `-- ${'é'.repeat(limits.inputBytes / 2)}`
  expect(await failure(project.request('/commands', { json: { input } }))).toMatchObject({
    status: 413,
    message: expect.stringContaining('1 MB'),
  })
})

test('a file over the limit is refused, with or without a length', async () => {
  const project = await newProject()
  const file = new Uint8Array(limits.importBytes + 1)
  const { readable, writable } = new TransformStream()
  new Blob([file]).stream().pipeTo(writable)
  for (const body of [file, readable]) {
    const refusal = await failure(project.request('/import?name=big.sql', { body }))
    expect(refusal).toMatchObject({ status: 413, message: expect.stringContaining('20 MB') })
  }
})

test('new projects and forks are limited for each address', async () => {
  const project = await newProject()
  env.CREATIONS_PER_MINUTE = '2'
  onTestFinished(() => {
    env.CREATIONS_PER_MINUTE = '0'
  })
  const from = (address) => ({ method: 'POST', headers: { 'cf-connecting-ip': address } })
  expect((await api('/api/projects', from('2001:db8::1'))).status).toBe(201)
  expect((await project.request('/fork', from('2001:db8:0:0:1::2'))).status).toBe(201)
  const refused = await api('/api/projects', from('2001:db8::3'))
  expect(Number(refused.headers.get('retry-after'))).toBeGreaterThan(0)
  expect(await failure(refused)).toMatchObject({ status: 429, message: expect.stringContaining('2 a minute') })
  expect((await api('/api/projects', from('2001:db8:0:1::1'))).status).toBe(201)
})
