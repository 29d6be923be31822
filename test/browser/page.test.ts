import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest'
import { launchBrowser, runCommand, skipBrowser } from '../support/browser'
import { startServer } from '../support/server'

describe.skipIf(skipBrowser)('the page', () => {
  let server
  let browser
  beforeAll(async () => {
    server = await startServer()
    browser = await launchBrowser()
  })
  afterAll(() => Promise.all([browser?.close(), server?.stop()]))

  async function visit() {
    const page = await browser.newPage()
    onTestFinished(() => page.close())
    await page.goto(server.url)
    return page
  }

  test('runs commands, lists the tables, and opens the same project on the next visit', async () => {
    const page = await visit()
    expect(await runCommand(page, 'create table books with pk id(int)')).toContain('[ok]')
    await runCommand(page, 'insert into books values (41)')
    await page.goto(server.url)
    expect(await page.getByRole('list', { name: 'Tables' }).innerText()).toBe('books 1 row')
    expect(await runCommand(page, ':select id + 1 from books')).toContain('42')
  })

  test('shows markup as text', async () => {
    const page = await visit()
    expect(await runCommand(page, ":select '<img src=x>' || '<b>' as cell")).toContain('<img src=x><b>')
    expect(await page.locator('img, b').count()).toBe(0)
  })

  test('keeps the typed text when the connection is lost', async () => {
    const page = await visit()
    await page.getByText('No tables yet.').waitFor()
    await page.context().setOffline(true)
    const editor = page.getByRole('textbox', { name: 'Command' })
    await editor.fill('show tables')
    await editor.press('Enter')
    expect(await page.getByRole('alert').innerText()).toContain("can't be reached")
    await expect.poll(() => editor.inputValue()).toBe('show tables')
  })
})
