import { beforeAll, expect, test } from 'vitest'
import { newProject, type TestProject } from '../support/project'

const numbers = (count) => `with recursive r(n) as (select 1 union all select n + 1 from r where n < ${count})`
let project: TestProject

beforeAll(async () => {
  project = await newProject()
  await project.ok(`
    create table c (id int primary key, city text);
    create table o (id int primary key, buyer int references c (id), flag int, skew int, price decimal);
    create table s (id int primary key, next int);
    insert into c ${numbers(3000)} select n, 'city' || (n % 300) from r;
    insert into o ${numbers(12000)} select n, n % 3000 + 1, n % 2, iif(n % 3, 0, n), n from r;
    insert into s ${numbers(20)} select n, n % 20 + 1 from r;
    create table doc as select id, repeat('x', 100000) body from s;
    create view pairs as select a.id x, b.id y from o a, o b;
    create view sales as select o.id, c.city, o.buyer from o join c on c.id = o.buyer`)
})

test.each([
  ['select count(*) from o, c, s', 'ON o.buyer = c.id'],
  ['select count(*) from c a, c b, c d where a.id + b.id + d.id > 0', 'condition'],
  ['select a.id from c a, c b, c d where a.id + b.id + d.id < 0', 'condition'],
  ['select a.id from o a, o b order by a.id * b.id', 'condition'],
  ['select sum(x + y) from pairs', 'condition'],
  ['select count(*) from o a join o b on a.flag = b.flag join s on s.id > a.flag + b.flag', 'condition'],
  ['select sum(a.id * b.id) from o a join o b on a.skew = b.skew', 'share a value'],
  ['select count(*) from o a join o b on a.price = b.price', 'add index on o (price)'],
  ['select sum((select count(*) from o b where b.buyer + 1 = a.buyer)) from o a', 'subquery'],
  ['update o set flag = (select count(*) from o b where b.skew > o.skew)', 'add index on o (skew)'],
  ['select id from o a where exists (select 1 from o b where b.price + 0.5 = a.price)', 'subquery'],
  ['select a.body from doc a, s, s t order by s.id * t.id', 'large values'],
  ['create table big as select a.id from o a, o b', 'condition'],
  [`${numbers(20000)} select count(*) from r a, r b`, 'condition'],
  ['with r(n) as (select 0 union all select o.flag from r join o on o.flag = r.n) select count(*) from r', 'recursion'],
  ['select sum(length(hex(randomblob(900000)))) from o', 'large values'],
  ["select repeat('x', 100000) || id from o order by 1", 'large values'],
  ['select sum(id) over (order by id rows unbounded preceding exclude current row) from o order by 1', 'frame'],
])('refuses, with a position and advice: %s', async (query, advice) => {
  const { error, text } = await project.fails(query)
  expect(text).toContain('would take too long')
  expect(text).toContain(advice)
  expect(error.span).toBeDefined()
})

const chain = Array.from({ length: 40 }, (_, at) => `s t${at}`)
const links = chain.slice(1).map((_, at) => `t${at}.next = t${at + 1}.next`)

test.each([
  [`select count(*) from ${chain.join(', ')} where ${links.join(' and ')}`, '20'],
  ['select count(*) from o a join o b on a.buyer = b.buyer join c on c.id = a.buyer', '48000'],
  ['select count(*) from o a, o b, o d where a.skew = 3 and b.skew between 1 and 9 and d.id < 5', '12'],
  ['select count(*) from sales a join sales b on a.city = b.city', '480000'],
  ['select count(*) from o a, o b where a.skew > (select max(skew) - 1 from o) and b.skew > (select 11999)', '1'],
  ['select sum((select count(*) from o where o.skew > x.flag)) from (select distinct flag from o) x', '8000'],
  ['select count(*) from pairs where x = 5', '12000'],
  ['select count(*) from o a join o b on b.id between a.id - 1 and a.id', '23999'],
  ['select count(*) from o a join o b on b.id = a.id or b.id = a.buyer', '24000'],
  ['select count(*) from o a where exists (select 1 from o b where b.id > a.id)', '11999'],
  ['select count(*) from o where buyer in (select id from c) and id > (select avg(id) from o)', '6000'],
  ['with t as (select buyer, count(*) n from o group by buyer) select count(*) from t join o using (buyer)', '12000'],
  ['select count(*) from (select distinct flag from o) a, (select distinct flag from o) b, o', '48000'],
  [`${numbers(10)} select count(*) from r a, r b, r d`, '1000'],
  ['with r(n) as (select 1 union all select o.id from r join o on o.id = r.n + 1) select count(*) from r', '12000'],
  ['select count(*) from (select a.id from o a, o b, o d limit 7)', '7'],
])('runs an ordinary query over the same tables, case %#', async (query, rows) => {
  expect(await project.rows(query)).toBe(rows)
})

