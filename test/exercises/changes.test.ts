import { expect, test } from 'vitest'
import { college } from './college'
import { type Answers, expectVerdicts, newExercise } from './exercise'

const setup = `${college};
  create table posts (id shortid primary key, author int not null references people on delete cascade, body text, at datetime default now());
  create table tags (post text not null references posts on delete cascade, tag text not null)`

test.each<Answers>([
  {
    solution: 'update takes set mark = mark + 5 where mark < 50',
    right: [
      'update takes set mark = case when mark <= 49 then 5 + mark else mark end',
      'begin; update takes t set mark = t.mark + 5 where not mark >= 50; commit;',
    ],
    wrong: {
      'update takes set mark = mark + 5 where mark <= 50': 'column-values',
      'update takes set mark = coalesce(mark, 0) + 5 where mark < 50 or mark is null': 'column-values',
      'update takes set mark = mark + 5 where person in (3, 5) and module <> 1': 'column-values',
      'update takes set mark = mark + 5': 'column-values',
      'update takes set mark = mark + 500': 'error',
      'select 1': 'wrong-kind',
      'drop table visits': 'wrong-kind',
    },
  },
  {
    solution:
      'update depts set budget = round(budget * 1.1, 2) where code in (select dept from modules where credits >= 20)',
    right: [
      'update depts d set budget = round(budget + budget / 10, 2) where exists (select 1 from modules where dept = d.code and credits > 10)',
    ],
    wrong: { "update depts set budget = round(budget * 1.1, 2) where code <> 'MA'": 'column-values' },
  },
  {
    solution: 'delete from people where id not in (select tutor from people where tutor is not null) and height > 1.8',
    right: ['delete from people p where height > 1.8 and not exists (select 1 from people s where s.tutor = p.id)'],
    wrong: {
      'delete from people where id not in (select tutor from people where tutor is not null) and height >= 1.8':
        'missing-rows',
      "delete from people where name = 'Ed'": 'missing-rows',
    },
  },
  {
    solution: "delete from people where name = 'Cy'",
    right: [
      "delete from visits where person in (select id from people where name = 'Cy'); delete from people where name = 'Cy'",
    ],
    wrong: {
      "delete from visits; delete from people where name = 'Cy'": 'missing-rows',
      'delete from people where id = 3': 'missing-rows',
    },
  },
  {
    solution: "insert into people (name, dept) values ('Fay', 'CS'), ('Gus', 'MA')",
    right: [
      "insert into people (dept, name, active) values ('MA', 'Gus', true), ('CS', 'Fay', true)",
      "insert into people values ('Gus', 'MA', null, null, null, true)\ninsert into people (name, dept) values ('Fay', 'CS')",
    ],
    wrong: {
      "insert into people (name, dept) values ('Fay', 'MA'), ('Gus', 'CS')": 'column-values',
      "insert into people (name, dept) values ('Fay', 'CS')": 'missing-rows',
    },
  },
  {
    solution: "insert into people (id, name) values (50, 'Fay')",
    wrong: { "insert into people (name) values ('Fay')": 'column-values' },
  },
  {
    solution:
      "insert into posts (author, body) values (1, 'Hello'); insert into tags select id, 'new' from posts where body = 'Hello'",
    right: [
      "insert into posts (body, author, at) values ('Hello', 1, now()); insert into tags (tag, post) select 'new', id from posts where body in ('Hello')",
    ],
    wrong: {
      "insert into posts (author, body) values (1, 'Hello'); insert into tags select id, 'new' from posts":
        'extra-rows',
    },
  },
  {
    solution: "insert into visits select id, 'Hall', 10 from people where dept = 'CS'",
    right: [
      "insert into visits (minutes, room, person) select 10, 'Hall', id from people join depts on dept = code where code = 'CS'",
    ],
    wrong: { "insert into visits values (1, 'Hall', 10), (3, 'Hall', 10)": 'error' },
  },
  {
    solution: 'update takes set handed = now() where module = 1',
    right: ['update takes set handed = current_timestamp where module in (1)'],
    wrong: { "update takes set handed = '2020-01-01' where module = 1": 'column-values' },
  },
  {
    solution: 'delete from takes where person = (select person from visits order by minutes desc limit 1)',
    right: [
      'delete from takes where person in (select person from visits where minutes = (select max(minutes) from visits))',
    ],
  },
])('a change is judged by the tables afterwards: $solution', (answers) => expectVerdicts(setup, answers))

test('a counterexample to a change shows the table as it should be and as it is left', async () => {
  const { check } = await newExercise(setup, 'delete from visits where minutes > 60')
  const { rightOnTemplate, counterexample, feedback } = await check('delete from visits where minutes >= 60')
  expect(rightOnTemplate).toBe(true)
  expect(counterexample).toMatchObject({ changed: 'visits', actual: { values: [] } })
  expect(counterexample.expected.values.map((row) => row[2])).toEqual(['60'])
  expect(counterexample.tables.map(({ name, values }) => [name, values.length])).toContainEqual(['visits', 1])
  expect(feedback).toMatch(/visits should end up as.*60.*and yours leaves it as no rows/s)
})
