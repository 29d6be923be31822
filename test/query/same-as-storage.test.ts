import { runInDurableObject } from 'cloudflare:test'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { casesOver } from './cases'

const { project } = casesOver(`
  create table a (n int, s text);
  insert into a values (1, '1'), (2, 'x'), (2, '02'), (null, 'X'), (-3, null), (0, ''), (10, '10');
  create table b (n int, t text);
  insert into b values (1, '2'), (2, 'x'), (5, '1'), (null, null)`)

const pick = fc.constantFrom
const joined = (...parts: (string | fc.Arbitrary<string>)[]) =>
  fc
    .tuple(...parts.map((part) => (typeof part === 'string' ? fc.constant(part) : part)))
    .map((words) => words.join(' '))

const { value, test: condition } = fc.letrec<{ value: string; test: string }>((tie) => {
  const [v, t] = [tie('value'), tie('test')]
  const comparison = pick('=', '<>', '<', '<=', '>', '>=', 'is', 'is not')
  return {
    value: fc.oneof(
      { maxDepth: 3 },
      pick('a.n', 's', 'b.n', 't', '1', '-2', '0', "'1'", "'x'", 'null'),
      joined('(', v, pick('+', '-', '*', '/', '%', '||'), v, ')'),
      joined('(', v, pick('+', '-', '*'), v, pick('-', '*', '/'), v, ')'),
      joined(pick('-', '+', 'abs', 'length', 'upper'), '(', v, ')'),
      joined(pick('coalesce', 'nullif', 'max', 'instr', 'substr'), '(', v, ',', v, ')'),
      joined('cast(coalesce(', v, ', s) as', pick('integer', 'text'), ')'),
      joined('case when', t, 'then', v, 'else', v, 'end'),
      joined('case', v, 'when', v, 'then', v, 'end'),
      joined('(select', pick('max(n)', 'count(*)', 'min(t)'), 'from b where b.n <', v, ')'),
    ),
    test: fc.oneof(
      { maxDepth: 3 },
      joined(v, comparison, v),
      joined(v, pick('between', 'not between'), v, 'and', v),
      joined(v, pick('in', 'not in'), '(', v, ',', v, ')'),
      joined(v, pick('in', 'not in'), '(select', pick('n', 't'), 'from b)'),
      joined(v, pick('like', 'not like'), v),
      joined(t, pick('and', 'or', 'and not'), t),
      joined('not (', t, ')'),
    ),
  }
})

const from = pick('from a, b', 'from a left join b on s = t', 'from a full join b using (n)', 'from a natural join b')
const select = joined('select', pick('', 'distinct'), value, 'as x,', value, 'as y', from, 'where', condition)
const query = fc.oneof(
  select,
  joined(select, pick('union', 'union all', 'intersect', 'except'), select),
  joined('select count(*), min(y), count(distinct y) from (', select, ') group by x'),
  joined('select x, rank() over (order by y) from (', select, ') where x', pick("> '1'", '= 1', 'is not null')),
  joined('with c as (', select, ') select c.x, d.y from c', pick('join', 'left join'), 'c d on c.x = d.y'),
  joined('with recursive r(i) as (select 1 union select i + 1 from r where i < 3) select i, x from r, (', select, ')'),
  joined('select s, count(t), sum(b.n)', from, 'where', condition, 'group by s having count(*) >', pick('0', '1')),
  joined('select s, count(*) over (partition by', pick('s', 't'), 'order by a.n)', from, 'where', condition),
  joined('select s from a where', pick('', 'not'), 'exists (select 1 from b where', condition, ')'),
)

test('a query over int and text gives the rows that the storage gives for the same text', async () => {
  const numbers = (cell: unknown) => (cell === null || cell === '' || Number.isNaN(Number(cell)) ? cell : Number(cell))
  const sorted = (rows: readonly (readonly unknown[])[]) => rows.map((row) => JSON.stringify(row.map(numbers))).sort()
  for (const sql of fc.sample(query, { seed: 7, numRuns: 250 })) {
    const direct = await runInDurableObject(project().stub(), (_, { storage }) => [...storage.sql.exec(sql).raw()])
    const { results, text } = await project().sql(sql)
    expect
      .soft(results[0]?.rows && sorted(results[0].rows.values), `${sql}\n${results[0]?.ok || text}`)
      .toEqual(sorted(direct))
  }
})
