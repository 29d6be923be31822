import { describe, expect, test } from 'vitest'
import { editorOf, expectAccessible, runCommand, skipBrowser, useBrowser } from '../support/browser'
import { projectOn } from '../support/server'

const app = useBrowser()
const eventually = (read) => expect.poll(read, { timeout: 20_000 })
const lastEntry = (page) => page.getByRole('log').locator('section').last()

async function openWith(sql, options) {
  const project = await projectOn(app.server)
  await project.sql(sql)
  const page = await app.open(`/#${project.id}/${project.key}`, options)
  await eventually(() => page.title()).toContain('·')
  return { project, page }
}

const prices = 'create table T (id serial primary key, x real); insert into T (x) values (3.14), (null)'

describe.skipIf(skipBrowser)('the workbench', () => {
  test('a lossy conversion is refused, forced from its suggestion, and undone from the timeline', async () => {
    const { page, project } = await openWith(prices)
    expect(await runCommand(page, 'change column T: x (int)')).toContain('1 row(s) would discard information')
    await lastEntry(page)
      .getByRole('button', { name: /--force-conversion/ })
      .click()
    await eventually(() => editorOf(page).evaluate((editor) => editor === document.activeElement)).toBe(true)
    await page.keyboard.press('Enter')
    await lastEntry(page).getByText('(lossy)').waitFor()
    expect(await project.values('select x from T')).toEqual([['3'], [null]])
    await page.getByRole('tab', { name: 'History' }).click()
    await page.getByText('changed column T.x').waitFor()
    await page.getByRole('button', { name: 'Undo this step' }).click()
    await page.getByRole('button', { name: 'Redo this step' }).waitFor()
    expect(await project.values('select x from T')).toEqual([['3.14'], [null]])
  })

  test('a result is a table that tells NULL from empty text, aligns numbers and keeps its headers when empty', async () => {
    const page = await app.open()
    await runCommand(page, ":select null as a, '' as b, 'NULL' as c, 12 as d")
    const looks = await lastEntry(page)
      .getByRole('cell')
      .evaluateAll((cells) =>
        cells.map((cell) =>
          [cell.textContent, getComputedStyle(cell).fontStyle, getComputedStyle(cell).textAlign].join(' '),
        ),
      )
    expect(looks).toEqual(['NULL italic left', ' normal left', 'NULL normal left', '12 normal right'])
    await runCommand(page, ':select 1 as lonely where false')
    expect(await lastEntry(page).locator('th').allTextContents()).toEqual(['lonely'])
  })

  test('an error is marked where it is, and editing again selects that place', async () => {
    const { page } = await openWith(prices)
    await runCommand(page, 'show data T where y > 1')
    expect(await lastEntry(page).locator('.marked').textContent()).toBe('y')
    await lastEntry(page).getByRole('button', { name: 'Edit again' }).click()
    await eventually(() => page.evaluate(() => String(getSelection()))).toBe('y')
  })

  test('the transcript, the mode and the command history survive a reload', async () => {
    const page = await app.open()
    await page.getByRole('button', { name: 'Advanced (SQL)' }).click()
    await runCommand(page, 'select 6 * 7 as answer')
    await eventually(() => page.title()).toContain('·')
    await page.reload()
    await lastEntry(page).getByRole('cell', { name: '42' }).waitFor()
    await page.getByRole('button', { name: 'Advanced (SQL)', pressed: true }).waitFor()
    await editorOf(page).press('ArrowUp')
    expect(await editorOf(page).textContent()).toBe('select 6 * 7 as answer')
  })

  test('a lost answer keeps the text and is asked for again, even after a reload, without running twice', async () => {
    const { page, project } = await openWith(prices)
    let isDropping = true
    await page.route('**/commands', async (route) => {
      const response = await route.fetch()
      await (isDropping ? route.abort() : route.fulfill({ response }))
    })
    await editorOf(page).fill('insert into T values (7)')
    await page.keyboard.press('Enter')
    await page.getByText('Connection lost').waitFor()
    expect(await editorOf(page).textContent()).toBe('insert into T values (7)')
    await editorOf(page).press('Enter')
    await page.reload()
    await page.getByText('Connection lost').waitFor()
    isDropping = false
    await lastEntry(page).getByText('Inserted 1 row').waitFor()
    expect(await page.getByRole('log').locator('section').count()).toBe(1)
    expect(await editorOf(page).textContent()).not.toContain('insert')
    expect(await project.values('select count(*) from T where x = 7')).toEqual([['1']])
  })

  test('a second tab catches up by itself, and shows an open transaction', async () => {
    const { page, project } = await openWith(prices)
    const second = await page.context().newPage()
    await second.goto(page.url())
    await runCommand(page, 'create table Fresh with pk')
    await second.getByRole('tabpanel').getByText('Fresh').first().waitFor()
    await second.getByRole('log').getByText('Created table Fresh').waitFor()
    await project.sql('begin')
    await second.getByRole('button', { name: 'Rollback' }).click()
    await second.getByText('A transaction is open').waitFor({ state: 'detached' })
  })

  test('markup in names and cells stays text', async () => {
    const markup = '<img src=x onerror=alert(1)>'
    const { page, project } = await openWith(
      `create table "${markup}" ("<b>c</b>" text primary key); insert into "${markup}" values ('<script>alert(1)</script>')`,
    )
    await project.request('', { method: 'PATCH', body: JSON.stringify({ name: markup }) })
    expect(await runCommand(page, `show data "${markup}"`)).toContain('<script>alert(1)</script>')
    expect(await runCommand(page, `show data "${markup}" where "<b>x" = 1`)).toContain('<b>c</b>')
    for (const name of ['History', 'Diagram', 'Tables']) {
      await page.getByRole('tab', { name }).click()
      await eventually(() => page.getByRole('tabpanel').textContent()).toContain('<img src=x')
      expect(await page.locator('body img, body b, body script').count()).toBe(0)
    }
  })

  test('the Tab key passes through the editor and comes round again', async () => {
    const { page } = await openWith(prices)
    await editorOf(page).focus()
    const stops = []
    do {
      await page.keyboard.press('Tab')
      stops.push(
        await page.evaluate(
          () => document.activeElement.getAttribute('aria-label') ?? document.activeElement.textContent.trim(),
        ),
      )
    } while (stops.at(-1) !== 'Command' && stops.length < 50)
    expect(stops).toEqual(expect.arrayContaining(['Run', 'Tables', 'Undo', 'Command']))
  })

  test.each([
    ['light', 1440],
    ['dark', 1440],
    ['light', 390],
    ['dark', 390],
  ])('axe finds nothing in the %s theme at %i pixels, and nothing sticks out', async (colorScheme, width) => {
    const page = await app.open('/', { colorScheme, viewport: { width, height: 850 } })
    await editorOf(page).waitFor()
    await expectAccessible(page)
    await runCommand(page, `mode advanced; ${prices}; add 1:n relationship from T.id to T.up --create-fk`)
    for (const input of [
      "select *, '' from T where x = null or true",
      'explain select * from T where x = 1',
      'change column T: x (int)',
      'undo; begin',
    ]) {
      await runCommand(page, input)
    }
    for (const name of [...(width < 900 ? ['Console'] : []), 'Tables', 'Diagram', 'History']) {
      await page.getByRole('tab', { name }).click()
      await page.waitForLoadState('networkidle')
      await expectAccessible(page)
      expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(width)
    }
  })
})
