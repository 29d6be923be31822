import { expect, test } from 'vitest'
import { Cursor, parseInsertHead, parseQuery, parseSqlCommand, parseValuesRow } from '../../src/engine/language/parse'
import type { Use } from '../../src/engine/model/expectation'
import { shape } from './parse-support'

const mysql = { dialect: 'mysql', script: true } as const

test('an INSERT can be read row by row from any offset', () => {
  const cursor = new Cursor(
    String.raw`junk INSERT INTO db.t (a, b) VALUES ('it\'s\n', "a""b"), # note
    (0xABC, _binary 'hi');`,
    mysql,
  )
  cursor.seek(5)
  expect(parseInsertHead(cursor)).toMatchObject({ table: { text: 't' }, columns: [{ text: 'a' }, { text: 'b' }] })
  cursor.expect('values')
  expect(parseValuesRow(cursor).items).toMatchObject([{ value: "it's\n" }, { value: 'a"b' }])
  cursor.expect(',')
  expect(parseValuesRow(cursor).items).toMatchObject([{ hex: '0ABC' }, { hex: '6869' }])
  expect(cursor.token.key).toBe(';')
})

test("a MySQL view's stored text parses to the same query as typed SQL", () => {
  const text = String.raw`CREATE ALGORITHM=UNDEFINED DEFINER=root@localhost SQL SECURITY DEFINER VIEW v AS
    select "a\"b" as x, 0xFF as y # note
    from t where n = _utf8mb4'it\'s'`
  const view = parseSqlCommand(new Cursor(text, mysql))
  if (view.kind !== 'create-view') throw new Error(view.kind)
  expect(shape(parseQuery(view.text))).toEqual(shape(view.query))
  expect(view.text).toContain(`'a"b'`)
})

test('in a script a line break never ends a command', () => {
  const cursor = new Cursor('select * from t\nhistory', { script: true })
  expect(parseSqlCommand(cursor)).toMatchObject({
    query: { body: { from: { first: { alias: { text: 'history' } } } } },
  })
})

test("SQLite's own spellings of a table are read", () => {
  const text = `CREATE TABLE 't' ([id]INTEGER, "b" DEFAULT "x", PRIMARY KEY("id" AUTOINCREMENT) UNIQUE (b)) WITHOUT ROWID, STRICT`
  expect(parseSqlCommand(new Cursor(text, { script: true }))).toMatchObject({
    columns: [{ type: { type: 'serial' } }, { default: { text: "'x'" } }],
    constraints: [{ kind: 'primary-key' }, { kind: 'unique' }],
  })
})

test('the cursor tells how each token was used, and what could come next', () => {
  const uses: Use[] = []
  const cursor = new Cursor('update t set a = f(1), ', { uses })
  expect(() => parseSqlCommand(cursor)).toThrow()
  expect(uses.map(({ role }) => role).join(' ')).toBe(
    'keyword table keyword column symbol function symbol number symbol symbol',
  )
  expect(cursor.expected).toEqual([{ role: 'column', table: 't' }])
})
