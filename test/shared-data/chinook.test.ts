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