test('a cross join that streams is cut short, not refused', async () => {
  const { results } = await project.sql('select * from o a, o b, c')
  expect(results[0].rows.truncated).toBe(true)
})

test('views that double at each level are refused before they are planned', async () => {
  const levels = Array.from(
    { length: 14 },
    (_, at) => `create view v${at + 1} as select * from v${at} union all select * from v${at}`,
  )
  await project.ok(`create view v0 as select id from s; ${levels.join(';')}`)
  expect((await project.fails('select count(*) from v14')).text).toContain('written out')
})

test('a long script of ordinary statements runs', async () => {
  const statements = Array.from({ length: 300 }, (_, at) => `${numbers(at)} select count(*) from r join o on o.id = n`)
  expect(await project.rows(statements.join(';'))).toBe('299')
})

test('the queries of one input share one allowance', async () => {
  const query = 'select count(*) from c a, c b where a.id > 0 or a.id < b.id;'
  expect((await project.fails(query.repeat(8))).error.code).toBe('input_too_expensive')
})

test.each([
  'select count(*) from o a join c b on a.price - b.id > 0.5 where a.id < 2000',
  "select count(*) from c a where exists (select 1 from c b where to_char(date '2024-01-01' + b.id, 'DD Mon') = a.city)",
  "select count(*) from c a, c b where a.id < 100 and a.city || b.city ~ '(ty|ci)+[0-9]*x'",
  'select count(*) from (select a.id + b.id from c a, c b group by 1) g',
])('a query is priced by the SQL that it becomes: %s', async (query) => {
  expect((await project.fails(query)).error.code).toBe('too_expensive')
})

test('changing the case of plain letters is cheap', async () => {
  expect(await project.rows('select count(*) from c a, c b where a.id <= 300 and upper(b.city) = lower(a.city)')).toBe(
    '0',
  )
})

test.each([
  ['writes', 'update o set flag = 1 - flag;'],
  ['cascades', 'delete from s; undo;'],
  ['rebuilt tables', 'alter table o add x int; alter table o drop x;'],
])('%s draw on the same budget, and what came before is kept', async (_kind, commands) => {
  const copy = await project.fork()
  await copy.ok(
    'create table child as select id, 1 as parent from o; alter table child add foreign key (parent) references s on delete cascade',
  )
  const { results, revision } = await copy.sql(commands.repeat(300))
  expect(results.at(-1).error.code).toBe('input_too_expensive')
  expect(results.length).toBeGreaterThan(5)
  expect((await copy.info()).revision).toBe(revision)
  expect(await copy.rows('select count(*) from o')).toBe('12000')
})

test('a slow check is priced for the rows that it would test', async () => {
  const copy = await project.fork()
  const slow = "check (code ~ '^([a-z]+[0-9]*|x+y+)+$')"
  await copy.ok(
    `create table coded (code text ${slow}); insert into coded values ('a1'); create table bare as select 'a' || o.id as code from o, s where s.id < 4`,
  )
  for (const input of ['insert into coded select code from bare', `alter table bare add ${slow}`])
    expect((await copy.fails(input)).error).toMatchObject({
      code: 'too_expensive',
      message: expect.stringContaining('checks'),
    })
  expect(await copy.rows('select count(*) from coded')).toBe('1')
})
