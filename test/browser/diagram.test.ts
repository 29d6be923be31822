import { readFileSync } from 'node:fs'
import { AxeBuilder } from '@axe-core/playwright'
import { describe, expect, onTestFinished, test } from 'vitest'
import { skipBrowser, useBrowser } from '../support/browser'
import { projectOn } from '../support/server'

const school = `
  create table people (id int primary key, name text not null, email text unique, mentor int references people (id));
  create table passes (id int primary key, holder int not null unique references people (id));
  create table rooms (building text, number int, primary key (building, number));
  create table lessons (id int primary key, teacher int not null references people (id), cover int references people (id),
    building text, room int, foreign key (building, room) references rooms (building, number));
  create table marks (lesson int references lessons (id), pupil int references people (id), primary key (lesson, pupil));
  alter table people add column favourite int references lessons (id);
  create table "<b>&notes" ("<img src=x>" text);
  create table constructor (id int primary key);
  create index by_name on people (name);
  create view names as select name from people;
  insert into people (id, name) values (1, 'Ada')`

/** Runs in the page: the names of the boxes that overlap another box or have a line through them. */
function obstructedBoxes(svg) {
  const boxes = [...svg.querySelectorAll('.diagram-table')].map((box) => ({
    name: box.querySelector('title').textContent,
    area: box.querySelector('rect').getBoundingClientRect(),
  }))
  const points = [...svg.querySelectorAll('.diagram-line > path:last-of-type')].flatMap((path) =>
    Array.from({ length: path.getTotalLength() / 8 }, (_, at) =>
      path.getPointAtLength(at * 8).matrixTransform(path.getScreenCTM()),
    ),
  )
  points.push(...boxes.flatMap(({ area }) => [area, { x: area.right, y: area.y }]))
  const isInside = (area, { x, y }) =>
    x > area.left + 1 && x < area.right - 1 && y > area.top + 1 && y < area.bottom - 1
  return boxes.filter(({ area }) => points.some((point) => isInside(area, point))).map(({ name }) => name)
}

