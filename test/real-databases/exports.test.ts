import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { sqlFunctions } from '../../src/engine/model/functions/catalogue'
import { awkwardProject, portableProject } from '../export/sql-fixture'
import { dialects, expectSameRows, startRealDatabases } from '../support/real-databases'
import { projectOn, startServer } from '../support/server'

let server
let databases
beforeAll(async () => {
  ;[server, databases] = await Promise.all([startServer(), startRealDatabases()])
})
afterAll(() => Promise.all([server.stop(), databases.stop()]))

async function projectWith(input) {
  const project = await projectOn(server)
  const { ok, results } = await project.sql(input)
  expect(ok, results.at(-1).text).toBe(true)
  return project
}

const pets = `
  create table DemoPets (id int primary key, name text, species text, weight real, price decimal, born date, seen datetime, tame bool);
  insert into DemoPets values (1, 'Tom', 'cat', 4.5, 19.50, '2020-01-31', '2024-02-29 10:30:00', true),
    (2, 'hello', 'dog', 28, 7.25, '2018-07-02', '2023-12-31 23:59:59', false), (-2, 'Ty', 'cat', 3.25, 100.00, '2022-11-30', null, null),
    (7, null, null, null, null, null, '2024-01-01 00:00:00', true);`

const withViews = (queries) =>
  projectWith(pets + queries.map(([name, query]) => `create view "${name}" as ${query}`).join(';\n'))

/** Every dialect can say each of these. */
const portableQueries = [
  "select left('hello', -2) a, right('hello', -2) b, left(name, id) c, right(name, id) d from DemoPets",
  "select lpad(name, 4, '*') a, rpad(name, 4) b, repeat(name, id) c, substr(name, 2, 2) d, locate('l', name) e from DemoPets",
  'select id / 2 a, id % 2 b, price / 4 c, weight / 0 d, -price e, round(price, 1) f, round(weight) g, trunc(price, 1) h from DemoPets',
  "select born + interval '1 month' a, seen - interval '90 minutes' b, born - date '2020-01-01' c, born + id d from DemoPets",
  "select quarter(born) a, dayofweek(born) b, date_trunc('month', seen) c, to_char(born, 'DD/MM/YYYY') d from DemoPets",
  "select name || '-' || id a, concat(name, born, tame) b, cast(price as int) c, cast(id as text) d from DemoPets",
  "select id from DemoPets where name like 't%' or species is distinct from 'dog' and tame is not true",
  "select id from DemoPets where weight > all (select weight from DemoPets where species = 'cat') or id = any (select 7)",
  "select id from DemoPets where (id, species) in ((1, 'cat'), (2, 'cat')) or seen between '2023-01-01' and '2024-01-01'",
  'select id from DemoPets where id in (select id from DemoPets order by id limit 2)',
  'select species, count(*) filter (where tame) a, sum(price) b, avg(id) c, max(born) d, bool_or(tame) e from DemoPets group by species',
  'select id % 2 odd, count(*) n from DemoPets group by id % 2 having id % 2 = 0',
  'select p.name, count(*) n from DemoPets p join DemoPets q on q.id <= p.id group by p.id',
  'select id, lag(id, 1, 0) over w a, sum(id) over (w rows 1 preceding) b, rank() over (order by weight desc) c from DemoPets window w as (order by id)',
  'select name from DemoPets order by weight nulls last limit 2 offset 1',
  'select id from DemoPets union select 1 union all select null except select 2 order by 1 desc limit 3',
  'select * from (values (1, null), (2, 2.5)) v (n, x) natural left join (select 1 n, true t) w',
  'select id, (select max(q.id) from DemoPets q where q.id < p.id) below from DemoPets p',
  "select case species when 'cat' then 1 else 0 end a, coalesce(price, 0) b, nullif(id, 1) c, greatest(id, weight) d from DemoPets",
  'select * from generate_series(1, 7, 3)',
  "select cast(seen as time) > '12:00' a, time '9:30' b, cast(seen as text) c, cast(name as varchar(2)) d, born + id * interval '1 month' e from DemoPets",
  "select coalesce(id, 0.0) / 2 a, extract(year from born) / 8 b, 1e3 / 16 c from DemoPets where born > '2018-7-1' or id = '7'",
]

const exampleCalls = [...new Set(sqlFunctions.values())].flatMap(({ name, kind, varies, help, isOrdered }) => {
  if (varies || name === 'grouping') return []
  const ending = isOrdered ? ' within group (order by weight)' : kind === 'window' ? ' over (order by id)' : ''
  const call = `${name}(${help[1]})${ending}`
  return [
    [name, `select ${call} as x${kind === 'scalar' ? '' : ' from (select * from DemoPets order by id limit 9) p'}`],
  ]
})

describe.each(dialects)('a script for %s', (dialect) => {
  test('has the same rows in its tables and views', async () => {
    expect(await expectSameRows(await projectWith(portableProject), databases, dialect)).toEqual([])
  })

  test('loads though it had to be adapted', async () => {
    const project = await projectWith(awkwardProject)
    const copy = databases.load(dialect, await (await project.request(`/export?format=sql&dialect=${dialect}`)).text())
    expect(copy.rows('loose')).toHaveLength(2)
  })

  test('keeps the meaning of queries', async () => {
    const project = await withViews(portableQueries.map((query, at) => [`v${at}`, query]))
    expect(await expectSameRows(project, databases, dialect)).toEqual([])
  })

  test("gives each function's example the same value, or leaves it out with a note", async () => {
    const leftOut = await expectSameRows(await withViews(exampleCalls), databases, dialect)
    expect(leftOut.length).toBeLessThan(exampleCalls.length / 2)
  })

  test('keeps declared sizes and where a numbering starts, and holds the values that pass their size', async () => {
    const project =
      await projectWith(`create table p (id serial(100) primary key, code varchar(3) unique, tag varchar(2),
      price numeric(4,2), wide numeric(2,1), opens time); create table q (id serial(7) primary key, n int);
      insert into p (code, tag, price, wide, opens) values ('abc', 'longer', 1.5, 123.4, '9:05')`)
    expect(await expectSameRows(project, databases, dialect)).toEqual([])
    const copy = databases.load(dialect, await (await project.request(`/export?format=sql&dialect=${dialect}`)).text())
    copy.run('insert into q (n) values (1)')
    expect(copy.rows('q')).toEqual([['7', '1']])
  })

  test('enforces its keys and checks, and its serials count on', async () => {
    const project = await projectWith(`create table p (id serial primary key, n int check (n > 0) default 4);
      create table c (p int references p); insert into p values (5, 1)`)
    const copy = databases.load(dialect, await (await project.request(`/export?format=sql&dialect=${dialect}`)).text())
    copy.run('insert into p (n) values (2)')
    expect(copy.rows('p').sort()).toEqual([
      ['5', '1'],
      ['6', '2'],
    ])
    expect(() => copy.run('insert into p (n) values (0)')).toThrow()
    expect(() =>
      copy.run(`${dialect === 'sqlite' ? 'pragma foreign_keys = on;' : ''} insert into c values (9)`),
    ).toThrow()
  })
})
