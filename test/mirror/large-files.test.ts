import { expect, test } from 'vitest'
import { jsonOf, newProject, openProject } from '../support/project'

test('a table too large to hold uncompressed is forked, rebuilt and exported whole', async () => {
  const project = await newProject()
  const note = `€"\r\n,${'word '.repeat(1000)}`
  await project.ok(`create table notes (id int primary key, note text);
    insert into notes with recursive r(n) as (select 1 union all select n + 1 from r where n < 1900)
    select n, n || '${note}' from r`)
  const intact = `select count(*) from notes where note = id || '${note}'`

  const copy = openProject(await jsonOf(project.request('/fork', { json: {} })))
  expect(await copy.rows(intact)).toBe('1900')
  await project.ok('rebuild')
  expect(await project.rows(intact)).toBe('1900')
  const script = new TextDecoder().decode(await (await project.request('/export?format=sql')).arrayBuffer())
  expect(script.split('word '.repeat(1000))).toHaveLength(1901)
}, 60_000)
