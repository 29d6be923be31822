import { setTimeout as sleep } from 'node:timers/promises'
import { type BenchProject, newProject } from './client'
import { fillItems } from './dataset'
import { serveProduct } from './servers'
import { type Finding, milliseconds, percentile } from './timing'

const CLASS_SIZES = [200, 500]
const SECONDS = 30

/** Of ten commands, six are queries, two are inserts and two are mistakes. */
function commandAt(turn: number): { input: string; isMistake?: boolean } {
  const step = turn % 10
  if (step === 2 || step === 7) return { input: `INSERT INTO items (name, amount) VALUES ('new ${turn}', ${turn})` }
  if (step === 4) return { input: `SELECT nmae FROM items WHERE id = ${turn}`, isMistake: true }
  if (step === 9) return { input: `INSERT INTO items (amount) VALUES (${turn})`, isMistake: true }
  if (step % 2 === 0) return { input: `SELECT * FROM items WHERE amount > ${turn} ORDER BY name LIMIT 10` }
  return { input: `SELECT amount % 5, count(*) FROM items WHERE id <> ${turn} GROUP BY 1` }
}

/** Each command leaves when it is due, answered or not, and is timed from then: a slow server can't slow the class. */
async function* classOf(size: number): AsyncGenerator<Finding> {
  const server = await serveProduct()
  try {
    const projects: BenchProject[] = []
    for (let student = 0; student < size; student++) {
      const project = await newProject(server)
      await project.run(`CREATE TABLE items (id serial PRIMARY KEY, name text NOT NULL, amount int); ${fillItems(50)}`)
      projects.push(project)
    }
    for (const project of projects) await project.settle()

    const times: number[] = []
    const errors: unknown[] = []
    const start = performance.now() + 100
    async function command(project: BenchProject, student: number, second: number): Promise<void> {
      const due = start + 1000 * (second + student / size)
      await sleep(due - performance.now())
      const { input, isMistake } = commandAt(student + second)
      await project.run(input, { once: true, isMistake }).catch((error) => errors.push(error))
      times.push(performance.now() - due)
    }
    await Promise.all(
      projects.flatMap((project, student) =>
        Array.from({ length: SECONDS }, (_, second) => command(project, student, second)),
      ),
    )
    if (errors.length > 0) console.error(errors[0])
    const [p50, p99] = [0.5, 0.99].map((share) => milliseconds(percentile(times, share)))
    yield {
      work: `${size} students, a command a second for ${SECONDS} s`,
      measured: `${errors.length} errors in ${times.length}; p50 ${p50}, p99 ${p99}`,
      target: 'no errors',
      met: errors.length === 0,
    }
  } finally {
    await server.stop()
  }
}

export async function* classroom(): AsyncGenerator<Finding> {
  for (const size of CLASS_SIZES) yield* classOf(size)
}
