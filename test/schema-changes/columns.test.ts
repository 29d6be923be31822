import { describe, expect, test } from 'vitest'
import { newProject } from '../support/project'

async function guarded() {
  const project = await newProject()
  await project.ok(`create table T (id serial primary key, a int, b int, own int check (own > 0), other int, watcher int check (other < 9),
      u1 int, u2 int, indexed int, parent int unique, child int references T (id), seen int, d int, age int, page int,
      check (a < b), check (page > 0 and 'd' <> 'age'), unique (u1, u2));
    create table C (p int references T (parent)); create index on T (indexed); create view v as select seen from T;
    insert into T (a, b, d, age) values (1, 2, 3, 4)`)
  return project
}

describe.each([
  ['simple', (column) => `drop column from table T: ${column}`, (column) => `rename column in T: ${column} to fresh`],
  ['advanced', (column) => `alter table T drop ${column};`, (column) => `alter table T rename ${column} to fresh;`],
])('in %s mode', (mode, drop, rename) => {
  test.each(['a', 'other', 'u1', 'indexed', 'parent', 'child', 'seen'])(
    '%s is dropped only after the commands that its refusal gives',
    async (column) => {
      const project = await guarded()
      const { error } = await project.fails(drop(column), mode)
      expect(error.hint).toContain(error.suggestions[0])
      await project.ok(`${error.suggestions[0]}\n${drop(column)}\nrebuild`, mode)
      await project.fails(`select ${column} from T`)
    },
  )

  test('a key column is not dropped', async () => {
    expect((await (await guarded()).fails(drop('id'), mode)).text).toContain('primary key')
  })

  test('a column takes its own check along', async () => {
    const project = await guarded()
    expect((await project.ok(drop('own'), mode)).text).not.toContain('T_own_check')
  })

  test.each(['a', 'own', 'other'])('%s is not renamed while a check mentions it', async (column) => {
    const project = await guarded()
    const { error } = await project.fails(rename(column.toUpperCase()), mode)
    expect(error.code).toBe('column_in_constraint')
    await project.ok(`${error.suggestions[0]}\n${rename(column)}`, mode)
  })

  test.each(['d', 'age'])('%s inside a string or a longer name is no mention', async (column) => {
    const project = await guarded()
    expect(await project.rows(`${rename(column)}\nrebuild\n:select fresh > 0 from T`, mode)).toBe('true')
  })

  test.each(['id', 'u1', 'indexed', 'parent', 'child', 'seen'])(
    'whatever refers to %s follows a rename, and an undo',
    async (column) => {
      const project = await guarded()
      const before = await project.files()
      await project.ok(`${rename(column)}\nrebuild\n:select * from v`, mode)
      expect((await project.files())['project.yaml']).not.toMatch(new RegExp(`[[ ]${column}[\\], ]`))
      await project.ok('undo; undo')
      expect(await project.files()).toEqual(before)
    },
  )
})

test('a column is not renamed to its own name or a taken one', async () => {
  const project = await guarded()
  expect((await project.fails('rename column T: d to d')).error.code).toBe('same_name')
  expect((await project.fails('rename column T: d to AGE')).error.code).toBe('already_exists')
})

test('only --cascade drops the indexes on a column, and it lists them', async () => {
  const project = await guarded()
  await project.fails('alter table T drop column indexed cascade')
  expect((await project.ok('drop column T: indexed --cascade', 'simple')).text).toContain(
    'Also dropped the index T_indexed_idx',
  )
})

test('the last column is not dropped', async () => {
  expect((await (await guarded()).fails('drop column C: p')).ok).toBe(false)
  const project = await newProject()
  expect((await project.fails('create table t (a int); drop column t: a')).error.code).toBe('no_columns')
})

describe('adding a column to a table with rows', () => {
  async function twoRows() {
    const project = await newProject()
    await project.ok('create table T (id serial primary key); insert into T values (1), (2)')
    return project
  }

  test.each([
    ['x int not null', 'not_null_violation'],
    ['x int unique default 1', 'unique_violation'],
    ['x int default 0 check (x > 0)', 'check_violation'],
    ['x int default 9 references T', 'foreign_key_violation'],
    ['x int primary key', 'primary_key_in_add_column'],
    ['ID text', 'already_exists'],
  ])('refuses %s', async (definition, code) => {
    const project = await twoRows()
    const before = await project.files()
    expect((await project.fails(`alter table T add column ${definition}`)).error.code).toBe(code)
    expect(await project.files()).toEqual(before)
  })

  test('gives them the default, and enforces every constraint from then on', async () => {
    const project = await twoRows()
    await project.ok(
      'alter table T add x int not null default 1 check (x < 5) references T; alter table T add u decimal unique; rebuild',
    )
    expect(await project.rows('select * from T')).toBe('1 | 1 | NULL ; 2 | 1 | NULL')
    for (const change of ['x = null', 'x = 5', 'x = 4', 'u = 1'])
      await project.fails(`update T set ${change} where true`)
  })
})
