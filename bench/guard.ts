import { sqlFunctions } from '../src/engine/model/functions/catalogue'
import { type BenchProject, newProject } from './client'
import { courseQueries } from './course-queries'
import { shopScript } from './dataset'
import { serveProduct } from './servers'
import { type Finding, milliseconds, race, ratio } from './timing'

const tracks = 3503
const bareCount = 'SELECT count(*) FROM track a, track b'
const plainCount = `${bareCount} WHERE a.milliseconds > b.milliseconds`
const manyWrites = 'UPDATE track SET milliseconds = milliseconds + 1;'.repeat(300)

/** A row for each track, with a column of each type. */
const sampleTable = `CREATE TABLE sample AS SELECT id, name, replace(name, 'e', 'é') AS accented, id % 3 + 1 AS small,
  price + id % 7 AS amount, CAST(id / 4000.0 AS real) AS share, date '2021-01-01' + id AS day,
  timestamp '2021-01-01 09:30' + id * interval '7 hours' AS moment, time '09:30' + id * interval '1 second' AS clock FROM track`

const operators = [
  'b.amount - a.amount > 0.5',
  'b.amount * a.amount / 3',
  'b.amount % 2',
  'b.amount = a.amount',
  'b.small * a.id / 7',
  'b.day + a.small',
  'b.day - a.day',
  "b.moment + interval '1 month 2 hours'",
  'b.moment < a.moment',
  "b.clock + interval '5 minutes'",
  "CAST(b.small || ' days' AS interval)",
  "CAST(b.small || '.5' AS numeric(6, 2))",
  'CAST(CAST(b.day AS text) AS date)',
  'CAST(b.share AS text)',
  'b.name || a.name',
  "b.name LIKE '%o%e%'",
  'b.name LIKE a.name',
  "b.accented ILIKE '%É%'",
  'upper(b.accented)',
  "b.name ~ '(o+l|i.e)[a-z]* x'",
  "b.name SIMILAR TO '%(night|stone)+%'",
  'b.amount IN (1.99, 2.99, 3.99)',
  'CASE b.amount WHEN 1.99 THEN 1 ELSE 0.5 END',
]

function columnLike(literal: string): string {
  if (/^(\w+ )?'\d{4}-\d\d-\d\d'$/.test(literal)) return 'b.day'
  if (/^(\w+ )?'\d{4}-.*:/.test(literal)) return 'b.moment'
  if (/^-?\d+$/.test(literal)) return 'b.small'
  if (/^-?\d*\.\d+$/.test(literal)) return Math.abs(Number(literal)) < 1 ? 'b.share' : 'b.amount'
  return literal.startsWith("'") || literal === 'name' ? 'b.name' : /^[a-z_]+$/.test(literal) ? 'b.amount' : literal
}

/** The call in a function's help, with columns for as many of its arguments as it will take. */
function callsOf(name: string, example: string, isOrdered = false): string[] {
  if (isOrdered) return [`${name}(0.5) WITHIN GROUP (ORDER BY b.amount)`]
  const args = example.match(/(?:'[^']*'|\([^)]*\)|[^,'(])+/g)?.map((text) => text.trim()) ?? []
  const keeping = (text: string): string => `coalesce(nullif(b.name, b.name), ${text})`
  return [
    args.map(columnLike),
    ...args.map((_, only) => args.map((text, at) => (at === only ? columnLike(text) : text))),
    args.map((text, at) => (at === 0 ? keeping(text) : text)),
    args.map(() => 'b.small > 1'),
  ].map((list) => `${name}(${list.join(', ')})`)
}

type Shape = (expression: string, rows: number) => string
const pairs = (rows: number): string => `FROM sample a CROSS JOIN sample b WHERE a.id <= ${rows}`

const shapes: Record<'scalar' | 'aggregate' | 'window', readonly Shape[]> = {
  scalar: [
    (value, rows) => `SELECT count(${value}) ${pairs(rows)}`,
    (value, rows) => `SELECT count(*) ${pairs(rows)} AND (a.id < 0 OR (${value}) IS NOT NULL)`,
    (value, rows) =>
      `SELECT (SELECT count(${value}) + a.id FROM sample b WHERE b.id <> a.id) FROM sample a WHERE a.id <= ${rows}`,
    (value, rows) => `SELECT count(*) FROM (SELECT ${value} ${pairs(rows)} GROUP BY 1) g`,
    (value, rows) => `SELECT ${value} ${pairs(rows)} ORDER BY 1 DESC`,
  ],
  aggregate: [
    (value, rows) => `SELECT count(x) FROM (SELECT ${value} AS x ${pairs(rows)} GROUP BY a.id) g`,
    (value, rows) => `SELECT count(x) FROM (SELECT ${value} AS x ${pairs(rows)} GROUP BY a.id, b.id) g`,
  ],
  window: [
    (value, rows) =>
      `SELECT count(x) FROM (SELECT ${value} OVER (PARTITION BY a.id ORDER BY b.day) AS x ${pairs(rows)}) w`,
  ],
}

