import type { Case } from './mutation'

export const college = `
  create table depts (code text primary key, name text not null unique, budget decimal check (budget >= 0));
  create table people (id serial primary key, name text not null, dept text references depts, born date, height real,
    tutor int references people, active bool not null default true);
  create table modules (id int primary key, title text not null, dept text not null references depts,
    credits int not null check (credits in (10, 20, 40)), starts date not null, ends date not null, check (ends > starts));
  create table takes (person int references people on delete cascade, module int references modules,
    mark int check (mark between 0 and 100), handed datetime, primary key (person, module));
  create table visits (person int not null references people on delete cascade, room text, minutes int not null check (minutes > 0));
  create view passes as select person, module, mark from takes where mark >= 40;
  insert into depts values ('CS', 'Computing', 1200.50), ('MA', 'Maths', 800), ('HI', 'History', 310.25);
  insert into people (name, dept, born, height, tutor) values ('Ann', 'CS', '1980-04-12', 1.71, null), ('Bo', 'MA', '2004-07-19', 1.83, 1),
    ('Cy', 'CS', '2003-11-05', 1.64, 1), ('Di', 'HI', '2005-02-21', 1.58, 2), ('Ed', 'MA', '2002-09-09', 1.92, 2);
  insert into modules values (1, 'Databases', 'CS', 20, '2024-01-15', '2024-05-10'), (2, 'Algebra', 'MA', 10, '2024-02-05', '2024-04-19'),
    (3, 'Data Ethics', 'CS', 10, '2023-09-18', '2023-12-08'), (4, 'Rome', 'HI', 40, '2024-09-23', '2025-05-16');
  insert into takes values (1, 1, 91, '2024-05-02 09:30'), (2, 1, 55, '2024-05-09 16:00'), (2, 2, 74, '2024-04-11 11:15'),
    (3, 1, 68, '2024-05-12 08:05'), (3, 3, 35, '2023-12-01 13:00'), (4, 4, 62, '2025-05-03 10:45'), (5, 2, 47, '2024-04-17 21:10');
  insert into visits values (1, 'Lab', 45), (2, 'Library', 130), (2, 'Lab', 20), (3, 'Gym', 75)`

