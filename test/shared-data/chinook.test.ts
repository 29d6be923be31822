import { readFileSync } from 'node:fs'
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest'
import { launchBrowser, runCommand } from '../support/browser'
import { projectOn, startServer } from '../support/server'

let server
let project
let imported
beforeAll(async () => {
  server = await startServer()
  project = await projectOn(server)
  const script = readFileSync('../shared/data/chinook/Chinook_Sqlite.sql')
  imported = await project.json('/import?name=Chinook_Sqlite.sql', script)
})
afterAll(() => server.stop())

async function expectAllRows() {
  const { rowCounts } = await project.json('')
  expect(rowCounts).toHaveLength(11)
  expect(rowCounts.reduce((sum, { rows }) => sum + rows, 0)).toBe(15_607)
}

test('Chinook imports whole', async () => {
  expect(imported.ok, JSON.stringify(imported)).toBe(true)
  await expectAllRows()
})

test('the page answers queries on Chinook', async () => {
  const browser = await launchBrowser()
  onTestFinished(() => browser.close())
  const page = await browser.newPage()
  await page.goto(`${server.url}/#${project.id}/${project.viewKey}`)
  const genres = ':select g.Name, count(*) from Track t join Genre g on g.GenreId = t.GenreId group by g.Name'
  expect(await runCommand(page, genres)).toMatch(/Rock\W+1297\b/)
  expect(await runCommand(page, ':select count(*) from Invoice where Total > 9')).toMatch(/\b65\b/)
})

test('the mirror holds every table, and everything outlasts a restart', async () => {
  await expect.poll(async () => (await project.json('/mirror')).revision, { timeout: 30_000 }).toBe(imported.revision)
  await server.restart()
  const { files } = await project.json('/mirror')
  expect(files.filter((path) => path.endsWith('.csv'))).toHaveLength(11)
  expect(await (await project.request('/mirror/data/Genre.csv')).text()).toContain('1,Rock')
  await expectAllRows()
})

test('a lossy change is refused, forced and undone, and a rename moves one file, with no other table touched', async () => {
  const run = (input) => project.json('/commands', JSON.stringify({ input, mode: 'simple' }))
  async function tables(revision) {
    await expect.poll(async () => (await project.json('/mirror')).revision, { timeout: 30_000 }).toBe(revision)
    const files = {}
    for (const path of (await project.json('/mirror')).files)
      files[path] = await (await project.request(`/mirror/${path}`)).text()
    return files
  }
  const others = ({ 'project.yaml': _, 'data/Track.csv': __, ...files }) => files
  const before = await tables(imported.revision)

  const [{ error }] = (await run('change column Track: UnitPrice (int)')).results
  expect(error.message).toContain('3503 row(s) would discard information')
  expect([error.detail.values.length, error.detail.more]).toEqual([100, 3403])
  const forced = await tables((await run('change column Track: UnitPrice (int) --force-conversion')).revision)
  expect(forced['data/Track.csv']).not.toContain('0.99')
  expect(others(forced)).toEqual(others(before))
  expect(await tables((await run('undo')).revision)).toEqual(before)

  const { 'data/Employee.csv': employees, ...rest } = before
  const renamed = await tables((await run(':alter table Employee rename to Staff')).revision)
  expect(renamed).toEqual({ ...rest, 'data/Staff.csv': employees, 'project.yaml': expect.stringContaining('Staff') })
})
