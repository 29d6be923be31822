import { readFileSync } from 'node:fs'
import type { Page } from 'playwright-core'
import { describe, expect, onTestFinished, test } from 'vitest'
import { eventually, expectAccessible, runCommand, skipBrowser, textIn, useBrowser } from '../support/browser'
import { startServer } from '../support/server'

const setup = `create table Books (id int primary key, title text, year int);
insert into Books values (1, 'Emma', 1815), (2, 'Dracula', 1897), (3, 'Ulysses', 1922), (4, 'Beloved', 1987)`
const solution = 'select title from Books as only_the_teacher_knows where year < 1900'

const button = (page: Page, name: string) => page.getByRole('button', { name, exact: true })
const link = (page: Page, name: string) => page.getByRole('link', { name, exact: true })
const field = (page: Page, name: string) => page.getByLabel(name, { exact: true })

async function type(page: Page, name: string, text: string) {
  await field(page, name).press('ControlOrMeta+a')
  await page.keyboard.type(text)
}

/** 5 in the afternoon on 1 March, typed as into an American browser. */
async function typeTime(page: Page, name: string, year: string) {
  await field(page, name).focus()
  await page.keyboard.type(`0301${year}0500P`)
}

/** The first unit falls due this instant. The form takes only whole minutes, and the server's clock can't be moved. */
async function bringDeadline(teacher: Page) {
  const [id, key] = teacher.url().split('#')[1].split('/')
  const address = new URL(`/api/courses/${id}/units`, teacher.url())
  const headers = { authorization: `Bearer ${key}` }
  const { units } = await (await fetch(address, { headers })).json()
  await fetch(`${address}/${units[0].id}`, { method: 'PATCH', headers, body: JSON.stringify({ due: new Date() }) })
}

async function download(page: Page, name: string) {
  const [file] = await Promise.all([page.waitForEvent('download'), button(page, name).click()])
  return readFileSync(await file.path(), 'utf8')
    .trim()
    .split('\r\n')
}

async function join(page: Page, name: string) {
  await field(page, 'Your name').fill(name)
  await page.keyboard.press('Enter')
}

async function answer(page: Page, input: string, action = 'Check answer') {
  await page.getByRole('group', { name: 'Your answer' }).getByRole('textbox').fill(input)
  await button(page, action).click()
  return page.locator('.answer-outcome > *').innerText()
}

/** Every answer of the API to this browser. */
async function recordAnswers(page: Page, bodies: string[]) {
  await page.context().route('**/api/**', async (route) => {
    const response = await route.fetch().catch(() => undefined)
    if (!response) return
    bodies.push(await response.text().catch(() => ''))
    await route.fulfill({ response }).catch(() => undefined)
  })
}

