import { setTimeout as sleep } from 'node:timers/promises'
import { type BenchProject, openProject, send } from './client'
import { shopScript } from './dataset'
import { type BenchServer, serve, serveProduct } from './servers'
import { type Finding, milliseconds, race, ratio } from './timing'
import type { Usage } from './usage'

const STUDENTS = 200
/** Longer than the mirror's and the journal's delays. */
const QUIET_MS = 2_400

const exercises = {
  query: {
    solution: `SELECT r.name, count(*) FROM artist r JOIN album a ON a.artist_id = r.id JOIN track t ON t.album_id = a.id
      WHERE t.milliseconds > 300000 GROUP BY r.id, r.name`,
    // The text differs from round to round, so no cache of whole answers could help.
    right: (round: number): string => `SELECT count(t.id) AS n${round}, r.name FROM track t, album a, artist r
      WHERE a.id = t.album_id AND r.id = a.artist_id AND 300000 < milliseconds GROUP BY r.name, r.id`,
  },
  change: {
    solution: 'UPDATE album SET artist_id = 1 WHERE id > 340',
    right: (): string => 'UPDATE album SET artist_id = 1 WHERE id >= 341',
  },
}
const runaway = 'SELECT count(*) FROM track a, track b, track c'

interface Course {
  readonly template: BenchProject
  readonly join: (student: string) => Promise<BenchProject>
  /** Rejects unless the verdict is the one expected. */
  readonly check: (
    project: BenchProject,
    kind: keyof typeof exercises,
    input: string,
    isRight?: boolean,
  ) => Promise<void>
}

async function newCourse(server: BenchServer): Promise<Course> {
  const post = async (path: string, body: object, key?: string): Promise<ReturnType<typeof JSON.parse>> =>
    JSON.parse(String(await send(`${server.url}/api/courses${path}`, JSON.stringify(body), key)))
  const { id, teacherKey, joinKey, template: keys } = await post('', { name: 'Shop', mode: 'advanced' })
  const template = openProject(server, keys)
  await template.request('/import?name=shop.sql', shopScript().join(';\n'))
  await template.settle()
  const ids = new Map<string, string>()
  for (const [title, { solution }] of Object.entries(exercises))
    ids.set(title, (await post(`/${id}/exercises`, { title, prompt: '', solution }, teacherKey)).id)
  return {
    template,
    join: async (student) => openProject(server, await post(`/${id}/join`, { student }, joinKey)),
    async check(project, kind, input, isRight = true) {
      const verdict = String(
        await project.request(`/exercises/${ids.get(kind)}/check`, JSON.stringify({ input }), { once: true }),
      )
      if (JSON.parse(verdict).correct !== isRight) throw new Error(verdict)
    },
  }
}

async function* times(server: BenchServer): AsyncGenerator<Finding> {
  const { join, check } = await newCourse(server)
  const student = await join('first')
  await student.settle()
  const point = {
    run: (round: number) => student.run(`SELECT name, composer, price FROM track WHERE id = ${round + 1}`),
  }
  const checking = { run: (round: number) => check(student, 'query', exercises.query.right(round)) }
  yield ratio('Checking a right three-table answer, against a point query', await race(60, checking, point), 100)
  const refusals = await race(
    60,
    { run: () => check(student, 'query', runaway, false) },
    { run: () => student.run(runaway, { isMistake: true }) },
  )
  yield { work: 'Refusing a runaway answer: checked, and run', measured: refusals.map(milliseconds).join(', ') }

  const students = [student]
  while (students.length < STUDENTS) students.push(await join(`student ${students.length}`))
  for (const each of students) await each.settle()
  const start = performance.now()
  const checks = await Promise.allSettled(students.map((each, at) => check(each, 'query', exercises.query.right(at))))
  const errors = checks.filter((outcome) => outcome.status === 'rejected')
  if (errors.length > 0) console.error(errors[0]?.reason)
  yield {
    work: `${STUDENTS} students check that answer at once`,
    measured: `${errors.length} errors; the last verdict after ${milliseconds(performance.now() - start)}`,
    target: 'no errors',
    met: errors.length === 0,
  }
}

/** A check on the template records no mark, so whatever it writes is the judge's. */
async function* rows(server: BenchServer): AsyncGenerator<Finding> {
  const { template, check } = await newCourse(server)
  const usage = async (): Promise<Usage> => JSON.parse(String(await send(`${server.url}/usage`)))
  await sleep(QUIET_MS)
  await usage()
  for (const kind of ['query', 'change'] as const) {
    await check(template, kind, exercises[kind].right(0))
    const { rowsWritten, rowsRead } = await usage()
    const measured = `${rowsWritten} rows written, ${rowsRead.toLocaleString('en')} read`
    yield {
      work: `Judging a right ${kind}`,
      measured,
      ...(kind === 'query' && { target: 'none written', met: rowsWritten === 0 }),
    }
  }
}

export async function* grading(): AsyncGenerator<Finding> {
  const parts = [
    { start: () => serve('bench/workers/metered.ts', { bindings: {} }), measure: rows },
    { start: serveProduct, measure: times },
  ]
  for (const { start, measure } of parts) {
    const server = await start()
    try {
      yield* measure(server)
    } finally {
      await server.stop()
    }
  }
}