export const collegeCases: Case[] = [
  {
    solution:
      'select p.name, count(t.module) from people p left join takes t on t.person = p.id and t.mark >= 70 group by p.id, p.name',
    right: ['select (select count(*) from takes where person = id and mark > 69), name from people'],
    wrong: ['select name, count(module) from people left join takes on person = id and mark >= 70 group by name'],
  },
  {
    solution:
      "select name from people p where not exists (select 1 from modules m where m.dept = 'CS' and not exists (select 1 from takes t where t.person = p.id and t.module = m.id))",
    right: [
      "select name from people p where (select count(*) from takes join modules on module = modules.id where person = p.id and dept = 'CS') = (select count(*) from modules where dept = 'CS')",
    ],
    wrong: [
      "select name from people p join takes on person = p.id join modules m on m.id = module where m.dept = 'CS' group by p.id, name having count(*) = (select count(*) from modules where dept = 'CS')",
      'select name from people where id in (select person from takes where module = 1 intersect select person from takes where module = 3)',
    ],
  },
  {
    solution: 'select name from people where id not in (select tutor from people where active and tutor is not null)',
    right: ['select p.name from people p left join people s on s.tutor = p.id and s.active where s.id is null'],
  },
  {
    solution:
      'select p.name, t.name from people p join people t on t.id = p.tutor where p.height > t.height and p.dept <> t.dept',
    harmless: ['left join'],
  },
  {
    solution:
      'select module, person from (select module, person, rank() over (partition by module order by mark desc) r from takes where mark is not null) x where r <= 2',
    right: [
      'select module, person from takes t where mark >= 0 and (select count(*) from takes u where u.module = t.module and u.mark > t.mark) < 2',
    ],
    harmless: ['select distinct'],
  },
  {
    solution:
      'select module, round(avg(mark), 2) from takes group by module having count(mark) >= 2 and min(mark) > 30',
    right: [
      'select module, round(sum(mark) * 1.0 / count(mark), 2) from takes where mark is not null group by 1 having count(*) > 1 and min(mark) >= 31',
    ],
    harmless: ['select distinct'],
  },
  {
    solution: 'select name, round(height * 1.1, 2) from people where height > 1.1',
    right: [
      'select name, round(height + height / 10, 2) from people where height * 100 > 110',
      'select name, round(height * 11 / 10, 2) from people where height - 0.1 > 1',
    ],
  },
  {
    solution: "select person, module from takes where handed >= '2024-05-01' and handed < '2024-06-01'",
    right: [
      "select person, module from takes where strftime('%Y-%m', handed) = '2024-05'",
      'select person, module from takes where extract(year from handed) = 2024 and extract(month from handed) = 5',
    ],
    wrong: [
      "select person, module from takes where handed between '2024-05-01' and '2024-05-31'",
      'select person, module from takes where extract(month from handed) = 5 and mark <> 62',
    ],
    harmless: ['select distinct'],
  },
  { solution: 'select title from modules where ends - starts > 100 and credits between 10 and 20' },
  {
    solution: "select title from modules where title like 'Data%' or title like '%ra'",
    right: ["select title from modules where not (title not like 'Data%' and title not like '%ra')"],
  },
  {
    solution: 'select name, height from people where height is not null order by height desc, name limit 3',
    wrong: [
      'select name, height from people where height is not null order by height desc limit 3',
      'select name, height from people where height > 1.7 order by height desc, name',
    ],
  },
  {
    solution: 'select person, sum(minutes) from visits group by person order by 2 desc limit 1 offset 1',
    right: [
      'select person, sum(minutes) from visits group by person order by 2 desc, 1 desc limit 1 offset 1',
      'select person, s from (select person, sum(minutes) s, row_number() over (order by sum(minutes) desc, person) n from visits group by person) x where n = 2',
    ],
    harmless: ['select distinct'],
  },
  {
    solution:
      'select person from (select person, row_number() over (order by sum(minutes) desc) n from visits group by person) x where n = 2',
    right: [
      'select person from visits group by person order by sum(minutes) desc, person desc limit 1 offset 1',
      'select person from visits group by person order by sum(minutes) desc, person limit 1 offset 1',
    ],
    harmless: ['select distinct'],
  },
  {
    solution: "select dept, string_agg(name, ', ') from people group by dept",
    right: [
      "select dept, string_agg(name, ', ' order by name desc) from people group by dept",
      "select dept, group_concat(name, ', ') from (select * from people order by born) p group by dept",
    ],
    wrong: [
      "select dept, string_agg(distinct name, ', ') from people group by dept",
      "select dept, string_agg(name, ',') from people group by dept",
    ],
    harmless: ['select distinct'],
  },
  {
    solution: "select dept, string_agg(title, '; ' order by credits desc) from modules group by dept",
    right: ["select dept, string_agg(title, '; ' order by -credits, title desc) from modules group by dept"],
    wrong: [
      "select dept, string_agg(title, '; ') from modules group by dept",
      "select dept, string_agg(title, '; ' order by title desc) from modules group by dept",
    ],
    harmless: ['select distinct'],
  },
  {
    solution:
      'select person from passes where mark < 60 union select person from visits where minutes > 60 except select id from people where not active',
    right: [
      'select id from people where active and (id in (select person from takes where mark between 40 and 59) or id in (select person from visits where minutes >= 61))',
    ],
    harmless: ['select distinct', 'union all'],
  },
  {
    solution:
      'select d.name, coalesce(sum(m.credits), 0) from depts d left join modules m on m.dept = d.code where d.budget > 500 or d.budget is null group by d.name order by d.name',
    wrong: [
      'select d.name, coalesce(sum(m.credits), 0) from depts d left join modules m on m.dept = d.code where d.budget > 500 or d.budget is null group by d.name',
    ],
    harmless: ['select distinct'],
  },
  {
    solution:
      'with recursive chain as (select id, 0 depth from people where tutor is null union all select p.id, depth + 1 from people p join chain c on p.tutor = c.id) select id from chain where depth >= 1',
    right: [
      'with recursive chain as (select id from people where tutor in (select id from people where tutor is null) union select p.id from people p, chain c where p.tutor = c.id) select * from chain',
    ],
    harmless: ['union select'],
  },
  {
    solution: 'select person, minutes, sum(minutes) over (partition by person order by minutes) from visits',
    right: [
      'select person, minutes, (select sum(minutes) from visits w where w.person = v.person and w.minutes <= v.minutes) from visits v',
    ],
    wrong: [
      'select person, minutes, sum(minutes) over (partition by person order by minutes rows unbounded preceding) from visits',
    ],
  },
]
