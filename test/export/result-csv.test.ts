import { expect, test } from 'vitest'
import { newProject } from '../support/project'

const exported = (project, input) => project.request('/export/result', { key: project.viewKey, json: { input } })

test('text that a spreadsheet would run is escaped, in headers too, and numbers are left alone', async () => {
  const query = `select '=1+1' as "@x", -5 as n, '-2+3' as s, ' =A1' as p, 'a,"b"' as q, null as z, '' as e`
  const bytes = new Uint8Array(await (await exported(await newProject(), query)).arrayBuffer())
  expect([...bytes.slice(0, 3)]).toEqual([0xef, 0xbb, 0xbf])
  expect(new TextDecoder().decode(bytes)).toBe(`'@x,n,s,p,q,z,e\r\n'=1+1,-5,'-2+3,' =A1,"a,""b""",,""\r\n`)
})

test('the export has every row, past the most that an answer holds', async () => {
  const response = await exported(
    await newProject(),
    'with r(n) as (select 1 union all select n + 1 from r where n < 12000) select n from r',
  )
  expect((await response.text()).trimEnd().split('\r\n')).toHaveLength(12_001)
})

test.each([
  ['delete from T returning *', 'not_a_query'],
  ['select 1; drop table T', 'not_a_query'],
  ['select nope from T', 'no_such_column'],
])('%s is refused and changes nothing', async (input, code) => {
  const project = await newProject()
  await project.ok('create table T (a int); insert into T values (1)')
  const response = await exported(project, input)
  expect([response.status, (await response.json()).error.code]).toEqual([422, code])
  expect(await project.rows('show data T')).toBe('1')
})
