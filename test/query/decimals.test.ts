import { expect, test } from 'vitest'
import { casesOver, series } from './cases'

const { answers, project } = casesOver(`
  create table p (id serial primary key, price decimal);
  insert into p (price) values (10.50), (9.00), (5.00), (10.5), (-2.25), (-10.0), (null);
  create table pair (a decimal, b decimal);
  insert into pair values (0.1, 0.2);
  create table long (d decimal);
  insert into long values (99999999999999999.9), (100000000000000000.1), (100000000000000000),
    (-100000000000000000.1), (-100000000000000000.12), (-99999999999999999.9)`)

answers('decimals compare, sort and group as numbers', [
  ['select price from p where price is not null order by price, id', '-10.0 ; -2.25 ; 5.00 ; 9.00 ; 10.50 ; 10.5'],
  ['select price as x from p order by x desc, id limit 3', '10.50 ; 10.5 ; 9.00'],
  ['select id from p where price > 9.5', '1 ; 4'],
  ["select id from p where price = '9' or price = 5", '2 ; 3'],
  ['select id from p where price between -3 and 9', '2 ; 3 ; 5'],
  ['select id from p where price in (9, 10.500)', '1 ; 2 ; 4'],
  ['select id from p where price in (id + 2, 9.0)', '2 ; 3'],
  ['select count(*) from p where price not in (9, null)', '0'],
  [`select id from p where price in (${series(5000, (n) => `${n}.0`, ', ')})`, '2 ; 3'],
  ['select id from p where price = (select max(price) from p)', '1 ; 4'],
  [
    'select id from p where price between (select min(price) from p) and (select max(price) from p where price < 0)',
    '5 ; 6',
  ],
  [
    'select 1 where (select max(price) from p) in (10.5, 1) and (select min(price) from p) in (select price from p)',
    '1',
  ],
  ['select id from p where id in (select price from p)', '5'],
  ['select id from p where price >= all (select price from p where id < 7)', '1 ; 4'],
  ['select count(*), count(distinct price) from (select price from p group by price)', '6 | 5'],
  ['select count(distinct price) from p', '5'],
  ['select distinct price from p where price > 6 order by price desc', '10.50 ; 9.00'],
  ['select count(*) from p a join p b using (price)', '8'],
  [
    'select rank() over (order by price desc), count(*) over (partition by price) from p where id < 5 order by id',
    '1 | 2 ; 3 | 1 ; 4 | 1 ; 1 | 2',
  ],
  ["select case price when 9 then 'nine' end, nullif(price, 9) from p where id = 2", 'nine | NULL'],
  ['select price from p where id < 3 union select 10.5 union select 9 order by 1', '9.00 ; 10.50'],
  ['select price from p intersect select 10.500', '10.50'],
  ['select price from p where price > 0 except select 10.5 except select 5', '9.00'],
])

answers('digits beyond a double still count', [
  [
    'select d from long order by d',
    '-100000000000000000.12 ; -100000000000000000.1 ; -99999999999999999.9 ; 99999999999999999.9 ; 100000000000000000 ; 100000000000000000.1',
  ],
  [
    'select min(d) over (order by d desc), rank() over (order by max(d)) from long where d < 0 group by d order by min(d) limit 1',
    '-100000000000000000.12 | 1',
  ],
  ['select distinct d from long where d < 0 order by d desc limit 1', '-99999999999999999.9'],
  ['select min(d), max(d), count(distinct d) from long', '-100000000000000000.12 | 100000000000000000.1 | 6'],
  [
    'select d from long where d > 100000000000000000 or d < -100000000000000000.1',
    '100000000000000000.1 ; -100000000000000000.12',
  ],
])

answers('a stored decimal keeps its spelling', [
  ['select min(price), max(price) from p where id <> 4', '-10.0 | 10.50'],
  ['select id, max(price) from p where id in (2, 3, 5)', '2 | 9.00'],
  ['select max(price) from p where id = 7', 'NULL'],
  ['select coalesce(price, 0.00) from p where id in (2, 7)', '9.00 ; 0.00'],
  [
    'select -price, abs(price), greatest(price, 1.10), least(price, 3) from p where id = 6',
    '10.0 | 10.0 | 1.10 | -10.0',
  ],
  ['select lag(price) over (order by id), min(price) over () from p where id in (2, 3)', 'NULL | 5.00 ; 9.00 | 5.00'],
  ["select '$' || price, '$' || (price * 2) from p where id = 1", '$10.50 | $21.00'],
])

answers('decimal arithmetic is right to 15 digits', [
  ['select price / 2, price % 2, price / 3 * 3, price / 0 from p where id = 3', '2.50 | 1.00 | 5.00 | NULL'],
  ['select a + b, a + b = 0.3, a + b - 0.3, a * a = 0.01, (a + b) % a from pair', '0.3 | true | 0.0 | true | 0.0'],
  ['select 100 + a - 100.00, a + null, b % 0 from pair', '0.10 | NULL | NULL'],
  ['select sum(price), avg(price), sum(distinct price) from p', '22.75 | 3.79166666666667 | 12.25'],
  [
    'select sum(x), avg(x) from (select a as x from pair union all select b from pair union all select -0.3)',
    '0.0 | 0.0',
  ],
  ['select sum(price), total(price) from p where id = 7', 'NULL | 0'],
  ['select sum(price) - max(price), sum(sum(price)) over () from p having sum(price) > 22.7', '12.25 | 22.75'],
  [
    'select round(2.675::decimal, 2), round(price), floor(price), ceil(price) from p where id = 1',
    '2.68 | 11 | 10 | 11',
  ],
  ['select cast(avg(price) as decimal(10, 2)), cast(3 as numeric(5, 2)) from p', '3.79 | 3.00'],
  [`select ${'('.repeat(12)}a${' + b) * 1'.repeat(12)} from pair`, '2.5'],
  [`select a from pair where ${'a >= (select min(a) from pair where '.repeat(5)} b > 0)))))`, '0.1'],
  [
    'select a from pair p where a - b < (select avg(a - b) + 1 from pair q where q.a > p.a - (select max(b) - min(a) from pair))',
    '0.1',
  ],
  ['select 5.5 % 2, 7 % 2, 1.50, 1 / 2', '1.5 | 1 | 1.50 | 0'],
  [
    'with r (n, x) as (select 1, 100 union all select n + 1, x * (1 + a) from r, pair where n < 3) select x from r',
    '100 ; 110.0 ; 121.00',
  ],
])

test('a number on its way into a decimal or text column keeps its spelling', async () => {
  const rows = await project().rows(`
    create table kept (d decimal, t text);
    insert into kept select 1.50, 2.50 union all select case when 1 then 3.10 else 4 end, coalesce(null, 0.10);
    select * from kept`)
  expect(rows).toBe('1.50 | 2.50 ; 3.10 | 0.10')
})
