import { describe, expect, test } from 'vitest'
import { parseStatements } from '../../src/engine/language/parse'
import type { Mode } from '../../src/engine/model/outcome'
import { command, problem, shape, statements } from './parse-support'

describe('an input of several commands', () => {
  test.each([
    ['select 1; ;select 2;', ['select 1', 'select 2']],
    ['select 1\nhistory\nshow tables', ['select 1', 'history', 'show tables']],
    ['select a\nmode\nfrom t\nundo', ['select a\nmode\nfrom t', 'undo']],
    ['select a,\nshow\nfrom t\nhistory\nwhere 1', ['select a,\nshow\nfrom t\nhistory\nwhere 1']],
    ['select * from t order by a\ndesc\ndesc t', ['select * from t order by a\ndesc', 'desc t']],
    ['insert into t\nselect 1\ndelete from t\nwhere a', ['insert into t\nselect 1', 'delete from t\nwhere a']],
    ['create table t with pk\nadd column t: a (int)', ['create table t with pk', 'add column t: a (int)']],
    ['# one\nselect 1 --seed\n/* two; */ :help add 1:n -- three\nredo', ['select 1', 'help add 1:n', 'redo']],
    ['delete from t --all-rows; select 1', ['delete from t --all-rows', 'select 1']],
    ['update t set a = a + 1 --all-rows; select 1', ['update t set a = a + 1 --all-rows', 'select 1']],
  ])('%j splits where each command ends', (text, parts) => {
    expect(statements(text).map(({ start, end }) => text.slice(start, end))).toEqual(parts)
  })

  test('a later mistake is thrown only when its command is reached', () => {
    const commands = parseStatements("undo; 'never closed", () => 'simple')
    expect(commands.next().value.command).toEqual({ kind: 'undo' })
    expect(() => commands.next()).toThrow('never closed')
  })

  test('the mode is asked for each command, and a colon overrides it', () => {
    let mode: Mode = 'simple'
    const seen = []
    for (const statement of parseStatements(':select 1\nmode advanced\nselect 2\nshow tables', () => mode)) {
      seen.push(`${statement.mode} ${statement.grammar}`)
      if (statement.command.kind === 'mode') mode = statement.command.mode
    }
    expect(seen).toEqual(['advanced sql', 'simple simple', 'advanced sql', 'advanced simple'])
  })

  test('in advanced mode a flag makes the command a simple one', () => {
    expect(statements('delete from t; delete from t --all-rows').map(({ grammar }) => grammar)).toEqual([
      'sql',
      'simple',
    ])
  })
})

