import { strToU8, zipSync } from 'fflate'
import { expect, test } from 'vitest'
import { limits } from '../../src/engine/model/limits'
import { newCourse } from '../support/course'
import { failure } from '../support/failure'
import { loseStorage } from '../support/objects'
import { jsonOf, newProject } from '../support/project'

const pathOf = (name) => `/sheets/${encodeURIComponent(name)}`
const put = (project, name, json, init = {}) => project.request(pathOf(name), { method: 'PUT', json, ...init })
const save = (project, name, text, base = undefined) => jsonOf(put(project, name, { text, base }))
const textOf = async (project, name, init = {}) => (await jsonOf(project.request(pathOf(name), init))).text
const namesOf = async (project) => (await project.info()).sheets.map(({ name }) => name)
const zipOf = async (project) => (await project.request('/export?format=zip')).arrayBuffer()

test('a sheet is saved, renamed and deleted, and the description lists it', async () => {
  const project = await newProject()
  await save(project, 'Week 10', 'select 10;')
  const first = await save(project, 'Week 2', 'select 1;')
  await save(project, 'week 2', 'select 2;', first.revision)
  expect(await namesOf(project)).toEqual(['Week 2', 'Week 10'])
  const rename = (name) => project.request(pathOf('Week 2'), { method: 'PATCH', json: { name } })
  expect(await failure(rename('WEEK 10'))).toMatchObject({ status: 409, code: 'sheet_exists' })
  const { revision } = await jsonOf(rename('Joins'))
  expect(await textOf(project, 'Joins')).toBe('select 2;')
  const remove = (base) => project.request(`${pathOf('Joins')}?base=${base}`, { method: 'DELETE' })
  expect(await failure(remove(first.revision))).toMatchObject({ status: 409, code: 'sheet_changed' })
  expect((await remove(revision)).status).toBe(204)
  expect(await failure(project.request(pathOf('Joins')))).toMatchObject({ status: 404, code: 'unknown_sheet' })
  expect(Object.keys((await project.mirror()).files)).toEqual(['project.yaml', 'sheets/Week 10.sql'])
})

test('a text that the writer has not seen is never replaced, and a repeated save passes', async () => {
  const project = await newProject()
  const { revision } = await save(project, 'a', 'one')
  const second = await save(project, 'a', 'two', revision)
  expect(await save(project, 'a', 'two', revision)).toEqual(second)
  expect(await failure(put(project, 'a', { text: 'x', base: revision }))).toMatchObject({ code: 'sheet_changed' })
  expect(await failure(put(project, 'a', { text: 'x' }))).toMatchObject({ status: 409, code: 'sheet_exists' })
  expect(await failure(put(project, 'b', { text: 'x', base: revision }))).toMatchObject({ code: 'sheet_changed' })
  expect(await textOf(project, 'a')).toBe('two')
})

test('undo, rollback and rebuild leave sheets alone, and an open transaction does not keep them from the mirror', async () => {
  const project = await newProject()
  await project.ok('create table t (n int); begin; insert into t values (1)')
  await project.mirror()
  await save(project, 'a', 'kept')
  const { files } = await project.mirror()
  expect([files['sheets/a.sql'], files['data/t.csv']]).toEqual(['kept', undefined])
  await project.ok('rollback; rebuild; undo; undo')
  expect(await project.info()).toMatchObject({ canUndo: false, schema: { tables: [] } })
  expect(await textOf(project, 'a')).toBe('kept')
})

test.each(['in/out: 100%', '.hidden.', 'aux', 'a%2Fb', 'two  spaces', '<b>é😀', '語'.repeat(limits.sheetNameLength)])(
  'the sheet %j comes through a fork, a zip and the loss of the storage',
  async (name) => {
    const project = await newProject()
    const text = "```sql\r\nselect 'é😀\0';\n```"
    await save(project, name, text)
    const imported = await newProject()
    await imported.import('p.zip', await zipOf(project))
    const fork = await project.fork()
    await project.mirror()
    await loseStorage(project)
    for (const each of [project, fork, imported]) {
      expect(await namesOf(each)).toEqual([name])
      expect(await textOf(each, name)).toBe(text)
    }
  },
)

