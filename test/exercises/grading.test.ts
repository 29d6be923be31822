import { expect, test } from 'vitest'
import { api, openProject } from '../support/project'

const setup = `create table owners (id serial primary key, name text not null, joined datetime);
  create table pets (id serial primary key, name text, kind text, kg real, fee decimal, owner int references owners);
  insert into owners (name, joined) values ('Ann', '2024-01-01 10:00'), ('Bo', null), ('Cy', '2023-05-05');
  insert into pets (name, kind, kg, fee, owner) values ('Rex', 'dog', 9.1, 10.50, 1), ('Tom', 'cat', 4.2, 5.00, 1),
    ('Ace', 'dog', 9.1, 7.25, 2), ('Kit', 'cat', 0.7, 5.00, null), ('Zed', 'fish', 0.1, 1.00, 2)`

const post = async (path, key, json) => (await api(path, { key, json })).json()

async function exercise(solution) {
  const course = await post('/api/courses', undefined, { name: 'Pets', setup })
  const { id } = await post(`/api/courses/${course.id}/exercises`, course.teacherKey, {
    title: 'T',
    prompt: 'P',
    solution,
  })
  const student = openProject(await post(`/api/courses/${course.id}/join`, course.joinKey, { student: 'A' }))
  const check = async (input) => (await student.request(`/exercises/${id}/check`, { json: { input } })).json()
  return { check, student, template: openProject(course.template) }
}

test.each([
  {
    solution: "select name, kg from pets where kind = 'dog'",
    right: ["select kg as w, name from pets p where p.kind like 'dog' order by name"],
    wrong: [
      "select 'Rex', 9.1 union select 'Ace', 9.1",
      'select name, kg from pets where id in (1, 3)',
      "select name from pets where kind = 'dog'",
    ],
  },
  {
    solution: 'select count(*) from pets',
    right: ['select count(id) * 1.0 from pets'],
    wrong: ['select 5', 'select count(owner) from pets'],
  },
  {
    solution: 'select max(kg) from pets',
    right: ['select max(kg * 3) / 3 from pets'],
    wrong: ['select 9.1', 'select 9.1 from pets limit 1', 'select max(kg) + 0.001 from pets'],
  },
  {
    solution: 'select kind from pets',
    right: ['select kind from pets order by kg'],
    wrong: ['select distinct kind from pets'],
  },
  {
    solution: 'select name from pets order by kg desc',
    right: ['select name from pets order by kg desc, name', 'select name from pets order by -kg, name desc'],
    wrong: ['select name from pets order by kg', 'select name from pets order by name'],
  },
  {
    solution: 'select name from pets order by kg desc limit 1',
    right: [
      'select name from pets order by kg desc, name limit 1',
      'select name from pets order by kg desc, name desc limit 1',
    ],
    wrong: ["select 'Rex'", 'select name from pets order by kg limit 1'],
  },
  {
    solution: 'select o.name, sum(fee) from owners o join pets on owner = o.id group by o.id',
    right: [
      'select (select sum(fee * 1.0) from pets where owner = o.id), name from owners o where id in (select owner from pets)',
    ],
    wrong: ['select o.name, sum(fee) from owners o left join pets on owner = o.id group by o.id'],
  },
  {
    solution: 'select extract(year from joined) from owners',
    right: ["select strftime('%Y', joined) from owners"],
    wrong: ['select joined from owners'],
  },
  {
    solution: 'select * from owners where joined is null',
    right: ['show data owners where joined is null'],
    wrong: ['delete from owners returning *', ''],
  },
])('$solution takes the right answers and no others', async ({ solution, right, wrong }) => {
  const { check, template } = await exercise(solution)
  const before = [await template.files(), await template.info()]
  for (const input of [solution, ...right]) expect(await check(input), input).toMatchObject({ correct: true })
  for (const input of wrong) expect(await check(input), input).toMatchObject({ correct: false })
  expect([await template.files(), await template.info()]).toEqual(before)
})

test("an answer is judged on the template's data, whatever the student did to their copy", async () => {
  const { check, student } = await exercise("select name from pets where kind = 'cat'")
  await student.ok("delete from pets where kind <> 'cat'")
  expect((await check('select name from pets')).correct).toBe(false)
  await student.ok('drop table pets')
  expect((await check("select name from pets where kind = 'cat'")).correct).toBe(true)
})

test('feedback shows the missing and the extra rows, and never the text of the solution', async () => {
  const { check, template } = await exercise('select upper(name), kg from pets where kg > 4')
  const verdict = await check("select kg, upper(name) from pets where kind = 'cat'")
  expect(verdict.missing.values).toEqual([
    ['REX', '9.1'],
    ['ACE', '9.1'],
  ])
  expect(verdict.extra.values).toEqual([['0.7', 'KIT']])
  expect(verdict.feedback).toMatch(/2 rows missing and 1 extra row.*REX.*KIT/s)
  expect(JSON.stringify(await check('select name, 0 from pets'))).not.toContain('upper')
  expect((await check('select nmae from pets')).error).toMatchObject({
    code: 'no_such_column',
    span: { start: 7, end: 11 },
  })
  await template.ok('alter table pets rename kg to weight')
  expect(JSON.stringify(await check('select 1'))).not.toMatch(/\bkg\b/)
})
