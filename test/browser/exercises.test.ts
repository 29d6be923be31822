import { describe, expect, test } from 'vitest'
import { expectAccessible, skipBrowser, textIn, useBrowser } from '../support/browser'
import { postToCourses, projectOn } from '../support/server'

const app = useBrowser()
const setup =
  "create table Books (id int primary key, title text, year int); insert into Books values (1, 'Emma', 1815), (2, 'Dune', 1965)"

async function joinCourse(options) {
  const { id, teacherKey, joinKey } = await postToCourses(app.server, '', { name: 'Databases', setup })
  for (const [title, test] of [
    ['Old books', '<'],
    ['New books', '>'],
  ]) {
    const solution = `select title from Books where year ${test} 1900`
    await postToCourses(app.server, `/${id}/exercises`, { title, prompt: 'List their titles.', solution }, teacherKey)
  }
  const student = await postToCourses(app.server, `/${id}/join`, { student: 'Ann' }, joinKey)
  const page = await app.open(`/#${student.id}/${student.key}`, options)
  const answer = page.getByRole('textbox', { name: 'Answer' })
  await answer.click()
  return { page, answer, project: await projectOn(app.server, student) }
}

describe.skipIf(skipBrowser)('exercises', () => {
  test('one is solved with its prompt, the schema, the editor, the result and the verdict in view together', async () => {
    const { page, answer } = await joinCourse({ viewport: { width: 1366, height: 768 } })
    await page.keyboard.type('select title from Books\n')
    await page.getByText('SQL waits').waitFor()
    await page.keyboard.type('where year < 1900')
    await page.reload()
    expect(await textIn(answer)).toBe('select title from Books\nwhere year < 1900')
    await answer.press('ControlOrMeta+End')
    await page.keyboard.type(';\n')
    await page.getByRole('cell', { name: 'Emma' }).waitFor()
    await page.getByRole('button', { name: 'Check answer' }).click()
    await page.getByText('1 of 2 solved').waitFor()
    for (const part of [
      page.getByText('List their titles.'),
      page.getByRole('list', { name: 'Columns of Books' }),
      answer,
      page.getByRole('cell', { name: 'Emma' }),
      page.locator('.verdict.correct'),
    ]) {
      const { y, height } = await part.boundingBox()
      expect([y > 0, y + height < 768]).toEqual([true, true])
    }
    await expectAccessible(page)
    await page.getByRole('button', { name: 'Next exercise' }).click()
    await page.getByRole('heading', { name: 'New books' }).waitFor()
    expect(await textIn(answer)).toBe('')
  })

  test('on a phone the columns are listed under the prompt, and checking a write changes no data', async () => {
    const { page, project } = await joinCourse({ viewport: { width: 390, height: 760 }, colorScheme: 'dark' })
    await page.getByText('Books (id, title, year)').waitFor()
    await page.keyboard.type('delete from Books')
    await page.getByRole('button', { name: 'Check answer' }).click()
    await page.locator('.verdict').waitFor()
    expect(await project.values('select count(*) from Books')).toEqual([['2']])
    await expectAccessible(page)
  })
})
