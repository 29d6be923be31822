import { existsSync } from 'node:fs'
import { delimiter, join } from 'node:path'
import { chromium, type Page } from 'playwright-core'

const names = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable']
const onPath = (process.env.PATH ?? '').split(delimiter).flatMap((folder) => names.map((name) => join(folder, name)))
const executablePath = process.env.CHROME_PATH || onPath.find((path) => existsSync(path))

/** Never true in CI, where a missing browser is a failure. */
export const skipBrowser = !executablePath && !process.env.CI

if (skipBrowser) process.stderr.write('Skipping the browser tests: put Chromium on PATH, or set CHROME_PATH.\n')

export const launchBrowser = () => chromium.launch({ executablePath })

/** Types a command, and returns what the transcript shows for it. */
export async function runCommand(page: Page, input: string) {
  const entries = page.getByRole('log').locator('section')
  const position = await entries.count()
  await page.getByRole('textbox', { name: 'Command' }).fill(input)
  await page.keyboard.press('Enter')
  return entries.nth(position).innerText()
}