test('an imported zip replaces no sheet, and a failed import adds none', async () => {
  const source = await newProject({ name: 'Shop' })
  await source.ok('create table t (n int)')
  await save(source, 'same', 'select 1')
  await save(source, 'differs', 'theirs')
  const project = await newProject({ name: 'Mine' })
  await save(project, 'same', 'select 1')
  await save(project, 'differs', 'mine')
  const files = { ...(await source.files()), 'sheets/z.sql': 'x'.repeat(limits.sheetLength + 1) }
  const tooLong = zipSync(Object.fromEntries(Object.entries(files).map(([path, text]) => [path, strToU8(text)])))
  expect((await project.import('p.zip', tooLong)).results[0].error.code).toBe('sheet_too_long')
  expect(await namesOf(project)).toEqual(['differs', 'same'])

  expect((await project.import('p.zip', await zipOf(source))).text).toContain('differs (2)')
  await project.ok('undo')
  expect(await project.info()).toMatchObject({ name: 'Mine', sheets: { length: 3 } })
  expect([await textOf(project, 'differs'), await textOf(project, 'differs (2)')]).toEqual(['mine', 'theirs'])
})

test('an untitled, empty project takes the name of the project that is imported into it', async () => {
  const zip = await zipOf(await newProject({ name: 'Shop' }))
  const [empty, used] = [await newProject(), await newProject()]
  await used.ok('create table t (n int)')
  for (const project of [empty, used]) await project.import('p.zip', zip)
  expect([(await empty.info()).name, (await used.info()).name]).toEqual(['Shop', 'Untitled project'])
})

test('a student starts with the template’s sheets, keeps their own through a reset, and the teacher reads them', async () => {
  const course = await newCourse()
  await save(course.template, 'Homework', '-- 1. List the titles')
  const student = await course.join('Ann')
  const [{ revision }] = (await student.info()).sheets
  await save(student, 'Homework', 'select title from books;', revision)
  expect((await jsonOf(student.request('/reset', { method: 'POST' }))).ok).toBe(true)
  expect(await textOf(student, 'Homework', { key: course.teacherKey })).toBe('select title from books;')
  expect((await put(student, 'New', { text: '' }, { key: course.teacherKey })).status).toBe(403)
})

test.each([
  ['GET', undefined, 200],
  ['PUT', { text: 'x' }, 403],
  ['PATCH', { name: 'b' }, 403],
  ['DELETE', undefined, 403],
])('%s on a sheet needs a key of this project, and the view key changes nothing', async (method, json, viewStatus) => {
  const project = await newProject()
  await save(project, 'a', 'kept')
  const statusWith = async (key) => (await project.request(pathOf('a'), { method, json, key })).status
  const keys = [undefined, (await newProject()).key, project.viewKey]
  expect(await Promise.all(keys.map(statusWith))).toEqual([401, 404, viewStatus])
  expect(await textOf(project, 'a')).toBe('kept')
})

test('bad names, bad texts and the limits are refused with their cause', async () => {
  const project = await newProject()
  for (const name of ['...', ' ', 'a\nb', 'x'.repeat(limits.sheetNameLength + 1)])
    expect(await failure(put(project, name, { text: '' }))).toMatchObject({ status: 400, code: 'invalid_request' })
  for (const json of [{}, { text: 1 }, { text: '\ud800' }, { text: '', base: 'x' }])
    expect(await failure(put(project, 'a', json))).toMatchObject({ status: 400, code: 'invalid_request' })
  const text = '語'.repeat(limits.sheetLength)
  expect(await failure(put(project, 'a', { text: `${text}x` }))).toMatchObject({ status: 413, code: 'sheet_too_long' })
  for (let count = 0; count < limits.sheets; count++) await save(project, `s${count}`, count === 0 ? text : '')
  expect(await failure(put(project, 'a', { text: '' }))).toMatchObject({ status: 422, code: 'too_many_sheets' })
})
