import { readFileSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { eventually, expectAccessible, openWith, skipBrowser, textIn, useBrowser } from '../support/browser'
import { postToCourses, projectOn } from '../support/server'

const app = useBrowser()
const books = `create table Books (id int primary key, title text, year int);
  insert into Books values (1, 'Emma', 1815), (2, 'Dune', 1965), (3, 'Beloved', 1987)`

const button = (page, name) => page.getByRole('button', { name, exact: true })
const sheetOf = (page) => page.getByRole('textbox', { name: 'Sheet text' })
const resultsOf = (page) => page.getByRole('region', { name: 'Results' })
const cell = (page, name) => resultsOf(page).getByRole('cell', { name, exact: true }).waitFor()
const saved = (page) => page.getByText('Saved', { exact: true }).waitFor()
const storedText = async (project, name) => (await project.json(`/sheets/${encodeURIComponent(name)}`)).text

async function openSheets(page) {
  await page.getByRole('tab', { name: 'Sheets' }).click()
  await sheetOf(page).click()
  return page
}

async function saveNow(page) {
  await page.keyboard.press('ControlOrMeta+s')
  await saved(page)
}

describe.skipIf(skipBrowser)('sheets', () => {
  test('a five-query homework is written, kept through a reload, undo and reset, downloaded, and read by the teacher', async () => {
    const course = await postToCourses(app.server, '', { name: 'Databases', setup: books })
    const student = await postToCourses(app.server, `/${course.id}/join`, { student: 'Ann' }, course.joinKey)
    const page = await openSheets(await app.open(`/#${student.id}/${student.key}`))
    const homework = [
      ['select count(*)\nfrom Books;', '3'],
      ['select title from Books\nwhere year < 1900;', 'Emma'],
      ['select max(year) from Books;', '1987'],
      ['update Books\nset year = 1966\nwhere id = 2;', '1966'],
      ['select title from Books order by title limit 1;', 'Beloved'],
    ].map(([sql, answer], at) => ({ text: `-- ${at + 1}\n${sql}\n`, answer }))
    for (const { text, answer } of homework) {
      await page.keyboard.type(text)
      await page.keyboard.press('Control+Enter')
      await cell(page, answer)
    }
    await button(page, 'Rename sheet').click()
    await page.getByLabel('Name', { exact: true }).fill('Week 3: joins')
    await page.keyboard.press('Enter')
    await page.getByRole('dialog').waitFor({ state: 'detached' })
    await sheetOf(page).press('ControlOrMeta+End')
    await page.keyboard.type('-- done')
    await page.reload()
    const whole = `${homework.map(({ text }) => text).join('')}-- done`
    await eventually(() => textIn(sheetOf(page))).toBe(whole)
    await saved(page)

    await button(page, 'Undo').click()
    await resultsOf(page).getByText(/Undid/).waitFor()
    await button(page, 'Reset to template').click()
    await button(page, 'Reset').click()
    await resultsOf(page)
      .getByText(/template/)
      .waitFor()
    await expectAccessible(page)
    const [download] = await Promise.all([page.waitForEvent('download'), button(page, 'Download sheet').click()])
    expect(download.suggestedFilename()).toBe('Week 3%3A joins.sql')
    expect(readFileSync(await download.path(), 'utf8')).toBe(whole)

    const teacher = await openSheets(await app.open(`/#${student.id}/${course.teacherKey}`))
    await teacher.keyboard.press('ControlOrMeta+Home')
    await teacher.keyboard.type('x\n')
    await teacher.keyboard.press('Delete')
    await button(teacher, 'Run statement').click()
    await cell(teacher, '3')
    expect(await textIn(sheetOf(teacher))).toBe(whole)
    await expectAccessible(teacher)
  })

  test('a selection or everything runs, and a failure is marked in place under the sheet’s own line number', async () => {
    const { page, project } = await openWith(app, books)
    await openSheets(page)
    await sheetOf(page).fill(
      'delete from Books where id = 1;\n\nselect 1 +\n  titel from Books;\ndelete from Books;\nselect 42',
    )
    await page.keyboard.press('Shift+Home')
    await button(page, 'Run selection').click()
    await cell(page, '42')
    await page.keyboard.press('Control+Shift+Enter')
    await resultsOf(page).getByText('2 later statements didn’t run').waitFor()
    expect(await sheetOf(page).locator('.marked.error').innerText()).toBe('titel')
    expect(await project.values('select count(*) from Books')).toEqual([['2']])

    await sheetOf(page).getByText('select').first().click()
    await button(page, 'Run statement').click()
    await resultsOf(page).getByText('didn’t run').waitFor({ state: 'detached' })
    await resultsOf(page).getByText('Line 4, column 3').waitFor()
  })

  test('Format lays out SQL and changes nothing else, and can be undone', async () => {
    const { page } = await openWith(app, books)
    await openSheets(page)
    const rest = ';\nshow data   Books\nselect from from;'
    const text = `-- first\nselect [title] as key, 'a  b' -- why\nfrom Books where year>=-1${rest}`
    await sheetOf(page).fill(text)
    await button(page, 'Format').click()
    await page.getByText('1 statement could not be formatted').waitFor()
    expect(await textIn(sheetOf(page))).toBe(
      `-- first\nSELECT\n  [title] AS key,\n  'a  b' -- why\nFROM\n  Books\nWHERE\n  year >= -1${rest}`,
    )
    await page.keyboard.press('ControlOrMeta+z')
    expect(await textIn(sheetOf(page))).toBe(text)
  })

  test('a second tab follows, and when both have typed, both texts are kept and the page says so', async () => {
    const { page, project } = await openWith(app, books)
    await openSheets(page)
    await page.keyboard.type('one')
    await saveNow(page)
    const other = await page.context().newPage()
    await other.goto(page.url())
    await openSheets(other)
    await other.keyboard.type(' two')
    await saveNow(other)
    await eventually(() => textIn(sheetOf(page))).toBe('one two')

    let release
    const released = new Promise((resolve) => {
      release = resolve
    })
    await page.route('**/sheets/*', (route) => released.then(() => route.continue()))
    await sheetOf(page).press('End')
    await page.keyboard.type(' mine')
    await other.keyboard.type(' theirs')
    await saveNow(other)
    release()
    await page.getByRole('alert').getByText('your text is now the sheet “Sheet 1 (2)”').waitFor()
    await page.keyboard.type('!')
    await saveNow(page)
    expect(await storedText(project, 'Sheet 1')).toBe('one two theirs')
    expect(await storedText(project, 'Sheet 1 (2)')).toBe('one two mine!')
    await page.getByLabel('Sheet', { exact: true }).selectOption('Sheet 1')
    await eventually(() => textIn(sheetOf(page))).toBe('one two theirs')
  })

  test('text whose save got no answer is saved by the next tab, as the same sheet', async () => {
    const { page, project } = await openWith(app, books)
    await openSheets(page)
    await page.route('**/sheets/*', (route) =>
      route
        .fetch()
        .then(() => route.abort())
        .catch(() => undefined),
    )
    await page.keyboard.type('sent')
    await page.keyboard.press('ControlOrMeta+s')
    await page.getByText('Connection lost').waitFor()
    await page.keyboard.type(' and more')
    const [next, address] = [await page.context().newPage(), page.url()]
    await page.close()
    await next.goto(address)
    await saved(next)
    expect((await project.json('')).sheets).toHaveLength(1)
    expect(await storedText(project, 'Sheet 1')).toBe('sent and more')
  })

  test('typing in a sheet makes the project, and sheets are added, switched and deleted', async () => {
    const page = await openSheets(await app.open())
    await page.keyboard.type('select 1')
    await saveNow(page)
    await page.keyboard.type(';')
    await button(page, 'New sheet').click()
    await sheetOf(page).pressSequentially('select 2;')
    await page.getByLabel('Sheet', { exact: true }).selectOption('Sheet 1')
    await eventually(() => textIn(sheetOf(page))).toBe('select 1;')
    await button(page, 'Delete sheet').click()
    await button(page, 'Delete for good').click()
    await eventually(() => textIn(sheetOf(page))).toBe('select 2;')
    const [id, key] = page.url().split('#')[1].split('/')
    expect((await (await projectOn(app.server, { id, key })).json('')).sheets).toMatchObject([{ name: 'Sheet 2' }])
    await page.goto(app.server.url)
    expect(await textIn(sheetOf(await openSheets(page)))).toBe('')
  })

  test('a text over the limit is refused in words, and stays through a reload', async () => {
    const { page } = await openWith(app, books)
    await openSheets(page)
    await sheetOf(page).fill(`-- kept ${'x'.repeat(200_000)}`)
    await page.reload()
    await page.getByRole('alert').getByText('the limit is 200,000 characters').waitFor()
    expect(await textIn(sheetOf(page))).toMatch(/^-- kept x/)
  })
})