/** The code of the refusal, if there is one. */
async function refusalOf(project: BenchProject, sql: string): Promise<string | undefined> {
  try {
    await project.run(sql)
    return undefined
  } catch (error) {
    return /too long|too_expensive/.test(String(error)) ? 'costly' : 'other'
  }
}

/** Shrinks the query until the guard admits it, and times that one. */
async function slowestAdmitted(project: BenchProject, sqlFor: (rows: number) => string): Promise<[number, string]> {
  for (let rows = tracks; rows > 0; rows = Math.floor(rows * 0.85)) {
    const start = performance.now()
    if ((await refusalOf(project, sqlFor(rows))) !== 'costly') return [performance.now() - start, sqlFor(rows)]
  }
  return [0, '']
}

async function spreadOf(project: BenchProject): Promise<((rows: number) => string)[]> {
  // `grouping` is worked out while printing, and costs nothing.
  const functions = [...new Set(sqlFunctions.values())].filter(({ name }) => name !== 'grouping')
  const subjects = [
    ...operators.map((text) => ({ kind: 'scalar' as const, texts: [text] })),
    ...functions.map(({ name, kind, help, isOrdered }) => ({ kind, texts: callsOf(name, help[1], isOrdered) })),
    ...['sum(b.amount)', 'avg(b.amount)', 'max(b.moment)', 'stddev(b.share)'].map((text) => ({
      kind: 'window' as const,
      texts: [text],
    })),
  ]
  let seed = 1
  const spread = []
  for (const { kind, texts } of subjects) {
    seed = (seed * 48_271) % 2_147_483_647
    const shape = shapes[kind][seed % shapes[kind].length]
    let found: string | undefined
    for (const text of texts) found ??= shape && !(await refusalOf(project, shape(text, 1))) ? text : undefined
    const text = found
    if (shape && text) spread.push((rows: number) => shape(text, rows))
    else console.error(`No query could be made of ${texts[0]}`)
  }
  return spread
}

export async function* guard(): AsyncGenerator<Finding> {
  const server = await serveProduct()
  try {
    const project = await newProject(server)
    await project.request('/import?name=shop.sql', shopScript().join(';\n'))
    await project.run(sampleTable)
    await project.settle()

    let refused = 0
    for (const sql of courseQueries) refused += Number((await refusalOf(project, sql)) !== undefined)
    yield {
      work: 'Ordinary course queries refused',
      measured: `${refused} of ${courseQueries.length}`,
      target: 'none',
      met: refused === 0,
    }

    const timed: [number, string][] = []
    for (const sqlFor of await spreadOf(project)) {
      timed.push(await slowestAdmitted(project, sqlFor))
      if (process.env.BENCH_VERBOSE) console.error(milliseconds(timed.at(-1)?.[0] ?? 0), timed.at(-1)?.[1])
    }
    // One run may have been disturbed, so the slowest are raced against the count.
    const suspects = timed.sort(([a], [b]) => b - a).slice(0, 5)
    const runs = [bareCount, plainCount, ...suspects.map(([, sql]) => sql)].map((sql) => ({
      run: () => project.run(sql),
    }))
    const [bare, plain, writes, ...times] = await race(
      3,
      ...runs.slice(0, 2),
      { prepare: project.settle, run: () => project.run(manyWrites, { isMistake: true }) },
      ...runs.slice(2),
    )
    const slowest = Math.max(...times)
    yield ratio(
      `The slowest of ${timed.length} admitted queries, against the count with one comparison`,
      [slowest, plain],
      6,
    )
    yield ratio('The same, against the count with no condition', [slowest, bare], 6)
    yield ratio(
      '300 whole-table updates until they are stopped, against the count with one comparison',
      [writes, plain],
      6,
    )
  } finally {
    await server.stop()
  }
}
