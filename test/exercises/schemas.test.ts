import { expect, test } from 'vitest'
import { college } from './college'
import { type Answers, expectVerdicts, newExercise } from './exercise'

const rooms = (changes: Record<string, string> = {}): string => {
  const columns = {
    id: 'serial primary key',
    name: 'text not null unique',
    seats: 'int default 10 check (seats between 1 and 500)',
    dept: 'text references depts on delete set null',
    added: 'datetime default now()',
    ...changes,
  }
  return `create table rooms (${Object.entries(columns).map((column) => column.join(' '))})`
}

test.each<Answers>([
  {
    solution: rooms(),
    right: [
      `create table ROOMS (Dept text, added timestamp default current_timestamp, Seats integer default 5 + 5, name varchar(40), id serial,
        constraint pk primary key (id), check (seats > 0), check (not seats > 500), check (name is not null),
        constraint fk foreign key (dept) references depts (code) on delete set null); create unique index one on rooms (name)`,
    ],
    wrong: {
      [rooms().replace('rooms', 'room')]: 'table',
      [`${rooms()}; drop table visits`]: 'table',
      [rooms({ floor: 'int' })]: 'column',
      [rooms({ id: 'int primary key' })]: 'type',
      [rooms({ id: 'serial' })]: 'key',
      [rooms({ name: 'text not null' })]: 'key',
      [rooms({ name: 'text unique' })]: 'not-null',
      [rooms({ seats: 'int check (seats between 1 and 500)' })]: 'default',
      [rooms({ added: "datetime default '2020-01-01'" })]: 'default',
      [rooms({ seats: 'int default 10 check (seats >= 1 and seats < 500)' })]: 'check',
      [rooms({ seats: 'int default 10' })]: 'check',
      [rooms({ dept: 'text' })]: 'relationship',
      [rooms({ dept: 'text references depts' })]: 'relationship',
      [`${rooms()}; delete from visits`]: 'missing-rows',
      'create table rooms (id int references nowhere)': 'error',
      'select 1': 'wrong-kind',
    },
  },
  {
    solution: 'create table clubs (id serial primary key, name text, leader int references people)',
    right: [
      'create table clubs with pk id(serial)\nadd column clubs: name (text)\nadd column clubs: leader (int)\nadd 1:n relationship from people.id to clubs.leader',
    ],
  },
  {
    solution:
      "create table trips (away date not null, back date not null, kind text check (kind in ('day', 'long')), check (back >= away))",
    right: [
      "create table trips (back date not null, away date not null, kind text, check (not away > back and (kind = 'day' or kind = 'long')))",
    ],
    wrong: {
      "create table trips (away date not null, back date not null, kind text check (kind in ('day', 'long')), check (back > away))":
        'check',
      "create table trips (away date not null, back date not null, kind text check (kind <> ''), check (back >= away))":
        'check',
    },
  },
  {
    solution: 'alter table visits rename column room to place',
    right: ['rename column visits: room to place'],
    wrong: { 'alter table visits drop column room; alter table visits add column place text': 'column-values' },
  },
  {
    solution: 'alter table visits add column ticket shortid',
    wrong: { 'alter table visits add column ticket text': 'type' },
  },
  {
    solution: 'create index by_room on visits (room, minutes)',
    right: ['add index on visits (room, minutes)'],
    wrong: { 'create index by_room on visits (minutes, room)': 'index' },
  },
  {
    solution: 'create view tall as select name, height from people where height > 1.8 order by height',
    right: ['create view TALL (h, n) as select height, name from people where not height <= 1.8'],
    wrong: {
      'create view tall as select name, height from people where height >= 1.8': 'extra-rows',
      'create view high as select name, height from people where height > 1.8': 'view',
    },
  },
  {
    solution: 'create table best as select person, max(mark) as mark from takes group by person',
    wrong: { 'create table best as select person, min(mark) as mark from takes group by person': 'column-values' },
  },
])('a schema is judged by what it holds and does: $solution', (answers) => expectVerdicts(college, answers))

test('a check that differs is shown a row on which it does', async () => {
  const { check } = await newExercise(college, 'create table fees (amount decimal check (amount > 0))')
  const { counterexample, verdict } = await check('create table fees (amount decimal check (amount >= 0))')
  expect(verdict).toBe('Not yet: your `fees` accepts a row that it should refuse.')
  expect(counterexample).toMatchObject({ tables: [{ values: [['0.00']] }], expected: { values: [['refused']] } })
})
