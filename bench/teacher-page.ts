import { type Browser, chromium, type Page } from 'playwright-core'
import { executablePath } from './chromium-path'
import { send } from './client'
import { appearance, buildPages, serveWith } from './pages'
import type { BenchServer } from './servers'
import { type Contender, type Finding, milliseconds, race, ratio } from './timing'

const [LARGE, SMALL] = [500, 30]
const [UNITS, EXERCISES_EACH] = [10, 10]

interface FullCourse {
  readonly id: string
  readonly page: Page
  readonly address: string
  readonly ask: (path: string, body?: object) => Promise<Buffer>
  /** Has a right answer checked. */
  readonly check: () => Promise<Buffer>
}

async function fullCourse({ url }: BenchServer, browser: Browser, students: number): Promise<FullCourse> {
  const setup = "CREATE TABLE items (name text, amount int); INSERT INTO items VALUES ('a', 1), ('b', 9)"
  const solution = 'SELECT name FROM items WHERE amount > 5'
  const read = async (answer: Promise<Buffer>): Promise<Record<string, string>> => JSON.parse(String(await answer))
  const {
    id = '',
    teacherKey,
    joinKey,
  } = await read(send(`${url}/api/courses`, JSON.stringify({ name: 'Bench', setup })))
  const ask = (path: string, body?: object, key = teacherKey): Promise<Buffer> =>
    send(`${url}/api/courses/${id}${path}`, body && JSON.stringify(body), key)
  let exercise: string | undefined
  for (let week = 1; week <= UNITS; week++) {
    const due = new Date(Date.now() - 3_600_000).toISOString()
    const { id: unit } = await read(ask('/units', { title: `Week ${week}`, due, lateCredit: 0.5 }))
    for (let n = 1; n <= EXERCISES_EACH; n++)
      exercise = (
        await read(ask('/exercises', { title: `Exercise ${week}.${n}`, prompt: 'List them.', solution, unit }))
      ).id
  }
  const student = await read(ask('/join', { student: 'The one who checks' }, joinKey))
  await send(`${url}/api/fill/${id}/${students - 1}`)
  const checkUrl = `${url}/api/projects/${student.id}/exercises/${exercise}/check`
  return {
    id,
    page: await (await browser.newContext({ viewport: { width: 1440, height: 900 } })).newPage(),
    address: `${url}/teach#${id}/${teacherKey}`,
    ask,
    check: () => send(checkUrl, JSON.stringify({ input: solution }), student.key),
  }
}

const painted = 'new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)))'
const click = (selector: string): string => `document.querySelector('${selector}').click()`

const actions: Record<string, (course: FullCourse) => Contender> = {
  'Opening it, until the grid is drawn': ({ page, address }) => ({
    prepare: () => page.goto('about:blank'),
    async run(): Promise<void> {
      await page.goto(address, { waitUntil: 'domcontentloaded' })
      await page.evaluate(`${appearance('.roster tbody', 'Student')}.then(() => ${painted})`)
    },
  }),
  'Sorting the grid by points': ({ page }) => ({
    run: () => page.evaluate(`${click('.roster thead th:nth-child(6) button')}; ${painted}`),
  }),
  'Showing the attempts behind a cell': ({ page }) => ({
    async prepare(): Promise<void> {
      await page.keyboard.press('Escape')
      await page.getByRole('dialog').waitFor({ state: 'detached' })
    },
    run: () =>
      page.evaluate(
        `${click('.roster button[data-standing=tried]')}; ${appearance('dialog ol', 'wrong')}.then(() => ${painted})`,
      ),
  }),
}

/** A large class against a small one, on the same hundred exercises and the same server. */
export async function* teacherPage(): AsyncGenerator<Finding> {
  const sizes = `${LARGE} students against ${SMALL}, ${UNITS * EXERCISES_EACH} exercises`
  if (!executablePath)
    return yield { work: "The teacher's page", measured: 'Not measured: put Chromium on PATH, or set CHROME_PATH' }
  buildPages()
  const [server, browser] = await Promise.all([
    serveWith('dist/web', 'bench/workers/full-course.ts'),
    chromium.launch({ executablePath }),
  ])
  try {
    const large = await fullCourse(server, browser, LARGE)
    const courses = [large, await fullCourse(server, browser, SMALL)]
    for (const [action, contender] of Object.entries(actions))
      yield ratio(`The teacher's page, ${sizes}. ${action}`, await race(12, ...courses.map(contender)), 2)
    await browser.close()
    yield ratio(`A student's check, ${sizes}`, await race(40, ...courses.map(({ check }) => ({ run: check }))), 1.5)

    const grades = await large.ask('/grades')
    await send(`${server.url}/api/lose/${large.id}`)
    const start = performance.now()
    const restored = await large.ask('/grades')
    yield {
      work: `Restoring the course of ${LARGE} students from R2`,
      measured: milliseconds(performance.now() - start),
      target: 'the same grades',
      met: restored.equals(grades),
    }
  } finally {
    await Promise.all([browser.close(), server.stop()])
  }
}