describe('simple commands', () => {
  test.each([
    ['create table T with pk', 'create table T (id serial, primary key (id))'],
    ['create table T with pk a(int), b(text) unique', 'create table T (a int, b text unique, primary key (a, b))'],
    [
      'add column to table T: c (int) not null default -1 check (c < 9)',
      'alter table T add c int not null default -1 check (c < 9)',
    ],
    ['add column to: to (date)', 'alter table to add column to date'],
    ['drop column from T: c', 'alter table T drop c'],
    ['rename column in table T: a to b', 'alter table T rename a to b'],
    ['change column T: c (real) --force-conversion', 'alter table T alter column c set data type double precision'],
    ['add constraint not null to T.c', 'alter table T alter c set not null'],
    ['drop constraint default from T.c', 'alter table T alter c drop default'],
    ['add unique index as i on T (a, b)', 'create unique index i on T (a, b)'],
    ["insert into T (1, 'a'), (null, x'00')", "insert into T values (1, 'a'), (null, x'00')"],
    ['update T set a = 1, b = true --all-rows', 'update T set (a, b) = (1, true)'],
    ['delete from T --all-rows', 'truncate table T'],
    [
      'show data T where a in (1, 2) order by b desc limit 3',
      'select * from T where a in (1, 2) order by b desc limit 3',
    ],
    ['explain show data T', 'explain query plan table T'],
    ['show table T', 'describe T'],
  ])('%s means the same as its SQL', (simple, sql) => {
    expect(shape(command(sql))).toMatchObject(shape(command(simple, 'simple')))
  })

  test.each([
    ['seed T 5 --seed 7', { count: 5, seed: 7 }],
    ['drop column T: c --cascade', { actions: [{ cascade: true }] }],
    [
      'change column T: c (int) --on-incompatible null --dont-convert',
      { actions: [{ conversion: 'raw', onIncompatible: { kind: 'null' } }] },
    ],
    [
      'add 1:n relationship as r from P.(a, b) to C.(x, y) on update cascade on delete set null --create-fk',
      {
        child: { text: 'C' },
        createColumns: true,
        foreignKey: {
          parent: { text: 'P' },
          columns: [{ text: 'x' }, { text: 'y' }],
          onDelete: 'set_null',
          onUpdate: 'cascade',
        },
      },
    ],
    ['create m:n relationship from A to B as J', { kind: 'create-junction', name: { text: 'J' } }],
    ['drop relationship from P.a to C.b', { target: { parent: { table: { text: 'P' } } } }],
    ['drop index on T (a)', { target: { columns: [{ text: 'a' }] } }],
    ['help change  column', { topic: 'change column' }],
    ['messages short', { style: 'short' }],
  ])('%s keeps every part', (text, parts) => {
    expect(command(text, 'simple')).toMatchObject(parts)
  })

  test.each(['select 1', 'select a, from t', 'create table t (a int', 'update t set a = a + 1 where b = 2', 'begin'])(
    '%s is answered as SQL, with both ways out',
    (text) => {
      expect(problem(`${text}; undo`, 'simple')).toMatchObject({
        code: 'sql_in_simple_mode',
        message: expect.stringContaining('this is SQL'),
        suggestions: ['mode advanced', `:${text}`],
      })
    },
  )
})

describe('SQL definitions', () => {
  test.each([
    ['int(11) unsigned not null auto_increment', 'serial'],
    ['integer generated by default as identity (start with 1)', 'serial'],
    ["integer default nextval('s'::regclass)", 'serial'],
    ['tinyint(1)', 'bool'],
    ['tinyint(4)', 'int'],
    ['character varying(40)', 'text'],
    ['timestamp(3) without time zone', 'datetime'],
    ['numeric(10, 2)', 'decimal'],
    ['bytea', 'blob'],
  ])('a column declared %s is %s', (declaration, type) => {
    expect(command(`create table t (a ${declaration})`)).toMatchObject({ columns: [{ type: { type } }] })
  })

  test.each(['', 'geometry', 'int[]', 'not null'])('the type in "a %s" is text, marked unknown', (declaration) => {
    expect(command(`create table t (a ${declaration})`)).toMatchObject({
      columns: [{ type: { type: 'text', unknown: true } }],
    })
  })

  test('KEY starts an index or names a column, as what follows decides', () => {
    expect(
      command('create table t (key varchar(9), key k (key(4) desc)) engine=InnoDB default charset=utf8'),
    ).toMatchObject({
      columns: [{ name: { text: 'key' } }],
      constraints: [{ kind: 'index', name: { text: 'k' } }],
    })
  })

  test('what would have changed behaviour elsewhere is noted once', () => {
    const [table] = statements(
      "create table t (a text default '' collate nocase, b text collate nocase, c datetime on update now())",
    )
    expect(table?.notes).toEqual([expect.stringContaining('COLLATE'), expect.stringContaining('ON UPDATE')])
  })

  test('stored text has neither outer brackets nor a trailing comment', () => {
    expect(command('create table t (a int default (1 + 2) check (((a) > (0)) -- why\n))')).toMatchObject({
      columns: [{ default: { text: '1 + 2' }, check: { text: '(a) > (0)' } }],
    })
  })

  test('the two spellings of an upsert agree', () => {
    expect(shape(command('insert into t values (1) on duplicate key update a = values(a)'))).toEqual(
      shape(command('insert into t values (1) on conflict do update set a = excluded.a')),
    )
  })
})
