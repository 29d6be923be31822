import fc from 'fast-check'
import { expect, test } from 'vitest'
import { readTableCsv, tableCsvChunks } from '../../src/engine/files/project/table-csv'
import { foldName } from '../../src/engine/model/names'
import type { Table } from '../../src/engine/model/schema'
import { type ColumnType, columnTypes, type Value } from '../../src/engine/model/values/types'
import { awkwardName, awkwardText, refusalOf, tableOf } from './fixtures'

const write = (table: Table, rows: Value[][]) => [...tableCsvChunks(table, rows)].join('')

function read(table: Table, text: string) {
  const rows: Value[][] = []
  // In pieces that end within characters, fields and line ends.
  const bytes = new TextEncoder().encode(text)
  const pieces = Array.from({ length: Math.ceil(bytes.length / 7) }, (_, at) => bytes.subarray(at * 7, at * 7 + 7))
  readTableCsv(table, 'data/t.csv', pieces, (values) => rows.push(values))
  return rows
}

const people = tableOf(['id', 'int'], ['name', 'text'])
const int = fc.bigInt({ min: -(2n ** 63n), max: 2n ** 63n - 1n })
const instant = fc.date({ min: new Date('0001-01-01'), max: new Date('9999-12-31'), noInvalidDate: true })
const valuesOf: Record<ColumnType, fc.Arbitrary<Value>> = {
  text: awkwardText,
  int,
  serial: int,
  real: fc.double({ noNaN: true, noDefaultInfinity: true }).map((real) => real + 0),
  decimal: fc.stringMatching(/^-?\d{1,30}(\.\d{1,30})?$/),
  bool: fc.constantFrom(0n, 1n),
  date: instant.map((date) => date.toISOString().slice(0, 10)),
  datetime: fc
    .tuple(instant, fc.constantFrom('', 'Z', '-03:30'))
    .map(([date, zone]) => date.toISOString().slice(0, -1) + zone),
  time: instant.map((date) => date.toISOString().slice(11, 19)),
  blob: fc.uint8Array(),
  shortid: fc.stringMatching(/^[1-9a-k]{10,12}$/),
}

test('any rows of any table read back exactly', () => {
  const column = fc.tuple(awkwardName, fc.constantFrom<ColumnType>(...columnTypes, 'text', 'text', 'text', 'text'))
  const filledTable = fc
    .uniqueArray(column, { minLength: 1, maxLength: 4, selector: ([name]) => foldName(name) })
    .chain((columns) =>
      fc.tuple(
        fc.constant(tableOf(...columns)),
        fc.array(fc.tuple(...columns.map(([, type]) => fc.option(valuesOf[type])))),
      ),
    )
  fc.assert(
    fc.property(filledTable, ([table, rows]) => {
      expect(read(table, write(table, rows))).toEqual(rows)
    }),
    { seed: 1, numRuns: 500 },
  )
})

test('values are written in their documented spelling', () => {
  const table = tableOf(['t', 'text'], ['b', 'bool'], ['r', 'real'], ['x', 'blob'])
  const rows = [
    ['=1,"2"', 1n, 0.1 + 0.2, new Uint8Array([0, 255])],
    ['', 0n, 3, new Uint8Array()],
    [null, null, null, null],
  ]
  expect(write(table, rows)).toBe('t,b,r,x\r\n"=1,""2""",true,0.30000000000000004,AP8=\r\n"",false,3.0,""\r\n,,,\r\n')
})

test('a one-column table keeps its NULL rows, the last one too', () => {
  expect(read(tableOf(['a', 'text']), 'a\n\n""\n\n')).toEqual([[null], [''], [null]])
})

test('a large table is written in chunks, and a large blob survives', () => {
  const chunks = [
    ...tableCsvChunks(
      people,
      Array.from({ length: 20_000 }, (_, id) => [BigInt(id), 'somebody']),
    ),
  ]
  expect(Math.max(...chunks.map((chunk) => chunk.length))).toBeLessThan(66_000)
  expect(read(people, chunks.join(''))).toHaveLength(20_000)
  const pictures = tableOf(['picture', 'blob'])
  const text = write(pictures, [[new Uint8Array(1_000_000).map((_, at) => at)]])
  expect(write(pictures, read(pictures, text))).toBe(text)
})

test.each([
  ['LF and no last line end', 'id,name\n1,""\n2,'],
  ['CR', 'id,name\r1,""\r2,\r'],
  ['mixed line ends', 'id,name\n1,""\r\n2,\r\n'],
  ['a byte-order mark', '\ufeff"id",name\r\n1,""\r\n2,\r\n'],
  ['blank lines', '\nid,name\n\n1,""\r\n\r\n2,\n\n'],
  ['a reordered, padded header in capitals', 'NAME, id\n"", 1\n,"2"\n'],
])('a file with %s is read', (_, text) => {
  expect(read(people, text)).toEqual([
    [1n, ''],
    [2n, null],
  ])
})

test.each([
  ['id,name\n1,"a\nb"\nx,c\n', 'csv_wrong_value', "line 4: column id (int) can't hold 'x'"],
  ['id,name\n9223372036854775808,a\n', 'csv_wrong_value', 'line 2'],
  ['id,name\n1,a,b\n', 'csv_field_count', 'line 2: the row has 3'],
  ['id,name\n1,a\n2,"b\n3,c\n', 'csv_open_quote', 'line 3'],
  ['id,name\n1,"a"b\n', 'csv_stray_quote', 'line 2'],
  ['id,nme\n', 'csv_unknown_column', "line 1: table t has no column 'nme'"],
  ['id,name,ID\n', 'csv_repeated_column', 'line 1'],
  ['id\n1\n', 'csv_missing_column', 'line 1: the header lacks column name'],
])('%j is refused with its file, line and cause', (text, code, message) => {
  expect(refusalOf(() => read(people, text))).toMatchObject({
    code,
    message: expect.stringContaining(`data/t.csv, ${message}`),
  })
})
