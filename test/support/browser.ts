import { AxeBuilder } from '@axe-core/playwright'
import { type Browser, type BrowserContextOptions, chromium, type Locator, type Page } from 'playwright-core'
import { afterAll, beforeAll, expect, onTestFinished } from 'vitest'
import { executablePath } from '../../bench/chromium-path'
import { projectOn, startServer, type TestServer } from './server'

/** Never true in CI, where a missing browser is a failure. */
export const skipBrowser = !executablePath && !process.env.CI

if (skipBrowser) process.stderr.write('Skipping the browser tests: put Chromium on PATH, or set CHROME_PATH.\n')

export const launchBrowser = () => chromium.launch({ executablePath })

/** Types a command, and returns what the transcript shows for it. */
export async function runCommand(page: Page, input: string) {
  await page.getByRole('tab', { name: 'Console' }).click()
  const entries = page.getByRole('log').locator('section')
  const position = await entries.count()
  await editorOf(page).fill(input)
  await page.keyboard.press('Control+Enter')
  await entries.nth(position).locator('.result').first().waitFor()
  return entries.nth(position).innerText()
}

/** A page on a new project that holds what the script makes. */
export async function openWith(app: ReturnType<typeof useBrowser>, script: string, options?: BrowserContextOptions) {
  const project = await projectOn(app.server)
  expect((await project.sql(script)).ok).toBe(true)
  const page = await app.open(`/#${project.id}/${project.key}`, options)
  await page.getByRole('button', { name: /^Projects: / }).waitFor()
  return { project, page }
}

export const eventually = <T>(read: () => T) => expect.poll(read, { timeout: 20_000 })

/** The text of one of the editors, which draw each line on its own. */
export async function textIn(editor: Locator) {
  await editor.waitFor()
  return (await editor.locator('.cm-line').allTextContents()).join('\n')
}

export const editorOf = (page: Page) => page.getByRole('textbox', { name: 'Command' })

/**
 * A server and a browser for one test file. `open` gives a page in a browser profile of its own, and fails the test
 * if that page throws or breaks its content security policy.
 */
export function useBrowser() {
  const shared = { server: undefined as TestServer, browser: undefined as Browser, open }
  beforeAll(async () => {
    if (skipBrowser) return
    ;[shared.server, shared.browser] = await Promise.all([startServer(), launchBrowser()])
  })
  afterAll(() => Promise.all([shared.browser?.close(), shared.server?.stop()]))

  async function open(path = '/', options: BrowserContextOptions = {}) {
    const context = await shared.browser.newContext({ viewport: { width: 1440, height: 900 }, ...options })
    const faults: string[] = []
    context.on('weberror', (fault) => faults.push(String(fault.error())))
    context.on('console', (message) => /Content Security Policy/i.test(message.text()) && faults.push(message.text()))
    context.setDefaultTimeout(20_000)
    onTestFinished(async () => {
      await context.close()
      expect(faults).toEqual([])
    })
    const page = await context.newPage()
    await page.goto(new URL(path, shared.server.url).href)
    return page
  }
  return shared
}

export async function expectAccessible(page: Page) {
  const { violations } = await new AxeBuilder({ page }).analyze()
  expect(violations.map(({ id, nodes }) => `${id}: ${nodes.map(({ html }) => html.slice(0, 200))}`)).toEqual([])
}
