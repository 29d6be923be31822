import { spawnSync } from 'node:child_process'
import { readFileSync, realpathSync } from 'node:fs'
import { afterAll, beforeAll, expect, test } from 'vitest'
import { type Ask, expectSoundGrading } from '../exercises/mutation'
import { projectOn, startServer, type TestServer } from '../support/server'
import { chinookCases, clubCases } from './grading-cases'

let server: TestServer
beforeAll(async () => {
  server = await startServer()
})
afterAll(() => server.stop())

const ask: Ask = async (path, key, json) => {
  const headers = { authorization: `Bearer ${key}` }
  return (await fetch(server.url + path, { method: json ? 'POST' : 'GET', headers, body: JSON.stringify(json) })).json()
}

test('the grading scenarios pass', () => {
  const runner = realpathSync('../shared/acceptance/grading/run.mjs')
  const run = spawnSync(process.execPath, [runner, server.url], { encoding: 'utf8' })
  expect(run.stdout + run.stderr).toMatch(/^[1-9]\d* passed, 0 failed/)
})

test.for([
  { name: 'Chinook', file: 'chinook/Chinook_Sqlite.sql', cases: chinookCases },
  { name: 'clubdata', file: 'clubdata/clubdata.sql', cases: clubCases },
])('on $name, mutants are caught and equivalent forms accepted', async ({ name, file, cases }, { annotate }) => {
  const course = await ask('/api/courses', undefined, { name })
  const template = await projectOn(server, course.template)
  expect((await template.json('/import?name=data.sql', readFileSync(`../shared/data/${file}`))).ok).toBe(true)
  await annotate(await expectSoundGrading(ask, name, course, cases, 6))
})
