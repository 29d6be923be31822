import { setTimeout as sleep } from 'node:timers/promises'
import { billOf, freeShares } from './bill'
import { type BenchProject, newProject, openProject, send } from './client'
import { fillItems, shopScript } from './dataset'
import { type BenchServer, serve } from './servers'
import type { Finding } from './timing'
import { type Usage, usageOf } from './usage'

/** Longer than the mirror's and the journal's delays, so that each command pays for all that follows it. */
const QUIET_MS = 2_400
/** An object is billed as 128 MB, and its journal's timer keeps it awake for 2 s after a command. */
const GB = 0.128
const AWAKE_SECONDS = { command: 2.1, describe: 0.01 }

const STUDENTS = 100
const LESSONS_A_MONTH = 8
/** What one student does in an hour. The page describes the project after each change, and polls every 30 s. */
const lesson = {
  query: 35,
  mistake: 12,
  insert: 15,
  update: 6,
  schemaChange: 8,
  undo: 4,
  check: 10,
  describe: 33 + 130,
}

const count = (value: number): string => Math.round(value).toLocaleString('en')
const inWords = (usage: Usage): string =>
  `${count(usage.rowsWritten)} rows written, ${count(usage.rowsRead)} read; R2 ${count(usage.classA)} A, ${count(usage.classB)} B; object requests ${count(usage.objectRequests)}`

async function newCourse(server: BenchServer): Promise<{ join: () => Promise<BenchProject>; exercise: string }> {
  const setup = `CREATE TABLE items (id serial PRIMARY KEY, name text NOT NULL, amount int); ${fillItems(50)}`
  const request = JSON.stringify({ name: 'Databases', mode: 'advanced', setup })
  const { id, joinKey, teacherKey } = JSON.parse(String(await send(`${server.url}/api/courses`, request)))
  const post = async (path: string, body: object, key: string): Promise<{ id: string; key: string }> =>
    JSON.parse(String(await send(`${server.url}/api/courses/${id}/${path}`, JSON.stringify(body), key)))
  const exercise = { title: 'Plenty', prompt: '', solution: 'SELECT name FROM items WHERE amount > 30' }
  return {
    join: async () => openProject(server, await post('join', { student: crypto.randomUUID() }, joinKey)),
    exercise: (await post('exercises', exercise, teacherKey)).id,
  }
}

async function* costs(server: BenchServer): AsyncGenerator<Finding> {
  const findings: Finding[] = []
  async function usageAfter(quietMs: number): Promise<Usage> {
    await sleep(quietMs)
    return JSON.parse(String(await send(`${server.url}/usage`)))
  }
  async function meter(work: string, run: () => Promise<unknown>, seconds = AWAKE_SECONDS.command): Promise<Usage> {
    await run()
    const usage = { ...(await usageAfter(QUIET_MS)), gbSeconds: seconds * GB }
    findings.push({ work, measured: inWords(usage) })
    return usage
  }

  const { join, exercise } = await newCourse(server)
  const [student, shop] = [await join(), await newProject(server)]
  await student.run('SELECT 1')
  await usageAfter(QUIET_MS)
  const command = (work: string, input: string, isMistake = false): Promise<Usage> =>
    meter(work, () => student.run(input, { once: true, isMistake }))
  const each: Record<keyof typeof lesson, Usage> = {
    query: await command('A query', 'SELECT * FROM items WHERE amount > 30'),
    mistake: await command('A mistake', 'SELECT nmae FROM items', true),
    insert: await command('A one-row insert', "INSERT INTO items (name, amount) VALUES ('one more', 7)"),
    update: await command('A one-row update', 'UPDATE items SET amount = 8 WHERE id = 51'),
    undo: await command('Its undo', 'undo'),
    schemaChange: await command('Adding a column to 51 rows', 'ALTER TABLE items ADD COLUMN note text'),
    check: await meter('Checking a right answer', () =>
      student.request(`/exercises/${exercise}/check`, '{"input":"SELECT name FROM items WHERE 30 < amount"}', {
        once: true,
      }),
    ),
    describe: await meter('Describing the project', () => student.request(''), AWAKE_SECONDS.describe),
  }
  await command('Creating a table', 'CREATE TABLE tags (id serial PRIMARY KEY, name text)')
  await meter('Creating a project', () => newProject(server))
  const joining = await meter('Joining a course of 50 rows', join)
  const script = shopScript().join(';\n')
  await meter('Importing 15,607 rows', () => shop.request('/import?name=shop.sql', script, { once: true }))
  const copy = await meter('Copying them', () => shop.request('/fork', '{}', { once: true }))
  yield* findings

  const kinds = Object.keys(lesson) as (keyof typeof lesson)[]
  const hour = usageOf((of) => STUDENTS * kinds.reduce((sum, kind) => sum + lesson[kind] * each[kind][of], joining[of]))
  yield { work: `A lesson of ${STUDENTS} students`, measured: inWords(hour) }
  const shares = freeShares(hour)
  yield {
    work: 'Its share of a free day',
    measured: shares.map(({ name, share }) => `${count(share * 100)}% of ${name}`).join(', '),
  }
  const fitting = (usage: Usage): number => 1 / Math.max(...freeShares(usage).map(({ share }) => share))
  yield {
    work: 'What fits in a free day',
    measured: `${Math.floor(STUDENTS * fitting(hour))} student hours, or ${fitting(copy).toFixed(1)} copies of 15,607 rows`,
  }
  const month = billOf(usageOf((of) => LESSONS_A_MONTH * hour[of] + STUDENTS * copy[of]))
  yield {
    work: `A paid month: ${LESSONS_A_MONTH} lessons, and a copy of 15,607 rows each`,
    measured: `$${month.billed.toFixed(2)}; the usage alone, with no allowance, $${month.atListPrices.toFixed(2)}`,
  }
}

export async function* cost(): AsyncGenerator<Finding> {
  // The default settings, under which creations are counted.
  const server = await serve('bench/workers/metered.ts', { bindings: {} })
  try {
    yield* costs(server)
  } finally {
    await server.stop()
  }
}
