import { expect, test } from 'vitest'
import { casesOver } from './cases'

const { answers, refuses, project } = casesOver(`
  create table owners (id serial primary key, city text);
  create table pets (id serial primary key, name text, kind text, grams int, owner int);
  insert into owners (city) values ('Oslo'), ('Lima'), ('Pune');
  insert into pets (name, kind, grams, owner) values ('Rex', 'dog', 900, 1), ('Tom', 'cat', 400, 1), ('Bo', 'dog', 100, null)`)

refuses('an unknown name gets its position and what to type instead', [
  ['select nmae from pets', 'no_such_column', 'Did you mean name?', 'nmae'],
  ['select "nmae" from pets', 'no_such_column', 'Did you mean name?', '"nmae"'],
  ['select p.nmae from pets p', 'no_such_column', 'Did you mean name?', 'nmae'],
  ['select * from pet', 'no_such_table', 'Did you mean pets?', 'pet'],
  ['select * from sqlite_master', 'no_such_table', 'no such table'],
  ['select * from pets where name = Rex', 'no_such_column', "'Rex'", 'Rex'],
  ['select * from pets where name = "Rex"', 'no_such_column', "'Rex'"],
  ['select city from pets', 'no_such_column', 'column of owners', 'city'],
  ['select p.city from pets p, owners o', 'no_such_column', 'o.city'],
  ['select owners.city from pets', 'table_not_in_from', 'Add owners to FROM'],
  ['select pets.name from pets p', 'table_hidden_by_alias', 'p.name', 'pets'],
  ['select id from pets join owners on owner = owners.id', 'ambiguous_column', 'pets.id or owners.id', 'id'],
  ['select pets.id from pets, pets', 'ambiguous_column', 'own alias'],
  ['select grams * 2 as g, g + 1 from pets', 'no_such_column', 'alias'],
  ['select lenght(name) from pets', 'no_such_function', 'length', 'lenght'],
  ['select constructor(__proto__)', 'no_such_function', 'constructor'],
  ['select _rowid_ from pets', 'no_such_column', '_rowid_'],
  ['select * from pets join owners using (city)', 'no_such_column', 'both sides'],
  ['select name from pets union select city from owners order by grams', 'no_such_column', 'combined result'],
  ['select rank() over w from pets', 'no_such_window', 'WINDOW w'],
])

refuses('a misplaced or miscounted part is explained', [
  ['select kind from pets where count(*) > 1 group by kind', 'misplaced_aggregate', 'HAVING', 'count(*)'],
  ['select count(*) as n from pets where n > 1', 'misplaced_aggregate', 'HAVING', 'n'],
  ['select count(*) from pets group by 1', 'misplaced_aggregate', 'GROUP BY'],
  ['select name from pets order by count(*)', 'misplaced_aggregate', 'Add GROUP BY'],
  ['select name from pets having grams > 1', 'having_without_groups', 'WHERE'],
  ['select max(count(*)) from pets group by kind', 'nested_aggregate', 'subquery'],
  ['select * from pets where rank() over () = 1', 'misplaced_window', 'subquery'],
  ['select sum(rank() over ()) from pets', 'misplaced_window', 'subquery'],
  ['select rank() over w from pets window w as (order by rank() over w)', 'query_too_deep', 'nested'],
  ['select rank() from pets', 'missing_window', 'OVER'],
  ['select substr(name) from pets', 'wrong_arguments', 'substr(text, start, [length])'],
  ['select sum(*) from pets', 'wrong_arguments', 'Only count'],
  ['select 1 union select 1, 2', 'compound_columns', '1 and 2'],
  ['select (select * from owners)', 'subquery_columns', '2 columns'],
  ['select 1 where 1 in (select * from owners)', 'subquery_columns', 'EXISTS'],
  ['select 1 where 1 = (1, 2)', 'row_widths', 'IN'],
  ['values (1), (1, 2)', 'values_width', '2 values'],
  ['with t (a, b) as (select 1) select * from t', 'column_list_length', '2 column names'],
  ['select name from pets order by 2', 'position_out_of_range', '1 column', '2'],
])

answers('names mean what they do in other databases', [
  ['select grams / 100 as h from pets where h > 1 order by h', '4 ; 9'],
  ['select kind as k, count(*) as n from pets group by k having n > 1', 'dog | 2'],
  ['select -grams as grams from pets where grams > 100 order by grams', '-900 ; -400'],
  ['select 7 as k, count(*) from pets group by k order by k', '7 | 3'],
  [
    'select kind, count(*) n from pets group by 1 having exists (select 1 from owners where id = n + 1 and id = 3)',
    'dog | 2',
  ],
  ['select name, max(grams) from pets', 'Rex | 900'],
  ['select (select sum(p.grams)) from pets p', '1400'],
  ['select kind from pets p group by 1 having exists (select 1 from owners o where o.id * 400 = sum(p.grams))', 'cat'],
  ['select 1 from pets having count(*) > 2', '1'],
  ['select * from (select id, id + 1 as id from owners limit 1)', '1 | 2'],
  ['select pets.id from pets join owners on owner = owners.id order by id desc', '2 ; 1'],
  ['select (select (select x from (select p.grams as x))) from pets p order by id', '900 ; 400 ; 100'],
  ['select (select id from owners o order by abs(o.id - p.id) limit 1) from pets p', '1 ; 2 ; 3'],
  ['with pets as (select name from pets where id = 1) select * from pets', 'Rex'],
  ['with a as (select * from b), b as (select 5) select * from a', '5'],
  ['select * from (values (1, 2)) as t (a, b) where b = 2', '1 | 2'],
  ['select p.name from pets p union select city from owners order by p.name limit 2', 'Bo ; Lima'],
  ['select name from pets union select city from owners order by length(name), 1 limit 2', 'Bo ; Rex'],
])

answers('USING and NATURAL merge their columns in every kind of join', [
  ['select * from (select 1 as id, 2 as a) x natural join owners', '1 | 2 | Oslo'],
  ['select id from (select 9 as id) x right join owners using (id) order by 1', '1 ; 2 ; 3'],
  ['select * from (select 9 as id) x full join owners using (id) where id > 2 order by id', '3 | Pune ; 9 | NULL'],
  ['select count(*) from owners o left join (pets p join pets q on p.id = q.id) on p.owner = o.id', '4'],
])

test('result columns keep their declared names and have types', async () => {
  const { results } = await project().ok('select ID, Name as n, grams  > 1, grams / 2.0, null from PETS')
  expect(results[0]?.rows?.columns).toEqual([
    { name: 'id', type: 'serial' },
    { name: 'n', type: 'text' },
    { name: 'grams  > 1', type: 'bool' },
    { name: 'grams / 2.0', type: 'decimal' },
    { name: 'null' },
  ])
})
