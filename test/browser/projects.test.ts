import AxeBuilder from '@axe-core/playwright'
import { describe, expect, onTestFinished, test } from 'vitest'
import { skipBrowser, useBrowser } from '../support/browser'
import { projectOn } from '../support/server'

describe.skipIf(skipBrowser)('projects', () => {
  const app = useBrowser()

  async function open(which: 'key' | 'viewKey') {
    const project = await projectOn(app.server)
    await project.sql("create table Pets (name text primary key); insert into Pets values ('Rex')")
    const context = await app.browser.newContext()
    onTestFinished(() => context.close())
    context.setDefaultTimeout(20_000)
    const page = await context.newPage()
    const address = (key) => `${new URL(app.server.url).origin}/#${project.id}/${key}`
    const button = (name) => page.getByRole('button', { name, exact: true })
    await page.goto(address(project[which]))
    await button('Projects: Untitled project').waitFor()
    return { project, context, page, address, button }
  }
  const violationsOn = async (page) => (await new AxeBuilder({ page }).analyze()).violations

  test('a project can be renamed, forked and deleted, and the list in another tab follows', async () => {
    const { project, context, page, button } = await open('key')
    const otherTab = await context.newPage()
    await otherTab.goto(app.server.url)
    await button('Projects: Untitled project').click()
    await page.getByLabel('Project name').fill('<b>Pets</b>')
    await page.keyboard.press('Enter')
    await button('Projects: <b>Pets</b>').click()
    await button('Fork').click()
    await button('Projects: <b>Pets</b> (copy)').click()
    const listedCopy = otherTab.getByRole('link', { name: '<b>Pets</b> (copy)' })
    await listedCopy.waitFor()
    expect(await violationsOn(page)).toEqual([])

    const copyAddress = page.url()
    await button('Delete').click()
    await page.keyboard.press('Escape')
    await button('Delete').click()
    await button('Delete project').click()
    await listedCopy.waitFor({ state: 'detached' })
    await page.goto(copyAddress)
    await page.getByText('This link opens no project').waitFor()
    expect(await project.values('select * from Pets')).toEqual([['Rex']])
  })

  test('a read-only link shares only itself, and forks into a copy that can be edited', async () => {
    const { project, page, address, button } = await open('viewKey')
    await button('Share').click()
    expect(await page.getByRole('textbox', { name: 'Read-only link' }).inputValue()).toBe(address(project.viewKey))
    expect(await page.getByRole('dialog').getByRole('textbox').count()).toBe(1)
    await page.keyboard.press('Escape')
    expect(await violationsOn(page)).toEqual([])

    await button('Fork to edit').click()
    await button('Projects: Untitled project (copy)').waitFor()
    await page.getByRole('textbox', { name: 'Command' }).fill('delete from Pets --all-rows')
    await button('Run').click()
    await page.locator('.top-bar [aria-disabled="false"]', { hasText: 'Undo' }).waitFor()
    expect(await project.values('select * from Pets')).toEqual([['Rex']])
  })

  test('opening the read-only link keeps the edit key that the browser has', async () => {
    const { project, page, address, button } = await open('key')
    await page.goto(address(project.viewKey))
    await button('Use your edit link').click()
    expect(page.url()).toBe(address(project.key))
  })

  test('replacing the links ends the old ones, and the new ones copy without the clipboard API', async () => {
    const { project, page, button } = await open('key')
    await button('Share').click()
    await page.getByRole('dialog').waitFor()
    expect(await violationsOn(page)).toEqual([])
    await button('Replace links').click()
    await button('Replace both links').click()
    await page.getByText('These links are new').waitFor()
    expect((await project.request('')).status).toBe(404)

    await page.evaluate(() => Object.defineProperty(navigator, 'clipboard', { value: undefined }))
    await button('Copy edit link').click()
    await page.getByText('Copied.').waitFor()
    await page.keyboard.press('Escape')
    const editor = page.getByRole('textbox', { name: 'Command' })
    await editor.press('ControlOrMeta+v')
    await expect.poll(() => editor.innerText()).toBe(page.url())
  })

  test('a sample opens from a project that is in use, as a project of its own', async () => {
    const { project, page, button } = await open('key')
    await button('Projects: Untitled project').click()
    await page.getByRole('dialog').getByRole('button', { name: 'Space agency' }).click()
    await page.getByRole('button', { name: 'Show data of Missions' }).waitFor()
    await button('Projects: Space agency').waitFor()
    expect((await project.json('')).schema.tables).toHaveLength(1)
  })

  test('a failure shows in the dialog', async () => {
    const { page, button } = await open('key')
    await page.route('**/fork', (route) => route.abort())
    await button('Projects: Untitled project').click()
    await button('Fork').click()
    expect(await page.getByRole('dialog').getByRole('alert').innerText()).toContain("can't be reached")
  })
})
