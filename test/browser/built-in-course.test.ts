import { zipSync } from 'fflate'
import type { Page } from 'playwright-core'
import { describe, expect, test } from 'vitest'
import { eventually, expectAccessible, skipBrowser, textIn, useBrowser } from '../support/browser'
import { postToCourses, projectOn } from '../support/server'

const app = useBrowser()
const answerOf = (page: Page) => page.getByRole('textbox', { name: 'Answer' })
const click = (page: Page, name: string | RegExp) => page.getByRole('button', { name }).first().click()

async function type(page: Page, text: string) {
  await answerOf(page).press('ControlOrMeta+End')
  await page.keyboard.type(text)
}

async function solve(page: Page, title: string, text: string) {
  await page.getByRole('heading', { name: title }).waitFor()
  await type(page, text)
  await click(page, 'Check answer')
  await page.getByRole('heading', { name: `${title} Solved` }).waitFor()
}

describe.skipIf(skipBrowser)('the built-in course', () => {
  test('a visitor completes its first unit with no name, and goes on with it on another device', async () => {
    const page = await app.open('/')
    await click(page, 'Start the course')
    await page.getByRole('heading', { name: 'Tables, types and keys' }).waitFor()
    await click(page, 'Run example')
    await page.getByRole('cell', { name: 'Boathouse' }).waitFor()
    await click(page, 'Edit the example')
    await page.getByRole('textbox', { name: 'Example' }).press('End')
    await page.keyboard.type(' where capacity > 1000')
    await page.keyboard.press('Control+Enter')
    await page.getByRole('cell', { name: 'Boathouse' }).waitFor({ state: 'detached' })
    await page.getByRole('cell', { name: 'Harbour', exact: true }).waitFor()
    await expectAccessible(page)
    await click(page, 'Start the exercises')
    await solve(page, 'Look at a table', 'show data bands')

    await click(page, 'Next page')
    await type(page, 'create table volunteers with pk')
    for (const _ of ['once', 'again']) {
      await click(page, 'Try the commands')
      await page.getByText('it has been undone').waitFor()
    }
    await solve(page, 'A first table', '')

    await click(page, 'Next page')
    await solve(page, 'Add a column', 'add column bands: website (text)')

    await click(page, 'Next page')
    await eventually(() => textIn(answerOf(page))).toBe('create table tickets with pk\n')
    const hints = page.getByRole('list', { name: 'Hints' }).getByRole('listitem')
    expect(await hints.count()).toBe(0)
    await click(page, 'Show hint 1 of 2')
    await page.getByText('line for each of the three').waitFor()
    expect(await hints.count()).toBe(1)
    await type(page, 'add column tickets: price (decimal)')
    await click(page, 'Check answer')
    await page.getByText('Your earlier answers (1)').click()
    await expectAccessible(page)

    const phone = await app.open(page.url(), { viewport: { width: 390, height: 760 }, colorScheme: 'dark' })
    await eventually(() => textIn(answerOf(phone))).toBe(
      'create table tickets with pk\nadd column tickets: price (decimal)',
    )
    await solve(phone, 'Choose the types', '\nadd column tickets: bought (date)\nadd column tickets: camping (bool)')
    await expectAccessible(phone)

    await click(page, 'Next page')
    await solve(
      page,
      'A key of your own',
      'create table lockers with pk code(text)\nadd column lockers: deposit (decimal) not null',
    )
    await page.getByText('You have finished “Tables, types and keys”.').waitFor()
    await click(page, /^Next unit/)
    await page.getByRole('heading', { name: 'Rows and relationships' }).waitFor()

    await page.goto(app.server.url)
    await click(page, 'Continue the course')
    await click(page, 'Units')
    await page.getByRole('button', { name: 'Tables, types and keys 5 of 5 solved' }).waitFor()
    await expectAccessible(page)
  })

  test('a teacher starts a course from it, or from a file whose mistake is named', async () => {
    const page = await app.open('/teach')
    await page.getByLabel('Start from').selectOption('A course file')
    const chooseFile = (text: string) =>
      page.getByLabel('The zip of').setInputFiles({
        name: 'course.zip',
        mimeType: 'application/zip',
        buffer: Buffer.from(zipSync({ 'course.yaml': Buffer.from(text) })),
      })
    await chooseFile('version: 1\nnaem: From a file')
    await click(page, 'Create course')
    await page.getByText('course.yaml, line 2: "naem" is not known').waitFor()
    await expectAccessible(page)
    await chooseFile('version: 1\nname: From a file')
    await click(page, 'Create course')
    await page.getByRole('heading', { name: 'From a file' }).waitFor()

    await page.goto(`${app.server.url}/teach`)
    await page.getByRole('link', { name: 'From a file' }).waitFor()
    await page.getByLabel('Start from').selectOption('The built-in course')
    await page.getByLabel('Course name').pressSequentially('Autumn')
    await click(page, 'Create course')
    await page.getByRole('heading', { name: 'Autumn' }).waitFor()
    await page.getByText('Finish the split').first().waitFor({ state: 'attached' })
  })

  test("a unit shows its dates, and HTML in a teacher's text stays text", async () => {
    const { id, teacherKey, joinKey } = await postToCourses(app.server, '', {
      name: 'Dated',
      setup: 'create table t (n int)',
    })
    const text = '**Bold** <b>raw</b> [odd](javascript:void(0)) [manual](https://example.org/) &lt;\n\n<img src=x>'
    const dates = { due: '2020-03-02T17:00:00Z', closes: '2090-03-06T17:00:00Z', lateCredit: 0.5 }
    const unit = await postToCourses(app.server, `/${id}/units`, { title: 'Week 1', text, ...dates }, teacherKey)
    const exercise = { title: 'One', prompt: 'Add 1.', solution: 'insert into t values (1)', unit: unit.id }
    await postToCourses(app.server, `/${id}/exercises`, exercise, teacherKey)
    const student = await postToCourses(app.server, `/${id}/join`, { student: 'Ann' }, joinKey)
    const page = await app.open(`/#${student.id}/${student.key}`, { locale: 'en-GB', timezoneId: 'Europe/Paris' })
    await page.getByText(/Was due Mon,? 2 Mar 2020, 18:00. A late answer earns 50% of its points. Closes/).waitFor()
    const shown = page.locator('.markdown')
    expect(await shown.textContent()).toBe('Bold <b>raw</b> odd manual <<img src=x>')
    expect(await shown.locator('b, img, a').allTextContents()).toEqual(['manual'])

    await click(page, 'Start the exercises')
    await type(page, 'begin;\ninsert into t values (1);\n')
    expect(await textIn(answerOf(page))).toBe('begin;\ninsert into t values (1);\n')
    await click(page, 'Try the change')
    await page.getByText('it has been undone').waitFor()
    const project = await projectOn(app.server, student)
    expect([await project.values('select n from t'), (await project.json('')).inTransaction]).toEqual([[], false])
    await click(page, 'Check answer')
    await page.getByText('Solved late').waitFor()
  })
})
