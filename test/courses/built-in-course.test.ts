import { beforeAll, expect, test } from 'vitest'
import { openWithKey } from '../support/course'
import { api, jsonOf, type TestProject } from '../support/project'

let learner: TestProject
let work
beforeAll(async () => {
  learner = await openWithKey(await jsonOf(api('/api/courses/built-in/learners', { method: 'POST' })))
  work = await jsonOf(learner.request('/exercises'))
})

test('every example runs, or is refused where it is marked so, and leaves the database as it was', async () => {
  const before = await learner.files()
  for (const { title, text } of work.units) {
    const examples = [...text.matchAll(/^```(sql|playground)( refused)?\n(.*?)^```/gms)]
    expect(examples.length, title).toBeGreaterThan(1)
    for (const [, language, refused, code] of examples) {
      const answer = await learner.run(code, language === 'sql' ? 'advanced' : 'simple')
      expect.soft(answer.ok, `${code}\n${answer.text}`).toBe(!refused)
      if (refused) expect.soft(answer.results.at(-1).error.code, code).toMatch(/violat|null/)
      expect(await learner.files(), code).toEqual(before)
    }
  }
})

test.each([
  ['Look at a table', 'select * from bands'],
  ['A first table', 'create table Volunteers (id serial primary key)'],
  ['Fans follow bands', 'create m:n relationship from bands to fans as follows'],
  ['Minutes into hours', 'select id, cast(minutes as real) / 60 from gigs'],
  ['Anything but rock', "select name from bands where coalesce(genre, '') <> 'rock'"],
  [
    'Out of the rain',
    'select name from bands where id in (select band_id from gigs, stages s where s.id = stage_id and covered = true)',
  ],
  ['Still waiting for a gig', 'select name from bands except select name from bands b join gigs on band_id = b.id'],
  ['Clashes', 'select a.id, b.id from gigs a, gigs b where a.day = b.day and a.starts = b.starts and a.id > b.id'],
  ['The going rate', 'select country, sum(fee) / count(fee) from bands group by country'],
  [
    'The busiest day',
    'select day, sum(minutes) from gigs group by day having sum(minutes) >= all (select sum(minutes) from gigs group by day)',
  ],
  ['Easily pleased', 'select fan_id from ratings group by fan_id having min(stars) >= 4'],
  [
    'A slot for everyone',
    "insert into gigs (band_id, day, starts, minutes) select id, '2027-07-11', '12:00', 30 from bands where id not in (select band_id from gigs)",
  ],
  [
    'Tents for hire',
    'create table tents (id serial primary key, sleeps int not null default 2 check (sleeps > 0) , check (sleeps < 9))',
  ],
  [
    'One reminder each',
    'create table reminders (gig_id int not null references gigs, fan_id int not null references fans, primary key (gig_id, fan_id))',
  ],
  ['No double bookings', 'alter table gigs add constraint one_at_a_time unique (day, starts, stage_id)'],
  [
    'Keep less about people',
    'alter table fans add adult boolean; update fans set adult = age > 17; alter table fans drop age',
  ],
  [
    'Sharing a fee',
    "update bands set fee = fee + case name when 'Velvet Anchor' then -500 else 500 end where name in ('Velvet Anchor', 'Two Left Feet')",
  ],
  [
    'A surprise guest',
    "insert into bands (name, country) values ('Spring Tide', 'Wales'); insert into gigs (band_id, day, starts, minutes) values ((select max(id) from bands), '2027-07-11', '22:00', 60)",
  ],
  ['Search by country', 'add index on bands (country)'],
  [
    'Closing the night',
    'select day, starts, band_id from gigs g where starts = (select max(starts) from gigs where day = g.day)',
  ],
  [
    'Find the contradiction',
    'select distinct a.owner from menu a join menu b on a.owner = b.owner and a.phone <> b.phone',
  ],
])('"%s" takes a right answer in other words', async (title, input) => {
  const { id } = work.exercises.find((exercise) => exercise.title === title)
  const { correct, feedback } = await jsonOf(learner.request(`/exercises/${id}/check`, { json: { input } }))
  expect(correct, feedback).toBe(true)
})

test('a teacher starts a course of their own from it, under their own name', async () => {
  const { id, teacherKey: key } = await jsonOf(api('/api/courses/built-in', { json: { name: 'Autumn' } }))
  expect(await jsonOf(api(`/api/courses/${id}`, { key }))).toMatchObject({ name: 'Autumn' })
  const { exercises } = await jsonOf(api(`/api/courses/${id}/exercises`, { key }))
  expect(exercises.map(({ title }) => title)).toEqual(work.exercises.map(({ title }) => title))
})
