import { readFileSync } from 'node:fs'
import AxeBuilder from '@axe-core/playwright'
import { describe, expect, onTestFinished, test } from 'vitest'
import { runCommand, skipBrowser, useBrowser } from '../support/browser'

describe.skipIf(skipBrowser)('the first visit', () => {
  const app = useBrowser()

  async function visit() {
    const context = await app.browser.newContext()
    onTestFinished(() => context.close())
    context.setDefaultTimeout(20_000)
    const page = await context.newPage()
    const calls = []
    const violations = []
    page.on('request', (request) => request.url().includes('/api/') && calls.push(request.url()))
    page.on('console', (message) => /Content.Security.Policy/.test(message.text()) && violations.push(message.text()))
    await page.goto(app.server.url)
    return { page, calls, violations, lesson: page.getByRole('region', { name: 'First lesson' }) }
  }

  test('a visit creates no project, and the whole lesson runs by clicking, as its page in the manual has it', async () => {
    const { page, calls, violations, lesson } = await visit()
    await lesson.getByText('Step 1 of 9').waitFor()
    expect((await new AxeBuilder({ page }).analyze()).violations).toEqual([])
    expect(calls).toEqual([])

    const manual = readFileSync('docs/first-lesson.md', 'utf8')
    const command = lesson.getByTitle('Run this command')
    for (let step = 1; step <= 9; step++) {
      expect(manual).toContain(`\n${await command.textContent()}\n`)
      await command.click()
      await lesson.getByText(step < 9 ? `Step ${step + 1} of 9` : 'Finished').waitFor()
      expect(await command.evaluate((button) => button === document.activeElement)).toBe(true)
    }
    await page.getByRole('log').getByRole('row', { name: 'Frankenstein Mary Shelley' }).waitFor()
    await command.click()
    await lesson.waitFor({ state: 'detached' })
    await page.locator('[aria-label="Command"]:focus').waitFor()
    expect(violations).toEqual([])
  })

  test('typing advances the lesson, a reload keeps its place, and once closed it comes back only when asked for', async () => {
    const { page, lesson } = await visit()
    await page.getByRole('textbox', { name: 'Command' }).fill('CREATE TABLE authors WITH PK;')
    await page.getByRole('button', { name: 'Run', exact: true }).click()
    await lesson.getByText('Step 2 of 9').waitFor()
    await page.reload()
    await lesson.getByText('Step 2 of 9').waitFor()

    await lesson.getByRole('button', { name: 'Close the lesson' }).click()
    await page.goto(app.server.url)
    await page.getByRole('link', { name: 'Untitled project' }).waitFor()
    expect(await lesson.count()).toBe(0)
    await page.getByRole('button', { name: 'Start the first lesson' }).click()
    await lesson.getByText('Step 1 of 9').waitFor()
  })

  test('a table of a slightly different name keeps the lesson, which says what to do', async () => {
    const { page, lesson } = await visit()
    await runCommand(page, 'create table Author with pk')
    await lesson.getByText('You made Author.').waitFor()
    await page.reload()
    await lesson.getByTitle('Run this command').click()
    await lesson.getByText('Step 2 of 9').waitFor()
  })

  test('at 200% zoom the lesson leaves most of the height to the answers', async () => {
    const page = await app.open('/', { viewport: { width: 683, height: 384 } })
    await page.getByTitle('Run this command').click()
    await page.getByText('Step 2 of 9').waitFor()
    const { height } = await page.getByRole('region', { name: 'Commands and answers' }).boundingBox()
    expect(height).toBeGreaterThan(240)
  })

  test.each([
    ['Corner café', 'Products', 'Cinnamon bun'],
    ['Animal shelter', 'Carers', 'Keiko'],
    ['Space agency', 'Astronauts', 'Quinn'],
  ])('the sample %s loads into a project of its name, without the lesson', async (name, table, value) => {
    const { page, violations, lesson } = await visit()
    await page.getByRole('button', { name }).click()
    await page.getByRole('button', { name: `Projects: ${name}` }).waitFor()
    expect(await runCommand(page, `show data ${table}`)).toContain(value)
    expect([await lesson.count(), violations]).toEqual([0, []])
  })
})
