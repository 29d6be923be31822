import { readFileSync } from 'node:fs'
import { afterAll, beforeAll, expect, test } from 'vitest'
import { projectOn, startServer } from '../support/server'

let server
beforeAll(async () => {
  server = await startServer()
})
afterAll(() => server.stop())

async function open(path: string) {
  const project = await projectOn(server)
  const answer = await project.json('/import?name=script.sql', readFileSync(`../shared/data/${path}`))
  expect(answer.ok, answer.results[0].text).toBe(true)
  const run = (input) => project.json('/commands', JSON.stringify({ input, mode: 'advanced', maxRows: 10_000 }))
  return { run, rows: async (input) => (await run(input)).results[0].rows.values, info: await project.json('') }
}

test('the three Chinook scripts give the same 15,607 rows', async () => {
  const contents = []
  for (const dialect of ['Sqlite', 'MySql', 'PostgreSql']) {
    const { rows, info } = await open(`chinook/Chinook_${dialect}.sql`)
    const tables = {}
    for (const { table } of info.rowCounts) {
      tables[table.toLowerCase().replace('_', '')] = await rows(`select * from ${table} order by 1, 2`)
    }
    contents.push(tables)
  }
  expect(Object.values(contents[0]).flat()).toHaveLength(15_607)
  expect(contents[1]).toEqual(contents[0])
  expect(contents[2]).toEqual(contents[0])
})

test('Northwind has 16 working views, its pictures, and 2,155 invoices', async () => {
  const { run, rows, info } = await open('northwind/create.sql')
  expect(info.schema.views).toHaveLength(16)
  for (const { name } of info.schema.views) expect((await run(`select * from "${name}"`)).ok, name).toBe(true)
  expect(await rows('select count(*) from Invoices')).toEqual([['2155']])
  expect(await rows("select count(*) from Categories where substr(hex(Picture), 1, 4) = 'FFD8'")).toEqual([['8']])
})

test('clubdata has 4,044 bookings, and its keys', async () => {
  const { rows, info } = await open('clubdata/clubdata.sql')
  expect(await rows('select count(*) from bookings')).toEqual([['4044']])
  expect(info.schema.tables.map(({ primaryKey }) => primaryKey)).toEqual([['bookid'], ['facid'], ['memid']])
  expect(info.schema.relationships).toHaveLength(3)
})
