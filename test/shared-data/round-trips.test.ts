import { readdirSync, readFileSync } from 'node:fs'
import { basename } from 'node:path'
import { strFromU8, unzipSync } from 'fflate'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { parse } from 'yaml'
import { dialects, expectSameRows, startRealDatabases } from '../support/real-databases'
import { projectOn, startServer } from '../support/server'

const data = '../shared/data'
const sources = [
  ...['Sqlite', 'PostgreSql', 'MySql'].map((name) => [`Chinook_${name}`, [`chinook/Chinook_${name}.sql`]]),
  ['Northwind', ['northwind/create.sql']],
  ['clubdata', ['clubdata/clubdata.sql']],
  ['csv-spectrum', readdirSync(`${data}/csv-spectrum/csvs`).map((name) => `csv-spectrum/csvs/${name}`)],
]

let server
let databases
beforeAll(async () => {
  ;[server, databases] = await Promise.all([startServer(), startRealDatabases()])
})
afterAll(() => Promise.all([server.stop(), databases.stop()]))

const download = async (project, query) =>
  new Uint8Array(await (await project.request(`/export?${query}`)).arrayBuffer())

async function projectFrom(files) {
  const project = await projectOn(server)
  for (const [name, bytes] of files) {
    const answer = await project.json(`/import?name=${name}`, bytes)
    expect(answer.ok, JSON.stringify(answer).slice(0, 2000)).toBe(true)
  }
  return project
}

async function contentsOf(project) {
  const entries = Object.entries(unzipSync(await download(project, 'format=zip')))
  const { 'project.yaml': yaml, ...files } = Object.fromEntries(
    entries.map(([path, bytes]) => [path.slice(path.indexOf('/') + 1), strFromU8(bytes)]),
  )
  const { project: _, ...schema } = parse(yaml)
  const viewCounts = {}
  for (const { name } of schema.views ?? []) viewCounts[name] = await project.values(`select count(*) from "${name}"`)
  return { schema, files, viewCounts }
}

/** SQL text is respelled for each dialect, so only its presence is compared. */
function outline({ tables, relationships = [], indexes }) {
  const sqlKeys = ['default', 'check', 'expr']
  const ordered = relationships.toSorted((a, b) => a.name.localeCompare(b.name))
  return JSON.parse(JSON.stringify({ tables, ordered, indexes }, (key, value) => sqlKeys.includes(key) || value))
}

describe.each(sources)('%s', (_, paths) => {
  let project
  let original
  beforeAll(async () => {
    project = await projectFrom(paths.map((path) => [basename(path), readFileSync(`${data}/${path}`)]))
    original = await contentsOf(project)
    expect(Object.keys(original.files).length).toBeGreaterThan(2)
  })

  test.each(dialects)('has the same rows in a real %s', async (dialect) => {
    expect(await expectSameRows(project, databases, dialect)).toEqual([])
  })

  test('survives as a zip', async () => {
    const copy = await projectFrom([['copy.zip', await download(project, 'format=zip')]])
    expect(await contentsOf(copy)).toEqual(original)
  })

  test.each(['sqlite', 'postgres', 'mysql'])('survives as SQL for %s', async (dialect) => {
    const script = await download(project, `format=sql&dialect=${dialect}`)
    const copy = await contentsOf(await projectFrom([['copy.sql', script]]))
    expect(copy.files).toEqual(original.files)
    expect(outline(copy.schema)).toEqual(outline(original.schema))
    expect(copy.viewCounts).toEqual(original.viewCounts)
  })
})
