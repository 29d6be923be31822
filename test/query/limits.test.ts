import { casesOver, series } from './cases'

const { answers, refuses } = casesOver(`
  create table t (n int, s text);
  insert into t values (1, '1'), (2, '2'), (2, 'x'), (3, null);
  create table edge (a int, b int);
  insert into edge values (1, 2), (2, 1), (2, 3), (3, 1)`)

answers('values arrive exactly', [
  [
    'select 9007199254740993, -9223372036854775808, 3.0, 9223372036854775808',
    '9007199254740993 | -9223372036854775808 | 3.0 | 9223372036854775808',
  ],
  [`select '[1, 1.0, "i1", null]' ->> n from (values (0), (1), (2), (3)) v (n)`, '1 ; 1.0 ; i1 ; NULL'],
  ["select hex('a\0b'), 1 - -1, - -1, 1 - (2 - 3), not 1 = 2, (not 1) + 1", '610062 | 2 | 1 | 2 | true | 1'],
  [`select ${series(100, (n) => n, ', ')}`, series(100, (n) => n, ' | ')],
  [`select length('${'a'.repeat(300_000)}')`, '300000'],
])

answers("the storage's limits on length don't show", [
  [`select count(*) from (${series(400, (n) => `select ${n % 100}`, ' union ')})`, '100'],
  [`${series(12, (n) => `select ${n}`, ' union all ')} except select 12 order by 1 desc limit 2`, '11 ; 10'],
  [`select n from t ${series(9, (n) => `except select ${n + 1}`, ' ')}`, '1'],
  [`select 0 ${series(30, (n) => `union select ${n} except select ${n - 1}`, ' ')}`, '30'],
  ['(select n from t order by n desc limit 1) union all (select n from t order by n limit 1)', '3 ; 1'],
  [`select count(*) from t where ${series(900, (n) => `n = ${n + 1}`, ' or ')}`, '3'],
  [`select count(*) from t where s in (${series(30_000, (n) => n, ',')})`, '2'],
  [
    `select count(*), sum(column1), max(column2) from (values ${series(10_000, (n) => `(${n}, 'it''s')`, ',')})`,
    "10000 | 50005000 | it's",
  ],
  [
    `select count(*) from edge e0 ${series(50, (n) => `join edge e${n} on (e${n}.a, e${n}.b) = (e${n - 1}.a, e${n - 1}.b)`, ' ')}`,
    '4',
  ],
])

answers('operators that the storage lacks work', [
  ['select n from t intersect all values (2), (2), (2), (3)', '2 ; 2 ; 3'],
  ['select n from t except all values (2), (3)', '1 ; 2'],
  [
    'select 3 >= all (select n from t), 3 > all (select n from t), 2 > any (select n from t), 1 > any (select n from t)',
    'true | false | true | false',
  ],
  ['select null > all (select n from t where 0), 1 > any (select n from t where 0)', 'true | false'],
  [
    'select 5 > all (values (1), (null)), 0 > all (values (1), (null)), 5 > any (values (1), (null))',
    'NULL | false | true',
  ],
  ['select 2 = all (values (2), (2)), 2 = all (select n from t), 2 <> any (select n from t)', 'true | false | true'],
  ['select n from t group by n having count(*) >= all (select count(*) from t group by n)', '2'],
])

refuses('a limit that remains is named', [
  [`select ${series(101, (n) => n, ', ')}`, 'too_many_columns', '100'],
  [`select 1 from ${series(65, (n) => `t t${n}`, ', ')}`, 'too_many_tables', '64'],
  [`select 'a' glob '%${'a_'.repeat(30)}%'`, 'pattern_too_long', '50 bytes'],
  ['select zeroblob(3000000)', 'value_too_large', '2,000,000'],
  ['select sum(9223372036854775807) from t', 'integer_overflow', '64 bits'],
  ['select * from t limit n', 'invalid_limit', 'whole numbers', 'n'],
  [
    `select ${series(50, () => 'n', ' + ')} as a from t where ${series(20_000, () => 'a', ' or ')}`,
    'query_too_large',
    '100,000',
  ],
  ["select 1 limit 'a'", 'invalid_limit', 'whole numbers'],
])

const counting = 'with r (n) as (select 1 union all select n + 1 from r)'

answers('recursion that ends, or is read only in part, is answered', [
  [`${counting} select n from r limit 3`, '1 ; 2 ; 3'],
  [`${counting} select n from r where n % 1000 = 0 limit 2`, '1000 ; 2000'],
  ['with r (n) as (select 1 union all select n + 1 from r limit 2 offset 3) select n from r', '4 ; 5'],
  ['with r (n) as (select 1 union all select n + 1 from r where n < 100000) select count(*) from r', '100000'],
  ['with r (n) as (select 1 union select b from edge join r on a = n) select n from r order by n', '1 ; 2 ; 3'],
  [
    `with r (n) as (${series(7, (n) => `select ${n}`, ' union ')} union select n + 7 from r where n < 3) select count(*) from r`,
    '9',
  ],
  [
    "with r (d) as (select '2024-02-28'::date union all select d + 1 from r where d < '2024-03-01') select d from r",
    '2024-02-28 ; 2024-02-29 ; 2024-03-01',
  ],
])

refuses('endless recursion is refused, never cut short', [
  [`${counting} select count(*) from r`, 'endless_recursion', 'stop condition', 'r'],
  [`${counting} select * from r where n < 5`, 'endless_recursion', 'recursion'],
  [`${counting} select * from r a join r b using (n) limit 1`, 'endless_recursion', 'recursion'],
  [
    "with r (s) as (select 'a' union all select s || 'a' from r) select count(*) from r, r q",
    'endless_recursion',
    'recursion',
  ],
  [
    'with r (n) as (select 1 union all select b from edge join r on a = n) select count(*) from r',
    'endless_recursion',
    'cycles',
  ],
  ['with r (n) as (select 1 union all select a from edge, r) select count(*) from r', 'endless_recursion', 'recursion'],
  ["with r (s) as (select 'a' union all select s || s from r) select count(*) from r", 'value_too_large', 'recursion'],
  ['with r as (select * from r) select * from r', 'invalid_recursion', 'starting rows'],
  ['with r (n) as (select 1 union all select (select n from r)) select * from r', 'invalid_recursion', 'directly'],
  ['with r (n) as (select 1 union all select max(n) from r) select * from r', 'invalid_recursion', 'aggregate'],
])