describe.skipIf(skipBrowser)('the schema in view', () => {
  const app = useBrowser()

  async function visit(tab, colorScheme = 'light', script = school) {
    const project = await projectOn(app.server)
    expect((await project.sql(script)).ok).toBe(true)
    const context = await app.browser.newContext({ viewport: { width: 1440, height: 900 }, colorScheme })
    onTestFinished(() => context.close())
    const page = await context.newPage()
    const errors = []
    page.on('console', (message) => message.type() === 'error' && errors.push(message.text()))
    page.on('pageerror', (error) => errors.push(error.message))
    await page.goto(`${app.server.url}/#${project.id}/${project.key}`)
    await page.getByRole('list', { name: 'Tables' }).waitFor()
    await page.getByRole('tab', { name: tab }).click()
    return { page, errors }
  }
  const diagramIn = (scope) => scope.getByRole('group', { name: /^Entity-relationship diagram/ })
  const violations = async (page) => (await new AxeBuilder({ page }).include('#panel').analyze()).violations

  test('lists columns, keys, indexes and views, and shows the data of a table whose name needs quotes', async () => {
    const { page } = await visit('Tables')
    const text = (await page.locator('#panel').textContent()).replace(/\s+/g, ' ')
    for (const part of [
      'people 1 row',
      'name not null text',
      'email unique text',
      'refers to rooms (building, number)',
      'Index by_name (name)',
      'select name from people',
    ])
      expect(text).toContain(part)
    expect(await violations(page)).toEqual([])
    await page.getByRole('button', { name: 'people 1 row' }).click()
    await page.getByRole('list', { name: 'Columns of people' }).waitFor({ state: 'detached' })
    await page.getByRole('button', { name: 'Show data of <b>&notes' }).click()
    await page.getByRole('log').getByRole('columnheader', { name: '<img src=x>' }).waitFor()
  })

  test('says each cardinality in words, and follows the schema', async () => {
    const { page } = await visit('Diagram', 'dark')
    await diagramIn(page).waitFor()
    const words = page.getByRole('list', { name: 'Relationships' }).getByRole('listitem')
    expect(await words.allTextContents()).toEqual(
      expect.arrayContaining([
        'passes.holder refers to people.id. Each row of passes has exactly one in people, and each row of people has zero or one in passes.',
        'lessons.cover refers to people.id. Each row of lessons has zero or one in people, and each row of people has zero or many in lessons.',
        'marks.pupil refers to people.id. Each row of marks has exactly one in people, and each row of people has zero or many in marks.',
      ]),
    )
    expect(await violations(page)).toEqual([])
    await page.getByRole('textbox', { name: 'Command' }).fill('drop table passes')
    await page.keyboard.press('Enter')
    await expect.poll(() => diagramIn(page).locator('.diagram-line').count(), { timeout: 10_000 }).toBe(7)
  })

  test('keeps lines out of boxes at both sizes, and can be zoomed, panned and fitted', async () => {
    const { page, errors } = await visit('Diagram')
    expect(await diagramIn(page).evaluate(obstructedBoxes)).toEqual([])
    await page.getByRole('button', { name: 'Enlarge' }).click()
    const dialog = page.getByRole('dialog')
    expect(await diagramIn(dialog).evaluate(obstructedBoxes)).toEqual([])

    const viewport = dialog.getByRole('figure')
    const scrolled = () => viewport.evaluate((box) => box.scrollLeft)
    for (let times = 0; times < 5; times++) await dialog.getByRole('button', { name: 'Zoom in' }).click()
    const centred = await scrolled()
    const free = await viewport.evaluate((box) => {
      const { x, y, height } = box.getBoundingClientRect()
      const points = Array.from({ length: 100 }, (_, at) => ({ x: x + 10 * (at + 1), y: y + height / 2 }))
      return points.find((point) => !document.elementFromPoint(point.x, point.y).closest('.diagram-table'))
    })
    await page.mouse.move(free.x, free.y)
    await page.mouse.down()
    await page.mouse.move(free.x + 60, free.y)
    await page.mouse.up()
    expect(await scrolled()).toBe(centred - 60)
    await viewport.press('ArrowRight')
    await expect.poll(scrolled).toBeGreaterThan(centred - 60)
    await dialog.getByRole('button', { name: 'Fit' }).click()
    await expect.poll(() => viewport.evaluate((box) => box.scrollWidth - box.clientWidth)).toBe(0)
    expect(errors).toEqual([])
  })

  test('lets a table be dragged or moved by the keys, routes the lines around it, and remembers it until Tidy', async () => {
    const { page } = await visit('Diagram')
    const enlarge = () => page.getByRole('button', { name: 'Enlarge' }).click()
    await enlarge()
    const dialog = page.getByRole('dialog')
    const rooms = dialog.getByRole('img', { name: /^Table rooms/ })
    const place = () => rooms.getAttribute('transform')
    const first = await place()
    const { x, y } = await dialog.getByRole('img', { name: /^Table lessons/ }).boundingBox()
    await rooms.hover()
    await page.mouse.down()
    await page.mouse.move(x + 30, y + 30, { steps: 4 })
    await page.mouse.up()
    await dialog.getByRole('button', { name: 'Tidy' }).waitFor()
    expect(await diagramIn(dialog).evaluate(obstructedBoxes)).toEqual([])
    const dropped = await place()
    await rooms.press('ArrowLeft')
    await expect.poll(place).not.toBe(dropped)
    const moved = await place()
    expect(moved).not.toBe(first)

    await page.reload()
    await enlarge()
    expect(await place()).toBe(moved)
    await dialog.getByRole('button', { name: 'Tidy' }).click()
    await expect.poll(place).toBe(first)
  })

  test('fits thirteen large tables on a laptop’s screen at a size that can be read', async () => {
    const tables = [18, 14, 12, 11, 10, 5, 4, 3, 3, 2, 2, 2, 2].map((count, at) => {
      const columns = Array.from({ length: count - 2 }, (_, column) => `, a_column_${column} text`).join('')
      return `create table table_${at} (id int primary key, parent_id int references table_${at >> 1} (id)${columns})`
    })
    const { page } = await visit('Diagram', 'light', tables.join(';'))
    await page.setViewportSize({ width: 1366, height: 768 })
    await page.getByRole('button', { name: 'Enlarge' }).click()
    const diagram = diagramIn(page.getByRole('dialog'))
    expect(await diagram.evaluate(obstructedBoxes)).toEqual([])
    const { scale, overflow } = await diagram.evaluate((svg) => ({
      scale: svg.getScreenCTM().a,
      overflow:
        svg.parentElement.scrollHeight -
        svg.parentElement.clientHeight +
        svg.parentElement.scrollWidth -
        svg.parentElement.clientWidth,
    }))
    expect(scale).toBeGreaterThan(0.8)
    expect(overflow).toBe(0)
  })

  test('leaves room for the lines that pass over and under the boxes', async () => {
    const tables = [0, 1, 2, 3, 4, 5].map((count) => {
      const keys = Array.from({ length: count }, (_, at) => `, k${at} int references t${at} (id)`)
      return `create table t${count} (id int primary key${keys.join('')})`
    })
    const { page } = await visit('Diagram', 'light', tables.join(';'))
    await page.getByRole('button', { name: 'Enlarge' }).click()
    const diagram = diagramIn(page.getByRole('dialog'))
    expect(await diagram.evaluate(obstructedBoxes)).toEqual([])
    const margins = await diagram.evaluate((svg) => {
      const { y, height } = svg.getBBox()
      const frame = svg.viewBox.baseVal
      return [y - frame.y, frame.y + frame.height - y - height].map(Math.round)
    })
    expect(margins).toEqual([16, 16])
  })

  test('downloads a well-formed file with its own colours, in which names stay text', async () => {
    const { page } = await visit('Diagram')
    const downloading = page.waitForEvent('download')
    await page.getByRole('button', { name: 'Download SVG' }).click()
    const file = readFileSync(await (await downloading).path(), 'utf8')
    expect(file).not.toContain('var(')
    const parsed = await page.evaluate((text) => {
      const svg = new DOMParser().parseFromString(text, 'image/svg+xml')
      return {
        isSvg: svg.documentElement instanceof SVGSVGElement,
        strays: svg.querySelectorAll('parsererror, b, img').length,
        texts: [...svg.querySelectorAll('text')].map((node) => node.textContent),
      }
    }, file)
    expect(parsed).toEqual({
      isSvg: true,
      strays: 0,
      texts: expect.arrayContaining(['<b>&notes', '<img src=x>', 'email', 'zero or many']),
    })
  })
})
