import { expect, test } from 'vitest'
import { newProject } from '../support/project'

async function family(actions = '') {
  const project = await newProject()
  await project.ok(`create table p (id serial primary key, name text);
    create table c (id serial primary key, p int default 2 references p ${actions});
    insert into p (name) values ('a'), ('b'); insert into c (p) values (1), (1), (2), (null)`)
  return project
}

const chain = (length) =>
  `insert into node with r(n) as (select 1 union all select n + 1 from r where n < ${length}) select n, nullif(n - 1, 0) from r`

test('a child needs its parent, and a parent with children stays', async () => {
  const project = await family()
  expect((await project.fails('insert into c (p) values (9)')).error.message).toMatch(/c\.p can't be 9: no row of p/)
  expect((await project.fails('update c set p = 9 where id = 1')).error.code).toBe('foreign_key_violation')
  const { error } = await project.fails('delete from p where id = 1')
  expect(error.message).toContain('2 rows of c')
  expect(error.detail.values).toEqual([
    ['1', '1'],
    ['2', '1'],
  ])
  await project.fails('update p set id = 7 where id = 1')
})

test.each([
  ['on delete cascade', 'delete from p where id = 1', '2 ; NULL', '2 rows deleted from c'],
  ['on delete set null', 'delete from p where id = 1', 'NULL ; NULL ; 2 ; NULL', '2 rows updated in c'],
  ['on delete set default', 'delete from p where id = 1', '2 ; 2 ; 2 ; NULL', '2 rows updated in c'],
  ['on update cascade', 'update p set id = 3 - id where true', '2 ; 2 ; 1 ; NULL', '3 rows updated in c'],
  ['on update set null', 'update p set id = 7 where id = 2', '1 ; 1 ; NULL ; NULL', '1 row updated in c'],
])('%s acts on the children and reports it', async (action, input, children, note) => {
  const project = await family(action)
  const { text } = await project.ok(input)
  expect(text).toContain(note)
  expect(text).toContain('p_id_to_c_p')
  expect(await project.rows('select p from c order by id')).toBe(children)
})

test('NO ACTION lets keys change places, and RESTRICT does not', async () => {
  await (await family()).ok('update p set id = 3 - id where true')
  await (await family('on update restrict')).fails('update p set id = 3 - id where true')
})

test('a cascade that would break a constraint changes nothing', async () => {
  const project = await family('on delete cascade')
  await project.ok('create table g (c int not null references c on delete set null); insert into g values (1)')
  const before = await project.files()
  expect((await project.fails('delete from p where id = 1')).text).toContain('g.c')
  expect(await project.files()).toEqual(before)
})

test('a cascade goes deeper than the ten levels that the platform allows', async () => {
  const project = await newProject()
  await project.ok(`create table node (id int primary key, up int references node on delete cascade); ${chain(600)}`)
  expect((await project.ok('delete from node where id = 2')).text).toContain('598 rows deleted')
  expect(await project.rows('select id from node')).toBe('1')
})

test('rows of one insert may refer to each other in any order, and go together', async () => {
  const project = await newProject()
  await project.ok(
    'create table node (id int primary key, up int references node); insert into node values (1, 2), (2, 1)',
  )
  await project.fails('delete from node where id = 1')
  expect(
    await project.rows(
      `delete from node where true; ${chain(1200)}; delete from node where true; select count(*) from node`,
    ),
  ).toBe('0')
})

test('compound, decimal and datetime keys match by value', async () => {
  const project = await newProject()
  await project.ok(`create table p (d decimal, m datetime, primary key (d, m));
    create table c (m datetime, d decimal, foreign key (m, d) references p (m, d) on delete cascade);
    insert into p values (1.5, '2024-01-01T12:00:00Z');
    insert into c values ('2024-01-01 14:00+02:00', 1.50), (null, 7)`)
  await project.fails("insert into c values ('2024-01-01 14:00', 1.5)")
  expect(await project.rows('delete from p where true; select d from c')).toBe('7')
})

test('adding a relationship checks the parent, the types and the rows that are there', async () => {
  const project = await newProject()
  await project.ok(`create table p (id serial primary key, n int); create table c (id serial primary key, p int, s text);
    insert into p (n) values (1); insert into c (p) values (1), (8), (9)`)
  const add = (from, to) => project.fails(`add 1:n relationship from ${from} to ${to}`, 'simple')
  expect((await add('p.n', 'c.p')).error.code).toBe('parent_not_unique')
  expect((await add('p.id', 'c.s')).error.code).toBe('foreign_key_type')
  expect((await add('p.id', 'c.missing')).error.hint).toContain('--create-fk')
  expect((await add('p.id', 'c.p')).error.detail.values).toEqual([
    ['2', '8'],
    ['3', '9'],
  ])
})

test('an m:n relationship is a junction table with two cascading keys', async () => {
  const project = await newProject()
  await project.ok(
    'create table A with pk\ncreate table B with pk x(shortid), y(int)\ncreate m:n relationship from a to b',
    'simple',
  )
  await project.ok('create m:n relationship from A to A as friends', 'simple')
  const { tables, relationships } = (await project.info()).schema
  expect(tables[2]).toMatchObject({ name: 'A_B', primaryKey: ['A_id', 'B_x', 'B_y'] })
  expect(tables[2].columns.map(({ type }) => type)).toEqual(['int', 'text', 'int'])
  expect(tables[3].primaryKey).toEqual(['A_id', 'A_id_2'])
  expect(relationships[1]).toMatchObject({ name: 'B_x_y_to_A_B_B_x_B_y', onDelete: 'cascade', onUpdate: 'cascade' })
})

test('a table that another refers to can be dropped only after the relationship', async () => {
  const project = await family('on delete cascade')
  const { error } = await project.fails('drop table p', 'simple')
  await project.ok(`${error.suggestions[0]}\ndrop table p`, 'simple')
  expect(await project.rows('select count(*) from c')).toBe('4')
})
