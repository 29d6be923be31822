import { expect, test } from 'vitest'
import { newProject } from '../support/project'

async function staff() {
  const project = await newProject()
  await project.ok(`create table Dept (id serial primary key);
    create table T (id serial primary key, dept int references Dept, boss int references T, T int, age int check ("T".age > 0), note text,
      check (t.age <> T and note <> 'T.x'));
    create table Task (owner int references T); create index on T (age);
    insert into T (age, note) values (50, ''), (30, null); insert into Task values (1)`)
  return project
}

test('everything that refers to the table follows, through a rebuild too', async () => {
  const project = await staff()
  const { files } = await project.mirror()
  await project.ok('alter table T rename to "Staff Member"; rebuild')
  const after = (await project.mirror()).files
  expect(Object.keys(after).sort()).toEqual(['data/Staff Member.csv', 'data/Task.csv', 'project.yaml'])
  expect(after['data/Staff Member.csv']).toBe(files['data/T.csv'])
  const { tables, indexes } = (await project.info()).schema
  expect(tables[1].columns[4].check).toBe('"Staff Member".age > 0')
  expect(tables[1].checkConstraints[0].expr).toBe(`"Staff Member".age <> T and note <> 'T.x'`)
  expect(indexes).toMatchObject([{ name: 'T_age_idx', table: 'Staff Member' }])
  for (const column of ['dept', 'boss', 'age'])
    await project.fails(`insert into "Staff Member" (${column}) values (-9)`)
  expect((await project.fails('insert into Task values (9)')).text).toContain('Staff Member')
})

test('it is one step to undo and to redo', async () => {
  const project = await staff()
  const before = await project.files()
  await project.ok('alter table T rename to U')
  const after = await project.files()
  await project.ok('undo')
  expect((await project.mirror()).files).toEqual(before)
  await project.ok('redo')
  expect((await project.mirror()).files).toEqual(after)
})

test.each([
  ['T rename to T', 'same_name'],
  ['T rename to t', 'same_name'],
  ['T rename to TASK', 'already_exists'],
  ['T rename to __rdbms_x', 'reserved_name'],
  ['Missing rename to U', 'no_such_table'],
  ['__rdbms_kept_0 rename to U', 'no_such_table'],
])('alter table %s is refused', async (rest, code) => {
  expect((await (await staff()).fails(`alter table ${rest}`)).error.code).toBe(code)
})

test('a later default name that clashes with an old one takes a suffix', async () => {
  const project = await staff()
  const { text } = await project.ok(`alter table T rename to U;
    create table T (id serial primary key, boss int references T, age int); create index on T (age)`)
  expect(text).toContain('T_age_idx_2')
  expect(text).toContain('T_id_to_T_boss_2')
})
