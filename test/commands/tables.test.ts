import { expect, test } from 'vitest'
import { newProject } from '../support/project'

test('mode lasts, a request can override it, and : runs one command as SQL', async () => {
  const project = await newProject()
  expect((await project.run('select 1')).results[0].error.code).toBe('sql_in_simple_mode')
  expect((await project.run(':select 1')).ok).toBe(true)
  expect((await project.run('mode advanced\nselect 1')).ok).toBe(true)
  expect((await project.simple('select 1')).ok).toBe(false)
  expect((await project.info()).mode).toBe('advanced')
})

test('a schema change shows the structure, with every constraint named', async () => {
  const project = await newProject()
  const { text } =
    await project.ok(`create table T (id serial primary key, a int unique check (a > 0), b text not null default 'x',
    constraint pair unique (a, b), check (a < 9))`)
  for (const part of [
    '[ok]',
    'Name',
    'Type',
    "NOT NULL, DEFAULT 'x'",
    'T_pkey',
    'T_a_key',
    'T_a_check',
    'pair',
    'T_check',
  ]) {
    expect(text).toContain(part)
  }
})

test('the show commands list tables, indexes and relationships', async () => {
  const project = await newProject()
  expect((await project.ok('show tables', 'simple')).text).toContain('no tables')
  await project.ok(
    'create table p (id serial primary key, n int); create table c (p int references p); create index on p (n)',
  )
  const shown = async (input) => (await project.ok(input, 'simple')).results[0].blocks[0].grid.values
  expect(await shown('show tables')).toEqual([
    ['p', 'table', '0', 'id, n'],
    ['c', 'table', '0', 'p'],
  ])
  expect(await shown('show index P_N_IDX')).toEqual([['p_n_idx', 'p', 'n', 'no']])
  expect(await shown('show relationships')).toEqual([['p_id_to_c_p', 'p.id', 'c.p', 'no action', 'no action']])
  expect((await project.fails('show relationship p_id_to_c', 'simple')).error.hint).toContain('p_id_to_c_p')
})

test('a unique index checks the rows that are there, and holds until it is dropped', async () => {
  const project = await newProject()
  await project.ok('create table t (id serial primary key, n int); insert into t (n) values (1), (1), (null), (null)')
  expect((await project.fails('add unique index on t (n)', 'simple')).error.detail.values).toEqual([
    ['1', '1'],
    ['2', '1'],
  ])
  await project.ok('delete from t where id = 2\nadd unique index on t (n)', 'simple')
  expect((await project.fails('insert into t (n) values (1)')).text).toContain('t_n_idx')
  await project.ok('drop index on t (n)\ninsert into t values (1)', 'simple')
})

test('IF EXISTS and IF NOT EXISTS change nothing, and without them a clash is refused', async () => {
  const project = await newProject()
  const { revision } = await project.ok('create table t (a int); create index i on t (a)')
  const again =
    'create table if not exists T (b int); create index if not exists I on t (a); drop table if exists u; drop index if exists j'
  expect((await project.ok(again)).revision).toBe(revision)
  expect((await project.fails('create table T (b int)')).error.code).toBe('already_exists')
})

test('CREATE TABLE AS keeps the types and the exact values', async () => {
  const project = await newProject()
  await project.ok(`create table t (id serial primary key, d decimal); insert into t (d) values (1.50);
    create table u as select id, d, 9007199254740993 as big, null as nothing, d > 1 as flag from t`)
  expect((await project.info()).schema.tables[1].columns.map(({ type }) => type)).toEqual([
    'int',
    'decimal',
    'int',
    'text',
    'bool',
  ])
  expect(await project.rows('select * from u')).toBe('1 | 1.50 | 9007199254740993 | NULL | true')
})

test.each(['__rdbms_kept_0', '_cf_KV', 'SQLITE_master', '__miniflare_do_name'])('%s is out of reach', async (name) => {
  const project = await newProject()
  await project.ok('create table t (a int); drop table t; create table u (a int)')
  for (const input of [
    `select * from ${name}`,
    `delete from ${name} where true`,
    `drop table ${name}`,
    `show table ${name}`,
    `insert into ${name} values (1)`,
    `add column ${name}: a (int)`,
    `create index on ${name} (a)`,
    `create table c (a int references ${name})`,
  ]) {
    expect((await project.fails(input)).text).toMatch(/no such table/i)
  }
  for (const input of [
    `create table ${name} (a int)`,
    `create view ${name} as select 1`,
    `alter table u rename to ${name}`,
  ]) {
    expect((await project.fails(input)).error.code).toBe('reserved_name')
  }
})

test('a project holds at most 200 tables', async () => {
  const project = await newProject()
  const { results } = await project.sql(Array.from({ length: 201 }, (_, at) => `create table t${at} (a int)`).join(';'))
  expect(results).toHaveLength(201)
  expect(results.at(-1).error.code).toBe('too_many_tables')
})

test('a script may refer to tables and rows that come later, and a fault in it changes nothing', async () => {
  const project = await newProject()
  const script =
    'create table c (p int references p (id));\ninsert into c values (1);\ncreate table p (id int primary key);\n'
  const failed = await project.import('late.sql', script)
  expect(failed.text).toMatch(/late\.sql, line \d/)
  expect((await project.info()).schema.tables).toEqual([])
  expect((await project.import('late.sql', `${script}insert into p values (1);`)).ok).toBe(true)
  await project.fails('insert into c values (2)')
})
