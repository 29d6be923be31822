import { casesOver } from './cases'

const { answers, refuses } = casesOver(`
  create table e (id serial primary key, at datetime, day date, done bool, note text);
  insert into e (at, day, done, note) values
    ('2024-01-31T10:00:00Z', '2024-01-31', true, '2023-02-30'),
    ('2024-01-31T12:00:00+02:00', '2024-02-29', false, 'École'),
    ('2024-01-31T11:00:00.5+03:00', '2024-03-01', null, ' 1.50')`)

answers('datetimes compare as instants, and keep their spelling', [
  ["select id from e where at = '2024-01-31 10:00'", '1 ; 2'],
  ['select id from e order by at, id', '3 ; 1 ; 2'],
  ['select count(distinct at), min(at) from e', '2 | 2024-01-31T11:00:00.5+03:00'],
  ['select count(*) from e group by at order by 1', '1 ; 2'],
  ["select id from e where at > day and at >= '2024-01-01'", '1'],
  ["select id from e where day = '2024-02-29 00:00:00' or day in ('2024-03-01')", '2 ; 3'],
  ["select count(*) from e where at between datetime('2024-01-31') and datetime('2024-01-31 09:00')", '1'],
  ['select coalesce(null, day, at) from e where id = 1', '2024-01-31T00:00:00'],
])

answers('dates can be moved, subtracted and taken apart', [
  [
    "select day + 1, day - 31, day - '2024-01-01', day + interval '1 month' from e where id = 1",
    '2024-02-01 | 2023-12-31 | 30 | 2024-02-29',
  ],
  [
    "select at - interval '2 hours', day + interval 90 minute from e where id = 3",
    '2024-01-31T09:00:00.5+03:00 | 2024-03-01T01:30:00',
  ],
  [
    "select extract(year from day), month(day), date_part('dow', day), quarter(day) from e where id = 2",
    '2024 | 2 | 4 | 1',
  ],
  [
    "select date_trunc('month', at), date_trunc('week', day), date_trunc('quarter', day) from e where id = 2",
    '2024-01-01T00:00:00 | 2024-02-26T00:00:00 | 2024-01-01T00:00:00',
  ],
  ["select count(*) over (order by day range interval '1 day' preceding) from e", '1 ; 1 ; 2'],
  ["select now() glob '????-??-?? ??:??:??Z', current_date = current_timestamp::date", 'true | true'],
])

answers('a cast gives a value of its type', [
  ["select 3.9::int, '12'::int, 3::real, 2::bool, 'false'::bool, 1.50::decimal", '3 | 12 | 3.0 | true | false | 1.50'],
  [
    "select done::text, 'is ' || done, done::int, done = 'true', done is true from e where id = 1",
    'true | is true | 1 | true | true',
  ],
  [
    'select at::date, day::datetime, at::text::datetime, day::text::date from e where id = 2',
    '2024-01-31 | 2024-02-29T00:00:00 | 2024-01-31T12:00:00+02:00 | 2024-02-29',
  ],
  ['select note::decimal, (id / 4.0)::decimal, null::date from e where id = 3', '1.50 | 0.75 | NULL'],
])

refuses('an impossible cast names the value', [
  ["select '2023-02-29'::date", 'impossible_cast', "'2023-02-29'", "'2023-02-29'"],
  ["select cast('abc' as int)", 'impossible_cast', "'abc'"],
  ['select note::date from e', 'impossible_cast', "'2023-02-30'"],
  ['select note::decimal from e where id = 2', 'impossible_cast', "'École'"],
  ['select note::shortid from e', 'impossible_cast', 'shortid'],
])

answers('the functions that courses teach work', [
  [
    "select left('abc', 2), left('abc', -1), right('abc', 2), right('abc', 0), right('abc', 9)",
    'ab | ab | bc |  | abc',
  ],
  [
    "select lpad('7', 3, '0'), rpad('ab', 5, 'xy'), lpad('abcd', 2), repeat('ab', 2), repeat('a', null)",
    '007 | abxyx | ab | abab | NULL',
  ],
  [
    "select reverse('abé'), initcap('the OLD-man'), split_part('a,b,c', ',', 2), strpos('abc', 'c')",
    'éba | The Old-Man | b | 3',
  ],
  [
    'select power(2, 3), ceiling(1.2), log10(100), mod(7, 3), greatest(1, 3, 2), max(1, 2)',
    '8.0 | 2 | 2.0 | 1 | 3 | 2',
  ],
  ['select round(1250, -2), trunc(1.279, 2), trunc(1299, -2), round(2.5)', '1300 | 1.27 | 1200 | 3'],
  [
    'select variance(id), stddev(id), var_pop(id), bool_and(done), bool_or(done) from e',
    '1.0 | 1.0 | 0.666666666666667 | false | true',
  ],
  ["select string_agg(id, '-' order by id desc), string_agg(distinct id / 2, '; ') from e", '3-2-1 | 0; 1'],
  ["select id from e where note ilike 'éCOLE'", '2'],
  ['select cbrt(27), cbrt(-8), cbrt(0), cbrt(null)', '3.0 | -2.0 | 0.0 | NULL'],
  ['select count(distinct left(random(), 9)) from e', '3'],
])