describe.skipIf(skipBrowser)('courses', () => {
  const site = useBrowser()

  test('a teacher and two students get from a new course to its grades, and no student is sent the solution', async () => {
    const teacher = await site.open()
    await link(teacher, 'For teachers').click()
    await field(teacher, 'Course name').fill('<i>Databases</i>')
    await field(teacher, 'Setup script (optional)').fill(setup)
    await teacher.getByLabel('Students start in').selectOption('advanced')
    await expectAccessible(teacher)
    await button(teacher, 'Create course').click()
    const joinLink = await field(teacher, 'Join link').inputValue()

    await button(teacher, 'Add exercise').click()
    await field(teacher, 'Title').fill('Old books')
    await field(teacher, 'Prompt').fill('List the titles from before 1900.')
    await field(teacher, 'Solution').fill('select titel from Books')
    await button(teacher, 'Save exercise').click()
    expect(await teacher.getByRole('alert').innerText()).toContain('titel')
    await field(teacher, 'Solution').fill(solution)
    await button(teacher, 'Save exercise').click()
    await teacher.getByText('Solved by 0 of 0').waitFor()

    const sentToStudents: string[] = []
    const first = await site.open(joinLink)
    await recordAnswers(first, sentToStudents)
    await first.reload()
    await first.getByRole('heading', { name: '<i>Databases</i>' }).waitFor()
    await expectAccessible(first)
    await join(first, '<b>One</b>')
    const wrong = await answer(first, 'select title from Books where year > 1850')
    expect(wrong).toMatch(/Missing.*Emma.*Extra.*Ulysses/s)
    expect(await answer(first, 'select title from Books where year <= 1900')).toMatch(
      /With just this row.*1900.*the right result is\s+no rows.*and yours is/s,
    )
    await expectAccessible(first)
    const [projectId, key] = first.url().split('#')[1].split('/')
    const project = await fetch(new URL(`/api/projects/${projectId}`, site.server.url), {
      headers: { authorization: `Bearer ${key}` },
    })
    expect(await project.json()).toMatchObject({ mode: 'advanced' })
    expect(await answer(first, 'select title from Books where 1900 > year', 'Run query')).toContain('Dracula')
    expect(await answer(first, 'select title from Books where 1900 > year')).toContain('Correct')
    await first.getByText('1 of 1 solved').waitFor()
    const firstLink = first.url()
    await first.goto(joinLink)
    await first.waitForURL(firstLink)

    const second = await site.open('/', { viewport: { width: 390, height: 800 }, colorScheme: 'dark' })
    await recordAnswers(second, sentToStudents)
    await second.goto(joinLink)
    await join(second, '<B>one</B>')
    expect(await second.getByRole('alert').innerText()).toContain('ask your teacher for a new link')
    await join(second, 'Two')
    await button(second, 'Reset to template').waitFor()
    await runCommand(second, 'delete from Books where id = 1')
    expect(await runCommand(second, 'show data Boks')).toContain('Boks')
    await button(second, 'Reset to template').click()
    await button(second, 'Reset').click()
    await second.getByRole('log').getByText('Reset to the template', { exact: true }).waitFor()
    expect(await runCommand(second, 'show data Books')).toContain('Emma')
    await runCommand(second, 'undo')
    expect(await runCommand(second, 'show data Books')).not.toContain('Emma')

    await teacher.getByRole('row', { name: /<b>One<\/b>.*1\/1/ }).waitFor()
    await teacher.getByText('show data Boks').waitFor()
    await expectAccessible(teacher)
    expect(await download(teacher, 'Grades as CSV')).toEqual([
      expect.stringContaining('Old books'),
      expect.stringMatching(/^<b>One<\/b>,.*1$/),
      expect.stringMatching(/^Two,.*0$/),
    ])

    await button(teacher, 'Two').click()
    expect(await teacher.locator('.command-history .failed').innerText()).toMatch(/failed\s+show data Boks/)
    await button(teacher, 'New link').click()
    await button(teacher, 'Make a new link').click()
    const newLink = await field(teacher, 'Student’s link').inputValue()
    await expectAccessible(teacher)
    await second.goto(joinLink)
    await second.getByText('no longer works').waitFor()
    await second.goto(newLink)
    await link(second, 'Not you?').click()
    await link(second, 'Continue as Two').waitFor()

    await link(teacher, 'Open project').click()
    await teacher.getByText('This is Two’s project').waitFor()
    expect(await button(teacher, 'Share').count()).toBe(0)
    expect(await runCommand(teacher, 'delete from Books where id = 2')).toMatch(/read-only|view/i)
    await link(teacher, 'Back to the course').click()
    await button(teacher, 'Delete course').click()
    await button(teacher, 'Delete for good').click()
    await button(teacher, 'Create course').waitFor()
    await second.reload()
    await second.getByRole('heading', { name: 'This link opens no course' }).waitFor()

    expect(sentToStudents.join()).toContain('List the titles')
    expect(sentToStudents.join()).not.toContain('only_the_teacher_knows')
  }, 180_000)

  test('a teacher, an assistant and two students go through two units, a deadline, an extension and a regrade', async () => {
    const teacher = await site.open('/teach', { timezoneId: 'Asia/Kolkata', locale: 'en-US' })
    await type(teacher, 'Course name', 'Databases')
    await field(teacher, 'Setup script (optional)').fill(setup)
    await button(teacher, 'Create course').click()
    const joinLink = await field(teacher, 'Join link').inputValue()

    await button(teacher, 'Add unit').click()
    await type(teacher, 'Title', 'Filters')
    await type(teacher, 'Text (optional)', 'A **condition** picks rows.')
    await typeTime(teacher, 'Due', '2099')
    await type(teacher, 'Late credit (%)', '50')
    await expectAccessible(teacher)
    await button(teacher, 'Save unit').click()
    await teacher.getByText(/due Mar 1, 2099, 5:00.PM · 50% when late/).waitFor()
    await button(teacher, 'Add unit').click()
    await type(teacher, 'Title', 'Counting')
    await teacher.getByLabel('Draft').check()
    await button(teacher, 'Save unit').click()
    for (const [unit, title, points, query] of [
      ['Filters', 'Old books', '2.5', solution],
      ['Counting', 'How many', '4', 'select count(*) from Books'],
    ]) {
      await button(teacher, `Add exercise to ${unit}`).click()
      await type(teacher, 'Title', title)
      await type(teacher, 'Prompt', 'Ask the books.')
      await field(teacher, 'Solution').fill(query)
      await type(teacher, 'Points', points)
      await button(teacher, 'Add hint').click()
      await type(teacher, 'Hint 1', 'Start with `select`.')
      await button(teacher, 'Save exercise').click()
      await button(teacher, 'Hide').click()
    }

    const [one, two] = [await site.open(joinLink), await site.open(joinLink)]
    const sentToStudents: string[] = []
    await recordAnswers(one, sentToStudents)
    for (const [page, name] of [
      [one, 'One'],
      [two, 'Two'],
    ] as const) {
      await join(page, name)
      await page.getByText('picks rows').waitFor()
      await page.getByRole('button', { name: /Start the exercises/ }).click()
    }
    const upTo1900 = 'select title from Books where year <= 1900'
    expect(await answer(one, 'select title from Books where year < 1900')).toContain('Correct')
    expect(sentToStudents.join()).toContain('Old books')
    expect(sentToStudents.join()).not.toMatch(/Counting|How many/)

    await button(teacher, 'Edit unit Filters').click()
    expect(await field(teacher, 'Due').inputValue()).toBe('2099-03-01T17:00')
    await button(teacher, 'Cancel').click()
    await bringDeadline(teacher)
    await button(teacher, 'Edit unit Counting').click()
    await teacher.getByLabel('Draft').uncheck()
    await button(teacher, 'Save unit').click()
    await teacher.getByRole('heading', { name: 'Counting Open' }).waitFor()
    expect(await answer(two, upTo1900)).toContain('Not yet')
    await one.reload()
    await button(one, 'Next page').click()
    await one.getByRole('button', { name: /Start the exercises/ }).click()
    expect(await answer(one, 'select count(id) from Books')).toContain('Correct')

    await button(teacher, 'Settings').click()
    await button(teacher, 'New assistant link').click()
    await button(teacher, 'Make the link').click()
    const assistant = await site.open(await field(teacher, 'Assistant’s link').inputValue(), { colorScheme: 'dark' })
    await expectAccessible(teacher)
    await teacher.keyboard.press('Escape')
    await button(assistant, 'One, Old books: solved').focus()
    await assistant.keyboard.press('ArrowDown')
    await assistant.keyboard.press('Enter')
    await assistant.getByRole('list', { name: 'Attempts' }).getByText('wrong').waitFor()
    expect(await assistant.getByRole('dialog', { name: 'Two: Old books' }).innerText()).toContain(upTo1900)
    await expectAccessible(assistant)
    await assistant.keyboard.press('Escape')
    await button(assistant, 'Wrong answers to Old books').click()
    await assistant.getByRole('heading', { name: 'Too many rows 1 student' }).waitFor()
    expect(await assistant.getByRole('dialog').innerText()).not.toMatch(/One|Two/)
    await expectAccessible(assistant)
    await assistant.keyboard.press('Escape')
    await button(assistant, 'View Old books').click()
    expect(await textIn(field(assistant, 'Solution'))).toBe(solution)
    const changing = /^(Add (unit|exercise)|Edit|Delete|Move|Save|Settings|Regrade)/
    expect(await assistant.getByRole('button', { name: changing }).count()).toBe(0)
    await button(assistant, 'Done').click()

    await button(teacher, 'Edit Old books').click()
    await field(teacher, 'Solution').fill(upTo1900)
    await button(teacher, 'Save exercise').click()
    await button(teacher, 'Regrade Old books').waitFor()
    await button(teacher, 'Regrade Old books').click()
    await teacher.getByText('Regraded 2 attempts: 1 student gained the mark, and 1 lost it.').waitFor()
    await button(teacher, 'One, Old books: tried').waitFor()
    await button(teacher, 'Two, Old books: solved late').waitFor()
    await expectAccessible(teacher)
    expect(await download(teacher, 'Points by unit')).toEqual([
      'Student,Filters,Counting,Total',
      'One,0,4,4',
      'Two,1.25,0,1.25',
    ])

    await button(teacher, 'Two').click()
    await button(teacher, 'Give an extension').click()
    await button(teacher, 'Save extension').click()
    await teacher.getByText('needs a date that is later').waitFor()
    await typeTime(teacher, 'Due', '2098')
    await button(teacher, 'Save extension').click()
    await teacher.getByText('Extension for Filters').waitFor()
    await teacher.keyboard.press('Escape')
    await button(assistant, 'Two, Old books: solved').waitFor()
    expect(await download(assistant, 'Grades as CSV')).toEqual([
      'Student,Old books,How many,Total',
      'One,0,1,1',
      'Two,1,0,1',
    ])
    await two.reload()
    await two.getByText(/2098/).first().waitFor()
  }, 240_000)

  test('a teacher orders exercises, renames the course, replaces its links, removes a student and copies it', async () => {
    const page = await openCourse()
    const [oldAddress, oldJoinLink] = [page.url(), await field(page, 'Join link').inputValue()]
    await button(page, 'Add exercise').click()
    await type(page, 'Title', 'Everything')
    await type(page, 'Prompt', 'List it all.')
    await field(page, 'Solution').fill('select * from Books')
    await button(page, 'Save exercise').click()
    await button(page, 'Move Everything up').click()
    const titles = () => page.locator('.exercise-rows .titled-row strong').allInnerTexts()
    await eventually(titles).toEqual(['Everything', 'Old books'])
    await button(page, 'QR code').click()
    await page.getByRole('img', { name: 'The join link as a QR code' }).waitFor()
    await button(page, 'Full screen').click()
    await page.locator(':fullscreen .qr-code').waitFor()
    await page.evaluate(() => document.exitFullscreen())
    await page.keyboard.press('Escape')

    const student = await site.open(oldJoinLink)
    await join(student, 'One')
    await button(page, 'One').click()
    await button(page, 'Remove student').click()
    await button(page, 'Remove for good').click()
    await page.getByText('Nobody has joined yet').waitFor()

    await button(page, 'Settings').click()
    await type(page, 'Course name', 'Autumn')
    await page.keyboard.press('Enter')
    await page.getByText('Renamed.').waitFor()
    for (const role of ['join', 'teacher']) {
      await button(page, `New ${role} link`).click()
      await button(page, 'Make the link').click()
      await button(page, 'Make the link').waitFor({ state: 'detached' })
    }
    await page.getByRole('heading', { name: 'Autumn' }).waitFor()
    expect(page.url()).not.toBe(oldAddress)
    expect(await field(page, 'Join link').inputValue()).not.toBe(oldJoinLink)
    for (const address of [oldAddress, oldJoinLink]) {
      await student.goto(address)
      await student.getByRole('heading', { name: 'This link opens no course' }).waitFor()
    }

    await button(page, 'Settings').click()
    const [zip] = await Promise.all([page.waitForEvent('download'), button(page, 'Download as files').click()])
    expect(zip.suggestedFilename()).toBe('Autumn.zip')
    await type(page, 'Name of the copy', 'Spring')
    await page.keyboard.press('Enter')
    await page.getByRole('heading', { name: 'Spring' }).waitFor()
    await eventually(titles).toEqual(['Everything', 'Old books'])
    await link(page, 'All courses').click()
    await link(page, 'Autumn').click()
    await page.getByRole('heading', { name: 'Autumn' }).waitFor()
  }, 120_000)

  async function openCourse() {
    const post = async (path: string, key: string, json: object) => {
      const request = { method: 'POST', headers: { authorization: `Bearer ${key}` }, body: JSON.stringify(json) }
      return (await fetch(new URL(`/api/courses${path}`, site.server.url), request)).json()
    }
    const { id, teacherKey } = await post('', '', { name: 'Databases', setup })
    await post(`/${id}/exercises`, teacherKey, { title: 'Old books', prompt: 'List them.', solution })
    return site.open(`/teach#${id}/${teacherKey}`)
  }

  test('a teacher can change the template and the exercises, and is never offered their own key to share', async () => {
    const page = await openCourse()
    const key = page.url().split('/').at(-1)
    await link(page, 'Edit template').click()
    await page.getByText('This link holds your teacher key').waitFor()
    expect(await button(page, 'Share').count()).toBe(0)
    expect(await runCommand(page, 'delete from Books where id = 4')).toContain('[ok]')
    await link(page, 'Back to the course').click()
    const joinLink = await field(page, 'Join link').inputValue()
    await button(page, 'Embed').click()
    const snippet = await page.getByRole('dialog').locator('textarea[readonly]').first().inputValue()
    expect(snippet).toContain(joinLink)
    expect(snippet).not.toContain(key)
    await page.keyboard.press('Escape')
    await button(page, 'Edit Old books').click()
    await field(page, 'Title').fill('Classics')
    await page.keyboard.press('Enter')
    await button(page, 'Delete Classics').click()
    await button(page, 'Delete exercise').click()
    await page.getByText('Write a question').waitFor()
  })

  test('a teacher writes a solution with completion, tries an answer, and is warned on saving', async () => {
    const page = await openCourse()
    await button(page, 'Add exercise').click()
    await page.getByRole('list', { name: 'Columns of Books' }).waitFor()
    await field(page, 'Title').fill('Newest')
    await field(page, 'Prompt').fill('The newest title.')
    await field(page, 'Solution').pressSequentially('select title from Boo')
    await page.getByRole('option', { name: /Books/ }).waitFor()
    await page.keyboard.press('Tab')
    await page.keyboard.type(' where year > 1950')
    await button(page, 'Run').click()
    await page.getByRole('cell', { name: 'Beloved' }).waitFor()

    await field(page, 'Try an answer').fill('select title from Books where year >= 1950')
    await button(page, 'Check').click()
    await page.getByText('With just this row').waitFor()
    await field(page, 'Judge answers on').selectOption('template')
    await button(page, 'Check').click()
    await page.getByText('Correct.').waitFor()
    await button(page, 'Add hidden data').click()
    await field(page, 'Hidden data set 1').fill("insert into Books values (9, 'Edge', 1950)")
    await button(page, 'Check').click()
    await page.getByText('other data that your teacher has prepared').waitFor()
    await expectAccessible(page)

    await field(page, 'Solution').fill('select title from Books where year > 2050')
    await button(page, 'Save exercise').click()
    await page.getByText('The solution gives no rows on the template').waitFor()
    await button(page, 'Edit Newest').click()
    expect(await field(page, 'Hidden data set 1').inputValue()).toContain('Edge')
    expect(await field(page, 'Judge answers on').inputValue()).toBe('template')
  })

  test('Escape asks before it discards a half-written exercise, however often it is pressed', async () => {
    const page = await openCourse()
    await button(page, 'Add exercise').click()
    await page.keyboard.press('Escape')
    await page.getByRole('dialog').waitFor({ state: 'detached' })
    await button(page, 'Add exercise').click()
    await field(page, 'Prompt').fill('Half a thought')
    for (const state of ['visible', 'detached', 'visible', 'detached'] as const) {
      await page.keyboard.press('Escape')
      await button(page, 'Discard').waitFor({ state })
    }
    expect(await field(page, 'Prompt').isVisible()).toBe(true)
    expect(await field(page, 'Prompt').inputValue()).toBe('Half a thought')
    await button(page, 'Close').click()
    await button(page, 'Discard').click()
    await field(page, 'Prompt').waitFor({ state: 'detached' })
  })

  test('a student whose answer to joining was lost gets in under the same name, even after a reload', async () => {
    const page = await openCourse()
    await page.goto(await field(page, 'Join link').inputValue())
    await page.route('**/api/courses/*/join', (route) => route.fetch().then(() => route.abort()), { times: 1 })
    await join(page, 'One')
    await page.getByText("The server can't be reached").waitFor()
    await page.reload()
    await join(page, 'One')
    await button(page, 'Reset to template').waitFor()
  })

  test('the form asks for the operator’s key where the server has one', async () => {
    const server = await startServer({ ADMIN_KEY: 'a-key-for-this-test' })
    onTestFinished(() => server.stop())
    const page = await site.open(new URL('/teach', server.url).href)
    await field(page, 'Course name').fill('Locked')
    await button(page, 'Create course').click()
    await field(page, 'Operator’s key').fill('wrong')
    await page.keyboard.press('Enter')
    await page.getByText('That is not the operator’s key.').waitFor()
    await field(page, 'Operator’s key').fill('a-key-for-this-test')
    await page.keyboard.press('Enter')
    expect(await field(page, 'Join link').inputValue()).toContain('/join#')
  })

  test('a project that expires says so, and can be kept', async () => {
    const created = await fetch(new URL('/api/projects', site.server.url), { method: 'POST', body: '{"expires":true}' })
    const { id, key } = await created.json()
    const page = await site.open(`/#${id}/${key}`)
    await button(page, 'Keep it').click()
    await button(page, 'Keep it').waitFor({ state: 'detached' })
    const headers = { authorization: `Bearer ${key}` }
    const project = await (await fetch(new URL(`/api/projects/${id}`, site.server.url), { headers })).json()
    expect(project).not.toHaveProperty('expiresAt')
  })
})
