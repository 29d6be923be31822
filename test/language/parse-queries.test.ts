import { expect, test } from 'vitest'
import { parseExpression, parseQuery } from '../../src/engine/language/parse'
import { writeName } from '../../src/engine/model/names'
import { command, problem, shape } from './parse-support'

test.each([
  ['a or b and not c = d', 'a or (b and (not (c = d)))'],
  ['a = b < c', 'a = (b < c)'],
  ['a - b - c * d || e', '((a - b) - (c * d)) || e'],
  ['a between 1 and 2 and b', '(a between 1 and 2) and b'],
  ['-a::int', '-(cast(a as integer))'],
  ['a == 1 or a != 0x10', 'a = 1 or a <> 16'],
  ['a notnull', 'a is not null'],
  ['a is distinct from b', 'a is not b'],
  ['extract(YEAR from d)', "extract('year', d)"],
  ['substring(s from 1 for 2)', 'substring(s, 1, 2)'],
  ["position('a' in s)", "instr(s, 'a')"],
  ["trim(leading 'x' from s)", "ltrim(s, 'x')"],
  ["date '2024-03-01' + interval '3 day'", "'2024-03-01'::date + interval 3 day"],
  ["a = any ((array['x', 'y'])::text[])", "a in ('x', 'y')"],
  ['a in ((select 1))', 'a in (select 1)'],
  ["E'a\\'\\x41\\n' || N'b' || $q$c'$q$ || _utf8mb4'd' || b'101'", "'a''A\n' || 'b' || 'c''' || 'd' || 5"],
  ['[a b] + `c``d`', '"a b" + "c`d"'],
])('%s reads as %s', (written, meant) => {
  expect(shape(parseExpression(written))).toEqual(shape(parseExpression(meant)))
})

test.each([
  ['select 1 offset 2 rows fetch first 3 rows only', 'select 1 limit 2, 3'],
  ["select a 'x', b y from public.t u", 'select a as x, b as y from t as u'],
  ['with c as not materialized (select 1) table c', 'with recursive c as (select 1) select * from c'],
  ['select * from ((select 1)) x left outer join (t) on a', 'select * from (select 1) x left join t on a'],
])('%s reads as %s', (written, meant) => {
  expect(shape(parseQuery(written))).toEqual(shape(parseQuery(meant)))
})

test('a bracket that opens with a query can hold a longer query, a join or a sum', () => {
  expect(
    parseQuery('select ((select 1) + 1) from ((select 1) union select 2) a, ((select 1) b join c)').body,
  ).toMatchObject({
    items: [{ expression: { kind: 'binary' } }],
    from: { first: { query: { body: { kind: 'compound' } } }, joins: [{ source: { kind: 'from' } }] },
  })
})

test('a window keeps its partition, order and frame', () => {
  expect(
    parseExpression('sum(a) filter (where b) over (w partition by c order by d desc nulls last rows 2 preceding)'),
  ).toMatchObject({
    filter: { kind: 'column' },
    over: {
      base: { text: 'w' },
      partitionBy: [{ name: { text: 'c' } }],
      orderBy: [{ descending: true, nulls: 'last' }],
      frame: { unit: 'rows', from: { kind: 'preceding' }, to: { kind: 'current row' } },
    },
  })
})

const plainNames =
  'min date name key user at role type value year desc end left mode history show index offset interval größe 名前 __proto__'

test.each([...plainNames.split(' '), 'order', 'a b', 'a"b', '1st'])(
  '%s works as a name when written by writeName',
  (name) => {
    const n = writeName(name)
    expect(n === name).toBe(plainNames.split(' ').includes(name))
    expect(command(`create table ${n} (${n} int, primary key (${n}))`)).toMatchObject({
      name: { text: name },
      columns: [{ name: { text: name } }],
    })
    expect(parseQuery(`select ${n}, ${n}.${n} as ${n} from ${n} where ${n} > 1 order by ${n} desc`)).toMatchObject({
      body: {
        items: [{ expression: { name: { text: name } } }, { alias: { text: name } }],
        from: { first: { name: { text: name } } },
      },
    })
  },
)

test.each(['(', '(select ', '- ', 'not ', '1 + ', 'f(', 'case when ', '* from (select ', '1 in (', '1::int + ('])(
  'endless nesting of "%s" is refused by name',
  (opening) => {
    expect(problem(`select ${opening.repeat(20_000)}1`).code).toBe('nesting_too_deep')
  },
)

test('chains inside chains count towards one depth', () => {
  const chain = ' + 1'.repeat(60)
  expect(parseExpression(`1${chain}`).kind).toBe('binary')
  expect(problem(`select (1${chain})${chain}`).code).toBe('nesting_too_deep')
})

test('conditions, lists, joins and set operations have no limit on length', () => {
  const many = (part: string) => part.repeat(2000)
  const { body } = parseQuery(
    `select 1 from t${many(' join u on a')} where a in (1${many(', 1')})${many(' or a = 1')}${many(' union select 1')}`,
  )
  expect(body).toMatchObject({
    rest: { length: 2000 },
    first: { from: { joins: { length: 2000 } }, where: { operands: { length: 2001 } } },
  })
})

test('stored text with anything left over is refused', () => {
  expect(() => parseExpression('1; drop table t')).toThrow('end of the command')
  expect(() => parseQuery('select 1\nselect 2')).toThrow('end of the command')
})
