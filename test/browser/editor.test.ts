import { AxeBuilder } from '@axe-core/playwright'
import { afterAll, beforeAll, beforeEach, describe, expect, test } from 'vitest'
import { launchBrowser, skipBrowser } from '../support/browser'
import { startServer } from '../support/server'

describe.skipIf(skipBrowser)('the editor', () => {
  const createBooks = 'create table books with pk id(int)'
  const complaints = []
  let server
  let browser
  let page
  let editor

  const text = async () => (await editor.locator('.cm-line').allTextContents()).join('\n')
  const type = (keys) => page.keyboard.type(keys)
  const option = (name) => page.getByRole('option', { name })
  async function press(...keys) {
    for (const key of keys) await page.keyboard.press(key)
  }
  async function sentBy(key) {
    const [response] = await Promise.all([page.waitForResponse(/\/(commands|projects)$/), press(key)])
    return response.request().postDataJSON().input
  }

  beforeAll(async () => {
    server = await startServer()
    browser = await launchBrowser()
    page = await (await browser.newContext()).newPage()
    page.on('pageerror', (error) => complaints.push(error.message))
    page.on('console', (line) => /Content Security|CodeMirror/.test(line.text()) && complaints.push(line.text()))
    await page.goto(server.url)
    editor = page.getByRole('textbox', { name: 'Command' })
    await editor.fill(createBooks)
    await sentBy('Enter')
  })
  afterAll(() => Promise.all([browser?.close(), server?.stop()]))
  beforeEach(async () => {
    await editor.fill('')
    return () => expect(complaints.splice(0)).toEqual([])
  })

  test('recalls commands with the arrows, and keeps the draft', async () => {
    await editor.fill('show tables')
    await sentBy('Enter')
    await type('my draft')
    await press('ArrowUp')
    expect(await text()).toBe('show tables')
    await press('ArrowUp', 'ArrowUp')
    expect(await text()).toBe(createBooks)
    await press('ArrowDown', 'ArrowDown')
    expect(await text()).toBe('my draft')
    await press('Shift+Enter', 'x', 'ArrowUp')
    expect(await text()).toBe('my draft\nx')
  })

  test('colours a command, and lets it be typed over', async () => {
    await editor.fill(":select 'a' from books")
    expect(await editor.locator('.code-string').innerText()).toBe("'a'")
    expect(await editor.locator('.code-table').innerText()).toBe('books')
    await editor.fill('show data books')
    await press('Control+a')
    await type("('")
    expect(await text()).toBe("('")
    await editor.fill('show\ndata 1')
    await press('Backspace', 'x', 'Home', 'Backspace', 'Space')
    expect(await text()).toBe('show data x')
  })

  test('completes from the live schema with Tab, which otherwise leaves', async () => {
    await type('show data bo')
    await option(/books.*table/).waitFor()
    await press('Tab')
    expect(await text()).toBe('show data books')
    await press('Tab')
    expect(await editor.evaluate((element) => element === document.activeElement)).toBe(false)
  })

  test('accepts with Enter only an option that the arrows have just chosen', async () => {
    await type('show data bo')
    await option(/books/).waitFor()
    await press('ArrowDown', 'Enter')
    expect(await text()).toBe('show data books')
    await press('Backspace', 'Backspace', 'Backspace', 'o')
    await option(/books/).waitFor()
    await press('ArrowDown', 'k')
    await option(/books/).waitFor()
    expect(await sentBy('Enter')).toBe('show data book')
  })

  test('adds a line to an unfinished command, and runs it anyway when asked', async () => {
    await type('show data books where')
    await press('Enter')
    await type('id = 2')
    expect(await sentBy('Enter')).toBe('show data books where\nid = 2')
    await type('show data books where')
    await press('Enter')
    expect((await sentBy('Enter')).trim()).toBe('show data books where')
    await type(':select 2 +')
    expect(await sentBy('Control+Enter')).toBe(':select 2 +')
  })

  test('offers options when asked and under the mouse, and closes the list when the cursor leaves', async () => {
    await editor.fill('show data ')
    await press('Escape', 'Control+Space')
    await option(/books/).click()
    expect(await text()).toBe('show data books')
    await type(' wh')
    await option(/where/).waitFor()
    await press('ArrowDown')
    expect(await editor.getAttribute('aria-activedescendant')).toBe(await option(/where/).getAttribute('id'))
    await press('Home')
    await page.getByRole('listbox').waitFor({ state: 'detached' })
  })

  test('completes the columns of a subquery, also at the end of a long text', async () => {
    await editor.fill(`${'-- a line of notes\n'.repeat(300)}:select * from (select id as shelf from books) s where`)
    await page.locator('.cm-line', { hasText: 'shelf' }).waitFor()
    await type(' s.sh')
    await option(/shelf/).waitFor()
    await press('Tab')
    expect(await text()).toMatch(/where s\.shelf$/)
  })

  test('underlines a mistake, but not the word being typed, and explains it at the cursor', async () => {
    await type('show data zz; show data yy')
    await expect.poll(() => editor.locator('.underlined-error').allInnerTexts()).toEqual(['zz'])
    await press('ArrowLeft')
    await expect.poll(() => page.getByRole('tooltip').innerText()).toMatch(/^Error.*yy/)
    await press('Escape')
    expect(await page.getByRole('tooltip').count()).toBe(0)
  })

  test('explains a warning under the mouse', async () => {
    await editor.fill(':select * from books where id = null order by id ')
    await editor.locator('.underlined-warning').hover()
    expect(await page.getByRole('tooltip').innerText()).toMatch(/^Warning.*IS NULL/is)
  })

  test('turns smart punctuation back, except within a string', async () => {
    for (const key of 'x “a” ‘b — “c”’ —all') await page.keyboard.insertText(key)
    expect(await text()).toBe(`x "a" 'b — “c”' --all`)
  })

  test('scrolls a long paste, and runs all of it', async () => {
    const script = `:select 0${'\n+ 1 -- one more, on a line of its own'.repeat(200)}`
    await editor.fill(script)
    const { height } = await page.locator('.cm-editor').boundingBox()
    expect(height).toBeLessThanOrEqual(page.viewportSize().height * 0.4 + 1)
    expect(await sentBy('Control+Enter')).toBe(script)
    await editor.fill(script)
    await press('Control+a', 'x')
    expect(await text()).toBe('x')
  })

  test.each(['light', 'dark'])('passes axe in the %s theme with the list open', async (colorScheme) => {
    await page.emulateMedia({ colorScheme })
    await type(':select ')
    await page.getByRole('listbox').waitFor()
    await press('ArrowDown')
    const { violations } = await new AxeBuilder({ page }).setLegacyMode().include('.editor').analyze()
    expect(violations).toEqual([])
  })
})
