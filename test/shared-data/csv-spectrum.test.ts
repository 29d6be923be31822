import { readdirSync, readFileSync } from 'node:fs'
import { afterAll, beforeAll, expect, test } from 'vitest'
import { projectOn, startServer } from '../support/server'

const folder = '../shared/data/csv-spectrum'
let server
beforeAll(async () => {
  server = await startServer()
})
afterAll(() => server.stop())

test.each(readdirSync(`${folder}/csvs`))('%s gives the published rows', async (file) => {
  const project = await projectOn(server)
  const name = file.replace('.csv', '')
  const answer = await project.json(`/import?name=${file}`, readFileSync(`${folder}/csvs/${file}`))
  expect(answer.ok, JSON.stringify(answer)).toBe(true)
  const { columns, values } = (await project.sql(`select * from "${name}"`)).results[0].rows
  // The published rows are all text, so an empty cell among numbers is "" there.
  const rows = values.map((row) => Object.fromEntries(row.map((cell, at) => [columns[at].name, cell ?? ''])))
  expect(rows).toEqual(JSON.parse(readFileSync(`${folder}/json/${name}.json`, 'utf8')))
})
