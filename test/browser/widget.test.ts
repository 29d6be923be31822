import { once } from 'node:events'
import { createServer } from 'node:http'
import { gzipSync } from 'node:zlib'
import { describe, expect, onTestFinished, test } from 'vitest'
import { editorOf, skipBrowser, useBrowser } from '../support/browser'
import { projectOn } from '../support/server'

const hostileCss = `* { color: red !important; font: 40px cursive !important; letter-spacing: 9px }
  iframe, button { display: none !important } body { background: white } body.night { background: oklch(0.2 0.02 250) }`
const books = "create table books (title text primary key); insert into books values ('Emma')"
const setup = (script) => `<script type="text/plain" slot="setup">${script}</script>`
const widget = (attributes, content) => `<rdbms-playground ${attributes}>${content}</rdbms-playground>`

describe.skipIf(skipBrowser)('the widget', () => {
  const shared = useBrowser()
  const origin = () => new URL(shared.server.url).origin
  const post = async (path, body, key = '') => {
    const headers = key ? { authorization: `Bearer ${key}` } : {}
    return (await fetch(`${origin()}/api${path}`, { method: 'POST', headers, body: JSON.stringify(body) })).json()
  }

  /** Both hosts are other origins. localhost is also another site, whose frames a private window denies storage. */
  async function serve(body, host = '127.0.0.1') {
    const script = `<script src="${origin()}/embed.js" async></script>`
    const head = body.includes('<rdbms') ? `<style>${hostileCss}</style>${script}${script}` : ''
    const server = createServer((_, response) =>
      response.setHeader('content-type', 'text/html').end(`<!doctype html>${head}<body>${body}`),
    )
    await once(server.listen(0, '127.0.0.1'), 'listening')
    onTestFinished(() => void server.close())
    return `http://${host}:${server.address().port}/`
  }

  async function visit(body, blockedIn = [], host = undefined) {
    const page = await shared.open('about:blank')
    await page.addInitScript((blockedIn) => {
      if (!blockedIn.includes(self === top ? 'host' : 'frame')) return
      const refusal = () => new DOMException('Blocked', 'SecurityError')
      for (const name of ['localStorage', 'sessionStorage', 'indexedDB']) {
        Object.defineProperty(window, name, {
          get: () => {
            throw refusal()
          },
        })
      }
      if (navigator.locks) navigator.locks.request = () => Promise.reject(refusal())
    }, blockedIn)
    const created = []
    page.on(
      'request',
      (request) => /\/(projects|fork|join)$/.test(request.url()) && created.push(request.postDataJSON()),
    )
    await page.goto(await serve(body, host))
    return { page, created, frames: [0, 1, 2].map((at) => page.locator('iframe').nth(at).contentFrame()) }
  }

  const press = (frame, name) => frame.getByRole('button', { name, exact: true }).click()
  const cell = (frame, name) => frame.getByRole('cell', { name, exact: true }).waitFor()
  const says = (frame, text) => frame.getByText(text).first().waitFor()
  const hostStorage = (page) => page.evaluate(() => JSON.stringify(localStorage))
  async function run(frame, input, button = 'Run') {
    // `fill` selects behind the editor's back, so a redraw at that moment drops the selection and the text is appended.
    await editorOf(frame).press('ControlOrMeta+a')
    await frame.owner().page().keyboard.insertText(input)
    await press(frame, button)
  }
  async function linkOf(frame) {
    const address = await frame.getByRole('link', { name: 'Open in the playground' }).getAttribute('href')
    const [id, key] = address.split('#')[1].split('/')
    return { id, key }
  }
  async function newCourse() {
    const course = await post('/courses', { name: 'Databases', setup: books })
    const fields = { title: 'Titles', prompt: 'List every title.', solution: 'select title from books' }
    const exercise = await post(`/courses/${course.id}/exercises`, fields, course.teacherKey)
    const template = `template="${origin()}/join#${course.id}/${course.joinKey}"`
    return {
      course,
      body: widget(`${template} exercise="${exercise.id}"`, '') + widget(template, 'select * from books'),
    }
  }

  test('two widgets share a database, a third has its own, and a reload finds the work', async () => {
    const {
      page,
      created,
      frames: [first, second, third],
    } = await visit(
      widget('project="a"', `${setup(books)}\n    select *\n      from books\n  `) +
        widget('project="a"', "insert into books values ('a &lt; b')") +
        widget('', 'select * from books'),
      [],
      'localhost',
    )
    expect(await editorOf(first).innerText()).toBe('select *\n  from books')
    await editorOf(third).waitFor()
    expect(created).toEqual([])
    await press(second, 'Run')
    await says(second, '[ok]')
    await run(first, 'select title from books')
    await cell(first, 'a < b')
    await press(third, 'Run')
    await says(third, /no (such )?table/i)
    expect(created.map(({ expires }) => expires)).toEqual([true, true])
    await says(first, 'kept for 30 idle days')

    await page.reload()
    await cell(first, 'a < b')
    expect(await editorOf(first).innerText()).toBe('select title from books')
    const height = async (locator) => Math.ceil((await locator.boundingBox()).height)
    await expect
      .poll(async () => (await height(page.locator('iframe').first())) - (await height(first.locator('body'))))
      .toBe(0)
    await run(second, 'select count(*) from books')
    await cell(second, '2')
    expect(created).toHaveLength(2)
    expect(await page.context().cookies()).toEqual([])
  })

  test('Enter waits for the semicolon here too, and Run sends the text as it is at that moment', async () => {
    const { page, frames } = await visit(widget('', setup(`${books}, ('Kim')`)))
    await editorOf(frames[0]).click()
    await page.keyboard.type('delete from books\n')
    await says(frames[0], 'SQL waits')
    await page.keyboard.type("where title = 'Kim';\n")
    await says(frames[0], 'Deleted 1 row')
    await page.keyboard.press('ControlOrMeta+a')
    await page.keyboard.type('select 40 + 2')
    await press(frames[0], 'Run')
    await cell(frames[0], '42')
  })

  test('a widget out of sight is not loaded, yet its setup runs, and a failing one is shown', async () => {
    const { page, frames } = await visit(
      `${widget('project="a"', 'select * from books')}<div style="height: 5000px"></div>` +
        widget('project="a"', setup(`${books}; insert into boks values ('x')`)),
    )
    await press(frames[0], 'Run')
    await cell(frames[0], 'Emma')
    await says(frames[0], 'setup script failed')
    expect(await page.locator('iframe').nth(1).getAttribute('src')).toBeNull()
  })

  const iframe = (settings) =>
    `<iframe width="600" height="400" src="${origin()}/embed#${new URLSearchParams(settings)}"></iframe>`
  const query = 'select count(*) + 40 from books'
  const pairs = {
    elements: () => widget('project="a"', query) + widget('project="a"', setup(books) + query),
    iframes: () => iframe({ project: 'a', query }) + iframe({ project: 'a', query, setup: books }),
  }
  test.each([
    ['elements', ['frame'], true],
    ['elements', ['host'], true],
    ['elements', ['frame', 'host'], false],
    ['iframes', [], true],
    ['iframes', ['frame'], false],
  ])('%s run at the same moment make one project, with storage blocked in %j', async (form, blockedIn, lasts) => {
    const {
      page,
      created,
      frames: [first, second],
    } = await visit(pairs[form](), blockedIn)
    const buttons = [first, second].map((frame) => frame.getByRole('button', { name: 'Run' }))
    await Promise.all(buttons.map((button) => button.waitFor()))
    await Promise.all(buttons.map((button) => button.dispatchEvent('click')))
    await Promise.all([cell(first, '41'), cell(second, '41')])
    expect(created).toHaveLength(1)
    expect(await first.getByText('setup script failed').count()).toBe(0)
    if (lasts) await page.reload()
    await (lasts ? cell(second, '41') : says(second, 'Storage is blocked'))
  })

  test('a view link is forked, Reset can be undone, and a project that has gone starts afresh', async () => {
    const template = await projectOn(shared.server)
    await template.sql(books)
    const {
      frames: [frame, foreign],
    } = await visit(
      widget(`template="${origin()}/#${template.id}/${template.viewKey}"`, query) +
        widget(`template="http://localhost/#${template.id}/${template.viewKey}"`, ''),
    )
    await says(foreign, 'template must be')
    await run(frame, `delete from books where title = 'Emma'; ${query}`)
    await cell(frame, '40')
    const { id, key } = await linkOf(frame)
    await press(frame, 'Reset')
    await expect.poll(() => editorOf(frame).innerText()).toBe(query)
    await press(frame, 'Undo')
    await cell(frame, '40')
    await editorOf(frame).fill(query)
    await fetch(`${origin()}/api/projects/${id}`, { method: 'DELETE', headers: { authorization: `Bearer ${key}` } })
    await press(frame, 'Run')
    await cell(frame, '41')
    await says(frame, 'starts afresh')
  })

  test('a student joins once, checks an exercise, and can undo a reset', async () => {
    const {
      page,
      created,
      frames: [first, second],
    } = await visit((await newCourse()).body)
    await first.getByLabel('Your name').fill('Ada')
    await press(first, 'Join')
    await says(first, 'List every title.')
    await run(first, "select 'Persuasion'", 'Check')
    await says(first, 'Missing from your answer')
    await run(first, 'select title from books', 'Check')
    await says(first, 'Solved')
    await run(second, "insert into books values ('Mine')")
    await says(second, '[ok]')
    await press(second, 'Reset')
    await press(second, 'Undo')
    await says(second, '[ok]')
    await page.reload()
    await says(first, 'Solved')
    await press(first, 'Run')
    await cell(first, 'Mine')
    expect(created).toEqual([{ student: 'Ada' }])
  })

  test.each(['127.0.0.1', 'localhost'])(
    'a page on %s learns nothing of a project that the reader brings',
    async (host) => {
      const { course, body } = await newCourse()
      const { id, key } = await post(`/courses/${course.id}/join`, { student: 'Ada' }, course.joinKey)
      const {
        page,
        frames: [first, second],
      } = await visit(body, [], host)
      await press(second, 'Run')
      await second.getByLabel('Your name').fill(`${origin()}/#${course.template.id}/${course.template.key}`)
      await press(second, 'Join')
      await says(second, 'not a student’s link')
      await second.getByLabel('Your name').fill(`${origin()}/#${id}/${key}`)
      await press(second, 'Join')
      await cell(second, 'Emma')
      await says(first, 'List every title.')
      expect(await hostStorage(page)).toBe('{}')
    },
  )

  test('a widget added later follows the page’s look, and another site does not get its database', async () => {
    const body = widget('project="a"', 'select * from books')
    const {
      page,
      frames: [frame, added],
    } = await visit(body)
    await run(frame, books)
    await says(frame, '[ok]')
    await page.evaluate((html) => document.body.insertAdjacentHTML('beforeend', html), body)
    await press(added, 'Run')
    await cell(added, 'Emma')
    await page.evaluate(() => document.body.classList.add('night'))
    await added.locator('html[data-theme=dark]').waitFor()
    await page.goto(await serve(body))
    await press(frame, 'Run')
    await says(frame, /no (such )?table/i)
  })

  test('both snippets of the Share dialog keep the query as it was typed', async () => {
    const { id, key } = await projectOn(shared.server)
    const workbench = await shared.open(`/#${id}/${key}`)
    const typed = `select '</rdbms-playground> &amp; "1+1" #%'\n  as text`
    await press(workbench, 'Share')
    await press(workbench, 'Embed in a page')
    await workbench.getByLabel('Starting query').fill(typed)
    for (const name of ['Snippet', 'Iframe']) {
      const snippet = await workbench.getByRole('textbox', { name }).inputValue()
      expect(snippet).not.toContain(key)
      expect(await editorOf((await visit(snippet)).frames[0]).innerText()).toBe(typed)
    }
  })

  test('only /embed may be framed, and embed.js is at most 5 kB gzipped', async () => {
    const policyOf = async (path) => (await fetch(origin() + path)).headers.get('content-security-policy')
    for (const path of ['/', '/example', '/teach', '/join'])
      expect(await policyOf(path)).toContain("frame-ancestors 'none'")
    expect(await policyOf('/embed')).toMatch(/^default-src 'self'(?!.*(frame-ancestors|unsafe))/)
    const script = await (await fetch(`${origin()}/embed.js`)).text()
    expect(script).toContain('rdbms-playground')
    expect(gzipSync(script).length).toBeLessThanOrEqual(5000)
  })
})
