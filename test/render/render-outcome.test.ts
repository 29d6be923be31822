import { expect, test } from 'vitest'
import { renderOutcome } from '../../src/engine/messages/render/render-outcome'
import type { Grid, Outcome } from '../../src/engine/model/outcome'

const linesOf = (outcome: Outcome, input = '') => renderOutcome(outcome, input).split('\n')
const gridLines = (grid: Grid) => linesOf({ blocks: [{ kind: 'grid', grid }] })
const positionLines = (input: string, start: number, end: number) =>
  linesOf({ error: { code: 'x', message: 'Wrong.', span: { start, end } } }, input).slice(1)
const columns = [
  { name: 'id', type: 'int' },
  { name: 'name', type: 'text' },
] as const

test('cells line up, and NULL, empty text and control characters can be told apart', () => {
  const values = [
    ['1', null],
    ['2', ''],
    ['3', 'NULL'],
    ['100', '日本😀'],
    [null, 'a\nb\u001b'],
  ]
  expect(linesOf({ rows: { columns, values, truncated: false } })).toEqual([
    '┌──────┬────────┐',
    '│   id │ name   │',
    '├──────┼────────┤',
    '│    1 │ NULL   │',
    '│    2 │        │',
    "│    3 │ 'NULL' │",
    '│  100 │ 日本😀 │',
    '│ NULL │ a↵b␛   │',
    '└──────┴────────┘',
    '5 rows',
  ])
})

test('an empty result shows its headers', () => {
  expect(linesOf({ rows: { columns, values: [], truncated: false } })).toEqual([
    '┌────┬──────┐',
    '│ id │ name │',
    '└────┴──────┘',
    '0 rows',
  ])
})

test('a truncated result says so', () => {
  expect(linesOf({ rows: { columns, values: [['1', 'a']], truncated: true } }).slice(-2)).toEqual([
    '1 row',
    expect.stringContaining('truncated'),
  ])
})

test('rows left out are counted inside the table', () => {
  expect(gridLines({ columns, values: [['1', 'a']], more: 3403 }).slice(3)).toEqual([
    '│  1 │ a          │',
    '├────┴────────────┤',
    '│ … and 3403 more │',
    '└─────────────────┘',
  ])
})

test.each([390, 100_000])('a cell of %i characters is shown whole and does not pad every other row', (length) => {
  const long = 'x'.repeat(length)
  const values = Array.from({ length: 10_000 }, (_, id) => [String(id), id === 7 ? long : 'short'])
  const text = gridLines({ columns, values }).join('\n')
  expect(text).toContain(long)
  expect(text.length).toBeLessThan(300_000)
})

test('the parts of an outcome come in order', () => {
  const leaf = (text: string) => ({ text, children: [] })
  const outcome: Outcome = {
    sql: 'DELETE FROM t',
    blocks: [
      { kind: 'list', title: 'Indexes', items: ['t_a_idx'] },
      {
        kind: 'plan',
        nodes: [{ text: 'Join', children: [{ text: 'Sort', children: [leaf('Scan a')] }, leaf('Scan b')] }],
      },
    ],
    warnings: [{ code: 'x', message: 'Every row went.' }],
    notes: ['[client-side] A note.'],
    summary: '[ok] Done.',
  }
  expect(linesOf(outcome)).toEqual([
    '[ok] Done.',
    '[client-side] A note.',
    'Warning: Every row went.',
    'Indexes:',
    '  - t_a_idx',
    'Join',
    '├─ Sort',
    '│  └─ Scan a',
    '└─ Scan b',
    'Equivalent SQL:',
    'DELETE FROM t',
  ])
})

test('an error shows its place, its hint, further suggestions and the usage', () => {
  const error = {
    code: 'x',
    message: 'No such table: boks.',
    span: { start: 15, end: 19 },
    hint: 'Type show data books.',
    suggestions: ['show data books', 'show tables'],
    usage: 'show data T',
  }
  expect(linesOf({ error }, 'undo\nshow data boks')).toEqual([
    'Error: No such table: boks.',
    'At line 2, column 11:',
    '  show data boks',
    '            ^^^^',
    'Hint: Type show data books.',
    'Try:',
    '  show tables',
    'Usage: show data T',
  ])
})

test('the caret stays in place after wide characters and tabs, and at the end of the input', () => {
  expect(positionLines("a\t'😀日' b", 8, 9)).toEqual(['At line 1, column 8:', "  a '😀日' b", '           ^'])
  expect(positionLines('show', 4, 4)).toEqual(['At line 1, column 5:', '  show', '      ^'])
})

test('a long line is cut to the part around the mistake', () => {
  const [, excerpt = '', carets = ''] = positionLines(`${'😀'.repeat(5000)} bad ${'y'.repeat(5000)}`, 10_001, 10_004)
  expect(excerpt).toMatch(/^ {2}…😀{20} bad y{19}…$/u)
  expect(carets).toBe(`${' '.repeat(44)}^^^`)
})

test('a whole command is not repeated, but the start of an unclosed quote is shown', () => {
  expect(positionLines('undo\ndrop\ntable t', 5, 17)).toEqual(['At line 2, column 1.'])
  expect(positionLines('drop table t;', 0, 12)).toEqual(['At line 1, column 1.'])
  expect(positionLines("select 'a\nfrom t", 7, 16)).toEqual(['At line 1, column 8:', "  select 'a", '         ^^'])
})
