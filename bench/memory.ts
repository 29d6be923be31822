import { strToU8, zipSync } from 'fflate'
import { type BenchProject, newProject, openProject } from './client'
import { attachProbe } from './heap-probe'
import { serve } from './servers'
import type { Finding } from './timing'

const MB = 1024 * 1024
const LIMIT_MB = 128
const FILE_BYTES = 20 * MB - 4096
/** Of about 200 bytes each, which brings a project's storage close to its 50 MB. */
const PROJECT_ROWS = 200_000

/** One character beyond Latin-1 makes the runtime keep a whole text at two bytes a character, the worst case. */
const note = (n: number): string => `${n} € ${'a line of ordinary words '.repeat(7)}`

function fileOf(header: string, line: (n: number) => string): string {
  const lines = [header]
  for (let size = header.length, n = 1; size < FILE_BYTES; n++) {
    lines.push(line(n))
    size += Buffer.byteLength(line(n))
  }
  return lines.join('')
}

function uploads(): Record<string, [name: string, body: string | Uint8Array]> {
  const csv = fileOf('id,note,amount\n', (n) => `${n},${note(n)},${n * 3}\n`)
  const script = fileOf(
    'CREATE TABLE notes (id INTEGER PRIMARY KEY, note TEXT, amount INTEGER);\n',
    (n) => `INSERT INTO notes VALUES (${n}, '${note(n)}', ${n * 3});\n`,
  )
  return {
    'a 20 MB SQL script': ['notes.sql', script],
    'a 20 MB CSV': ['notes.csv', csv],
    'that CSV with spaces before its quotes': [
      'notes.csv',
      fileOf('id,note,amount\n', (n) => `${n}, "${note(n)}",${n * 3}\n`),
    ],
    'a zip that unpacks to 20 MB': ['notes.zip', zipSync({ 'notes.csv': strToU8(csv) }, { level: 0 })],
  }
}

/** All in one table, since the largest file decides what is held at once, and random, so that it compresses badly. */
async function fill(project: BenchProject): Promise<void> {
  await project.run('CREATE TABLE notes (id int PRIMARY KEY, note text, amount int)')
  const inserts = [0, 1, 2, 3, 4].map((part) => {
    const [first, last] = [(part * PROJECT_ROWS) / 5 + 1, ((part + 1) * PROJECT_ROWS) / 5]
    return `INSERT INTO notes WITH RECURSIVE r(n) AS (SELECT ${first} UNION ALL SELECT n + 1 FROM r WHERE n < ${last}) SELECT n, n || ' € ' || hex(randomblob(87)), n * 3 FROM r`
  })
  for (const insert of inserts) await project.run(insert)
}

export async function* memory(): AsyncGenerator<Finding> {
  const server = await serve('bench/workers/paused.ts', { inspectorPort: 0, inspectorHost: '127.0.0.1' })
  try {
    const probe = await attachProbe(server)
    async function measure(work: string, run: () => Promise<unknown>): Promise<Finding> {
      const { bytes, samples } = await probe.peakDuring(run)
      const measured = `${Math.round(bytes / MB)} MB (${samples} samples)`
      return { work, measured, target: `≤ ${LIMIT_MB} MB`, met: samples > 0 && bytes <= LIMIT_MB * MB }
    }

    for (const [what, [name, body]] of Object.entries(uploads())) {
      const project = await newProject(server)
      yield await measure(`Importing ${what}`, () => project.request(`/import?name=${name}`, body).then(project.settle))
    }

    const project = await newProject(server)
    yield await measure('Filling and mirroring a project near 50 MB', () => fill(project).then(project.settle))
    yield await measure('Exporting it as a zip', () => project.request('/export?format=zip'))
    yield await measure('Exporting it as SQL', () => project.request('/export?format=sql'))
    yield await measure('Forking it', async () => {
      const copy = JSON.parse(String(await project.request('/fork', '{}')))
      await openProject(server, copy).settle()
    })
    yield await measure('Rebuilding it', () => project.run('rebuild').then(project.settle))
    probe.close()
  } finally {
    await server.stop()
  }
}
