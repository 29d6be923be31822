import { casesOver } from './cases'

const { answers } = casesOver(`
  create table p (id serial primary key, price decimal);
  insert into p (price) values (10.50), (9.00), (0.5);
  create view dear (n, cost) as select id, price from p where price > 1;
  create view dearest as select * from dear where cost = (select max(cost) from dear);
  create view counting as with r (n) as (select 1 union all select n + 1 from r where n < 3) select n from r`)

answers('a view reads like a table, and its values keep their types', [
  ['select * from dear order by cost', '2 | 9.00 ; 1 | 10.50'],
  ['select dearest.* from dearest join dear using (cost)', '1 | 10.50'],
  ['select count(*) from counting a, counting b', '9'],
  ['with p as (select 1) select count(*) from dear, p', '2'],
])
