import { casesOver } from './cases'

const { answers, refuses } = casesOver(`
  create table sales (city text, item text, n int, price decimal, sold datetime);
  insert into sales values
    ('Oslo', 'tea', 1, 9.50, '2024-03-01 14:05:09'), ('Oslo', 'jam', 2, 10.50, '2024-03-22 09:00:00'),
    ('Rome', 'tea', 4, 9.5, '2024-12-31 00:00:00');
  create table picks (n int); insert into picks values (2)`)

answers('generate_series counts numbers and moments', [
  ['select * from generate_series(1, 3)', '1 ; 2 ; 3'],
  ['select g.n from generate_series(5, 1, -2) g(n)', '5 ; 3 ; 1'],
  ['select count(*) from generate_series(2, 1)', '0'],
  ['select sum(n) from generate_series(1, (select max(n) from sales)) n', '10'],
  ['select generate_series(1, 2) as n', '1 ; 2'],
  ['select a, b from generate_series(1, 2) a join generate_series(2, 3) b on a = b', '2 | 2'],
  ["select generate_series(date '2024-02-28', '2024-03-01', '1 day')::date", '2024-02-28 ; 2024-02-29 ; 2024-03-01'],
  ['create view days as select * from generate_series(1, 2) d; select d from days', '1 ; 2'],
])

answers('DISTINCT ON keeps the first row of each group', [
  ['select distinct on (city) city, item from sales order by city, price desc', 'Oslo | jam ; Rome | tea'],
  ['select distinct on (price) n from sales order by price, n desc', '4 ; 2'],
  ['select distinct on (1) item as i, n from sales order by i desc, n limit 1', 'tea | 1'],
])

answers('ROLLUP, CUBE and GROUPING SETS add subtotals', [
  [
    'select city, item, sum(n) from sales group by rollup (city, item) order by 1 nulls last, 2 nulls last',
    'Oslo | jam | 2 ; Oslo | tea | 1 ; Oslo | NULL | 3 ; Rome | tea | 4 ; Rome | NULL | 4 ; NULL | NULL | 7',
  ],
  [
    "select coalesce(city, 'all'), count(city) from sales group by city with rollup order by grouping(city), city",
    'Oslo | 2 ; Rome | 1 ; all | 3',
  ],
  [
    'select extract(month from sold) as m, sum(price) from sales where n < 9 group by rollup (m) order by m',
    'NULL | 29.50 ; 3 | 20.00 ; 12 | 9.5',
  ],
  ['select count(*) from (select 1 from sales group by cube (city, item, n))', '20'],
  ['select city from sales group by grouping sets ((city), ()) having city is null', 'NULL'],
])

answers('dates are formatted and moved as in other dialects', [
  ["select to_char(sold, 'Dy FMDD FMMonth YYYY HH24:MI:SS') from sales where n = 1", 'Fri 1 March 2024 14:05:09'],
  ["select date_format(sold, '%W %D %b %y, %l:%i %p') from sales where n = 2", 'Friday 22nd Mar 24, 9:00 AM'],
  ["select to_char(1234.5, '9,990.00'), to_char(7, '000'), to_char(null, 'YYYY')", ' 1,234.50 |  007 | NULL'],
  ["select date_add('2024-01-31', interval 1 month), subdate('2024-03-01', 1)", '2024-02-29 | 2024-02-29'],
  ["select dateadd(day, 2, '2024-03-01'), last_day('2024-02-03')", '2024-03-03 | 2024-02-29'],
  ['select dayname(sold), monthname(sold), dayofweek(sold) from sales where n = 4', 'Tuesday | December | 3'],
  ["select sold + n * interval '30 minutes' from sales where n = 4", '2024-12-31T02:00:00'],
  ["select extract(epoch from timestamp '2012-09-02 00:00:00' - '2012-08-31 01:00:00')", '169200'],
])

answers('operators and functions of other dialects give their usual values', [
  ['select 7 div 2, -7.5 div 2, 2 in picks, 3 in picks', '3 | -3 | true | false'],
  [
    "select translate('(1) 2-3', '-() ', '.'), locate('b', 'abc'), isnull(null, 1), convert(1, char)",
    '12.3 | 2 | 1 | 1',
  ],
  ["select 'a(1)' ~ '[()]', 'Tea' ~ '^t', 'Tea' ~* '^t.a$|x', 'a12' !~ '\\d{3}'", 'true | false | true | true'],
  ["select 'a*b' regexp '^A\\*.+', 'ab' not regexp '[0-9]+'", 'true | true'],
])

const long = 'Abcdefghij'.repeat(7)
answers('a LIKE pattern may be longer than the storage takes', [
  [`select '${long}' like '${long.toLowerCase()}', '${long}x' like '${long}'`, 'true | false'],
  [`select '${long}x${long}' like '_${long.slice(1)}%x%${long}', '${long}' like '${long}%${long}'`, 'true | false'],
  [`select '1${long}2' like '%${long}%2%', '1${long}2' like '%${long}%1%', null like '${long}'`, 'true | false | NULL'],
])

refuses('what is not supported is refused by name', [
  ["select 'a' ~ '(a|b)(?=c)'", 'not_supported', 'regular expression', "'(a|b)(?=c)'"],
  ['select * from generate_series(1, 2, 0)', 'not_supported', 'generate_series'],
  ["select now() at time zone 'utc'", 'not_supported', 'AT TIME ZONE'],
  ['select * from sales cross apply (select 1)', 'not_supported', 'APPLY'],
  ['select * from sales s, picks p where s.n = p.n(+)', 'not_supported', 'LEFT JOIN'],
  ['select rank() over (order by city) from sales group by rollup (city)', 'not_supported', 'subquery'],
  ["select to_char(sold, 'J') from sales", 'invalid_format', 'YYYY', "'J'"],
  ['select extract(year from n) from sales', 'part_of_number', 'int', 'n'],
])
