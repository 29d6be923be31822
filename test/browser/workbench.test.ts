import { describe, expect, test } from 'vitest'
import {
  editorOf,
  eventually,
  expectAccessible,
  openWith,
  runCommand,
  skipBrowser,
  textIn,
  useBrowser,
} from '../support/browser'

const app = useBrowser()
const lastEntry = (page) => page.getByRole('log').locator('section').last()

const prices = 'create table T (id serial primary key, x real); insert into T (x) values (3.14), (null)'

describe.skipIf(skipBrowser)('the workbench', () => {
  test.each([
    ['advanced', {}],
    ['simple', {}],
    ['advanced', { viewport: { width: 390, height: 760 }, hasTouch: true, isMobile: true }],
  ])('in %s mode, an UPDATE typed line by line waits for its semicolon and says so (%j)', async (mode, options) => {
    const { page, project } = await openWith(app, `${prices}; mode ${mode}`, options)
    await editorOf(page).click()
    await page.keyboard.type('UPDATE T\nSET x = 9.99\n\nWHERE id > 0\n')
    await page.getByText('SQL waits for a closing ;').waitFor()
    expect(await page.getByRole('log').locator('section').count()).toBe(0)
    await page.keyboard.type('AND id < 2;\n')
    await lastEntry(page).getByText('Updated 1 row').waitFor()
    expect(await project.values('select x from T')).toEqual([['9.99'], [null]])
    expect(await page.getByText('SQL waits').count()).toBe(0)

    await page.keyboard.type('show data T\n')
    await lastEntry(page).getByText('2 rows').waitFor()
    await page.keyboard.type(':delete from T;')
    await page.keyboard.press('ArrowLeft')
    await page.keyboard.type('\nwhere id = 2')
    await page.keyboard.press('Control+Enter')
    await lastEntry(page).getByText('Deleted 1 row').waitFor()
  })

  test('SQL that is typed in simple mode runs with one click, and the mode stays SQL', async () => {
    const { page, project } = await openWith(app, prices)
    await runCommand(page, 'insert into T (x) values (1); select max(id) * 14 from T; select 7')
    await page.getByRole('button', { name: 'Run it and stay in SQL' }).click()
    await lastEntry(page).getByRole('cell', { name: '42' }).waitFor()
    await lastEntry(page).getByRole('cell', { name: '7' }).waitFor()
    await page.getByRole('button', { name: 'Advanced (SQL)', pressed: true }).waitFor()
    expect(await project.json('')).toMatchObject({ mode: 'advanced', rowCounts: [{ rows: 3 }] })
  })

  test('a script that stops shows its error, and says how many statements did not run', async () => {
    const { page } = await openWith(app, `${prices}; mode advanced`)
    await runCommand(page, `${'select * from T;\n'.repeat(10)}selec 1;\nselect 2;\nselect 3;`)
    const stopped = page.getByText('2 later statements didn’t run. The 10 before it did.')
    const area = await page.getByRole('region', { name: 'Commands and answers' }).boundingBox()
    for (const { y, height } of [await stopped.boundingBox(), await page.locator('.callout.error').boundingBox()])
      expect([y > area.y, y + height < area.y + area.height]).toEqual([true, true])
  })

  test('half-typed text outlasts a reload, before and after there is a project, and the first command runs once', async () => {
    const page = await app.open()
    await editorOf(page).pressSequentially('create table A')
    await page.reload()
    await editorOf(page).pressSequentially(' with pk\n:select\n  1')
    await lastEntry(page).getByText('Created table A').waitFor()
    await eventually(() => page.title()).toContain('·')
    await page.reload()
    await lastEntry(page).getByText('Created table A').waitFor()
    expect(await textIn(editorOf(page))).toBe(':select\n  1')
    await page.goto(app.server.url)
    expect(await textIn(editorOf(page))).toBe('')
  })

  test('a result can be copied, enlarged and drawn as bars or a line', async () => {
    const page = await app.open('/', { permissions: ['clipboard-read', 'clipboard-write'] })
    await runCommand(page, ":select '=a' as label, 10 as n union all select 'b', -5 union all select 'c', null")
    await page.getByRole('button', { name: 'Copy' }).click()
    await page.getByText('Copied 3 rows.').waitFor()
    expect((await page.evaluate(() => navigator.clipboard.readText())).split(/\r?\n/)).toEqual([
      'label\tn',
      "'=a\t10",
      'b\t-5',
      'c\t',
      '',
    ])
    await page.getByRole('button', { name: 'Enlarge' }).click()
    const dialog = page.getByRole('dialog', { name: 'Result' })
    await dialog.getByRole('button', { name: 'Chart' }).click()
    const bars = dialog.getByRole('list', { name: 'Bar chart of n by label' }).locator('.bar')
    const [first, second] = [await bars.nth(0).boundingBox(), await bars.nth(1).boundingBox()]
    expect(first.width / second.width).toBeCloseTo(2, 1)
    expect(second.x + second.width).toBeCloseTo(first.x, 0)
    await expectAccessible(page)
    await dialog.getByRole('button', { name: 'Line' }).click()
    const points = dialog.getByRole('img', { name: 'Line chart of n by label' }).locator('circle')
    await eventually(() => points.allTextContents()).toEqual(['=a: 10', 'b: -5'])
    await expectAccessible(page)
  })

  test('the side panel is resized with the mouse or the keys, and keeps its width', async () => {
    const page = await app.open()
    const divider = page.getByRole('separator', { name: 'Width of the main area' })
    const edge = async () => Math.round((await page.locator('#panel').boundingBox()).x / 10) * 10
    await divider.hover()
    await page.mouse.down()
    await page.mouse.move(720, 400)
    await page.mouse.up()
    await eventually(edge).toBe(720)
    await divider.press('ArrowRight')
    await page.reload()
    await eventually(edge).toBe(780)
  })

  test('however long the transcript, the top bar is a few presses of Shift+Tab from the command line', async () => {
    const { page } = await openWith(app, prices)
    for (let count = 0; count < 6; count++) await runCommand(page, 'show data T')
    let presses = 0
    while (presses++ < 30 && (await page.locator('header :focus').count()) === 0) await page.keyboard.press('Shift+Tab')
    expect(presses).toBeLessThan(12)
    await page.getByRole('button', { name: 'Skip to the console' }).press('Enter')
    await page.locator('[aria-label="Command"]:focus').waitFor()
  })

  test('a lossy conversion is refused, forced from its suggestion, and undone from the timeline', async () => {
    const { page, project } = await openWith(app, prices)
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
    const { page } = await openWith(app, prices)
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
    const { page, project } = await openWith(app, prices)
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

  test('a command that waits can be cancelled, and the next one runs', async () => {
    const { page } = await openWith(app, prices)
    await page.route('**/commands', () => undefined, { times: 1 })
    await editorOf(page).pressSequentially('show tables')
    await page.keyboard.press('Enter')
    await page.getByRole('button', { name: 'Cancel' }).click()
    await lastEntry(page).getByText('You stopped waiting').waitFor()
    expect(await runCommand(page, ':select 6 * 7')).toContain('42')
  })

  test('an overloaded project is not asked again, and a lost request is announced as a repeat', async () => {
    const { page } = await openWith(app, prices)
    const repeats = []
    await page.route('**/commands', (route) => {
      const error = { code: 'unavailable', message: 'Too much to do.', repeat: false }
      const count = repeats.push(route.request().headers()['idempotency-repeat'])
      return count === 1 ? route.abort() : route.fulfill({ status: 503, json: { error } })
    })
    expect(await runCommand(page, 'show tables')).toContain('Too much to do.')
    expect(repeats).toEqual([undefined, 'yes'])
  })

  test('a second tab catches up by itself, and shows an open transaction', async () => {
    const { page, project } = await openWith(app, prices)
    const second = await page.context().newPage()
    await second.goto(page.url())
    await runCommand(page, 'create table Fresh with pk')
    await second.locator('#panel').getByText('Fresh').first().waitFor()
    await second.getByRole('log').getByText('Created table Fresh').waitFor()
    await project.sql('begin')
    await second.getByRole('button', { name: 'Rollback' }).click()
    await second.getByText('A transaction is open').waitFor({ state: 'detached' })
  })

  test('markup in names and cells stays text', async () => {
    const markup = '<img src=x onerror=alert(1)>'
    const { page, project } = await openWith(
      app,
      `create table "${markup}" ("<b>c</b>" text primary key); insert into "${markup}" values ('<script>alert(1)</script>')`,
    )
    await project.request('', { method: 'PATCH', body: JSON.stringify({ name: markup }) })
    expect(await runCommand(page, `show data "${markup}"`)).toContain('<script>alert(1)</script>')
    expect(await runCommand(page, `show data "${markup}" where "<b>x" = 1`)).toContain('<b>c</b>')
    for (const name of ['History', 'Diagram', 'Tables']) {
      await page.getByRole('tab', { name }).click()
      await eventually(() => page.locator('#panel').textContent()).toContain('<img src=x')
      expect(await page.locator('body img, body b, body script').count()).toBe(0)
    }
  })

  test('the Tab key passes through the editor and comes round again', async () => {
    const { page } = await openWith(app, prices)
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
    for (const name of ['Console', 'Sheets', 'Data', 'Tables', 'Diagram', 'History']) {
      await page.getByRole('tab', { name }).click()
      await page.waitForLoadState('networkidle')
      await expectAccessible(page)
      expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(width)
    }
  })
})
