const longName = 'n'.repeat(70)

/** Values, keys and views that every dialect holds exactly. */
export const portableProject = String.raw`
create table "Odd ""t"" ${'`'}x\ -- é" ("a'b" text primary key, "select" int default -5, "/* c */" text default 'it''s \');
insert into "Odd ""t"" ${'`'}x\ -- é" values ('a', 9223372036854775807, 'x\'), ('A', -9223372036854775808, '''); -- /*'),
  ('a ', 0, 'one' || char(13, 10) || 'go' || char(10) || '.quit' || char(10) || '\q;'), ('', null, '😀 ünï' || char(26));
create table staff (id serial primary key, boss int references staff (id) on delete set null, team int,
  name text not null unique check (length(name) > 0), pay decimal default 10.50 constraint paid check (pay >= 0),
  rate real, active bool default true, born date, seen datetime default current_timestamp, photo blob default x'00',
  constraint sane check (born < seen));
create table teams (id int primary key, head int references staff (id), code shortid, place serial, huge decimal);
insert into staff values (0, 7, 1, 'Ann', 10.50, 0.1, true, '1990-01-31', '2024-02-29T10:00:00', x'00ff5c27'),
  (7, 0, 1, 'ann', 9.25, 1.7976931348623157e308, false, '0001-01-01', '2024-03-01T00:00:00', x''),
  (8, null, null, '12 Bo', 100.00, 0.30000000000000004, null, null, null, null);
insert into teams values (1, 7, 'abcdefghij', 3, 1${'0'.repeat(70)}.5);
alter table staff add constraint in_team foreign key (team) references teams (id) on update cascade;
create table pairs (a text, b text, primary key (a, b));
create table uses (x text, y text, foreign key (y, x) references pairs (b, a) on delete cascade);
insert into pairs values ('p', 'q');
insert into uses values ('p', 'q'), ('p', 'q');
create index by_name on staff (name, born);
create view sums as select id, id / 2 half, id % 3 rest, id / 0 never, pay * 2 twice, name || '-' || id tag,
  cast(pay as int) whole, round(pay / 4, 1) part, active + 1 more, length(name) + 1 added from STAFF;
create view found as select name from staff where name ilike 'AN%' and id <> '3' and name <> 5 and name not like '%\%';
create view totals (team, people, best) as select team, count(*), sum(id) / 2 from staff group by team having count(*) > 0;
create view days as select id, extract(year from seen) y, strftime('%Y/%m', seen) m, born + interval '1 month' later,
  date(seen) d, date(born, '+1 month') overrun, round(seen - born) gap from staff where seen >= '2024-02-29' and born > '1900-01-01';
create view ranked as select s.name, rank() over (order by born) r, coalesce(b.half, 0) h, concat(s.name, born) c,
  upper(substr(name, 2)) u from staff s left join sums b using (id) order by r limit 2;
create view chain as with recursive c (n, path) as (select 1, 'x' union all select n + 1, path || 'y' from c where n < 3)
  select * from c union select id, name from staff where id in (select head from teams) and exists (select 1 from pairs);
`

/** Things that at least one dialect can't hold as they are. */
export const awkwardProject = `
create table ${longName}1 (${longName}1 int primary key, ${longName}2 text, xmin int, "😀 " int);
create table ${longName}2 (id serial primary key check (id > 0), at datetime, price decimal, note text unique,
  constraint sane check (at < now()));
insert into ${longName}2 values (1, '2024-01-01T01:00:00.1234567+02:00', 1.5, 'a' || char(0) || 'b'),
  (2, '2024-01-01T00:00:00Z', 2.25, repeat('long', 1000));
create table pg_class (n int constraint sane check (n > 0));
create index pg_class_pkey on pg_class (n);
create view loose as select note, count(*) from ${longName}2 group by price;
create view both_sides as select a.n from pg_class a full join pg_class b on a.n = b.n;
create view on_top as select * from both_sides;
create view spelled as select printf('%d
DROP TABLE pg_class;', n) p from pg_class;
`
