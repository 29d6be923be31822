import { describe, expect, test } from 'vitest'
import { newProject } from '../support/project'
import { awkwardProject, portableProject } from './sql-fixture'

async function exported(input, dialect) {
  const project = await newProject()
  await project.ok(input)
  const response = await project.request(`/export?format=sql&dialect=${dialect}`)
  expect(response.status).toBe(200)
  return { project, script: new TextDecoder().decode(await response.arrayBuffer()) }
}

async function imported(script) {
  const project = await newProject()
  const answer = await project.import('export.sql', script)
  expect(answer.ok, answer.text).toBe(true)
  return project
}

describe.each([
  ['sqlite', 'SQLite'],
  ['postgres', 'PostgreSQL'],
  ['mysql', 'MySQL'],
])('a script for %s', (dialect, title) => {
  test('comes back with the same rows, types and view results', async () => {
    const { project, script } = await exported(portableProject, dialect)
    expect(script.split('\n')[0]).toBe(`-- Dialect: ${title}`)
    const copy = await imported(script)
    const { 'project.yaml': yaml, ...data } = await project.files()
    const { 'project.yaml': copiedYaml, ...copiedData } = await copy.files()
    expect(copiedData).toEqual(data)
    const facts = /\b(type|on_delete|on_update|unique): \w+/g
    expect(copiedYaml.match(facts).sort()).toEqual(yaml.match(facts).sort())
    for (const view of ['sums', 'found', 'totals', 'days', 'ranked', 'chain']) {
      const rows = async (from) => (await from.rows(`select * from ${view} order by 1`)).replace(/\.0\b/g, '')
      expect(await rows(copy), view).toBe(await rows(project))
    }
  })

  test('keeps every row of a project that it must adapt', async () => {
    const copy = await imported((await exported(awkwardProject, dialect)).script)
    expect((await copy.info()).rowCounts.map(({ rows }) => rows).sort()).toEqual([0, 0, 2])
  })

  test('inserts many rows in several statements', async () => {
    const { script } = await exported('create table t (id serial primary key, n int); seed t 600', dialect)
    expect(script.match(/^INSERT/gm)).toHaveLength(3)
  })
})

test('a PostgreSQL script says what it changed, and its serials count on', async () => {
  const { script } = await exported(awkwardProject, 'postgres')
  for (const note of ['xmin is called xmin_2', 'without their time zones', 'microseconds', 'NUL', 'reads the clock'])
    expect(script).toContain(note)
  expect(script).toMatch(/^SELECT setval\(.*, 2\);$/m)
  expect(script).toContain('\n-- DROP TABLE pg_class;')
})

test('a MySQL script leaves out a view it cannot run, and those built on it, in comments', async () => {
  const { script } = await exported(awkwardProject, 'mysql')
  expect(script).toContain('the view both_sides is left out, as this use of FULL JOIN')
  expect(script).toContain('the view on_top is left out')
  expect(script).toContain('every value of price reads back with 2 decimal place(s)')
  expect(script.match(/^CREATE VIEW/gm)).toHaveLength(1)
})
