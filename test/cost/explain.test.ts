import { expect, test } from 'vitest'
import { newProject } from '../support/project'

async function shop() {
  const project = await newProject()
  await project.ok(`
    create table People (id int primary key, city text, pay decimal);
    create table Pets (id int primary key, owner int references People (id));
    insert into People values (1, 'Oslo', 1.5), (2, 'Rome', 2)`)
  return project
}

test('a scan suggests an index, which the next plan uses', async () => {
  const project = await shop()
  const command = "explain show data People where city = 'Oslo'"
  const before = await project.ok(command, 'simple')
  expect(before.text).toContain('Full scan of People, 2 rows')
  await project.ok(before.results[0].blocks[1].commands[0], 'simple')
  const after = await project.ok(command, 'simple')
  expect(after.text).toContain('People_city_idx')
  expect(after.text).not.toMatch(/scan|add index/)
})

test.each(['select * from People', "select * from People where city <> 'a'", 'select * from People where id = 1'])(
  'no index is suggested for %s',
  async (query) => {
    expect((await (await shop()).ok(`explain ${query}`)).text).not.toContain('add index')
  },
)

test('a write is explained and not run', async () => {
  const project = await shop()
  expect((await project.ok('explain delete from People where id = 1')).text).toContain('the primary key')
  expect((await project.ok("explain update People set city = 'x' where pay > 1")).text).toContain('People (pay)')
  expect(await project.rows('select city from People')).toBe('Oslo ; Rome')
})

test("a plan has the user's names and none of the storage's", async () => {
  const project = await shop()
  await project.ok('create view Towns as select city, sum(pay) total from People group by city')
  const { text } = await project.ok(`explain with r(n) as (select 1 union all select n + 1 from r where n < 3)
    select p.city, count(*) from People p join Pets on owner = p.id join Towns using (city), r
    where pay > (select avg(pay) from People q where q.city = p.city) group by p.city order by 2`)
  for (const part of ['People (as p)', 'Work out Towns', 'Repeat', 'for each row', 'Group', 'Sort']) {
    expect(text).toContain(part)
  }
  expect(text).not.toMatch(/__rdbms|\bs\d|subquery-|B-TREE/)
})
