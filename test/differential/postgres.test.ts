import { appendFileSync, readFileSync } from 'node:fs'
import { PGlite } from '@electric-sql/pglite'
import { afterAll, beforeAll, expect, test } from 'vitest'
import { sqlFunctions } from '../../src/engine/model/functions/catalogue'
import { projectOn, startServer, type TestServer } from '../support/server'
import { tables } from './data'
import * as forms from './forms'
import { generator } from './generator'
import { judge, type Reference, standingRefusals } from './judge'

// For a long run: CASES=20000 SEED=7 npx vitest run --project node test/differential. LOG names a file for every difference.
const cases = Number(process.env.CASES ?? 1000)
const seed = Number(process.env.SEED ?? 1)

let server: TestServer
let postgres: PGlite
beforeAll(async () => {
  server = await startServer()
  postgres = await PGlite.create()
  await postgres.exec(tables)
})
afterAll(() => Promise.all([server.stop(), postgres.close()]))

const asText = Object.fromEntries([16, 17, 20, 21, 23, 700, 701, 1082, 1114, 1184].map((type) => [type, String]))

async function ask(sql: string): Promise<Reference> {
  try {
    const { rows, fields } = (await postgres.exec(sql, { rowMode: 'array', parsers: asText })).at(-1)
    return { rows: rows as (string | null)[][], types: fields.map(({ dataTypeID }) => dataTypeID) }
  } catch (error) {
    return { error: error.message }
  }
}

test('every function of the catalogue is among the forms', () => {
  const words = new Set(JSON.stringify(forms).match(/\w+/g))
  expect(
    [...sqlFunctions.values()].filter(
      ({ name, synonyms = [] }) => ![name, ...synonyms].some((each) => words.has(each)),
    ),
  ).toEqual([])
})

test('every standing difference that is let through has its row in the manual', () => {
  const manual = readFileSync('docs/sql.md', 'utf8')
  for (const subject of Object.keys(standingRefusals)) expect(manual).toContain(`| ${subject} |`)
})

test("a generated statement gives PostgreSQL's answer, an error or a warning", { timeout: 200 * cases }, async () => {
  const project = await projectOn(server)
  expect((await project.sql(tables)).ok).toBe(true)
  const next = generator(seed)
  const counts: Record<string, number> = {}
  const faults: string[] = []
  for (let index = 0; index < cases; index++) {
    const { here, there } = next(index)
    const [{ results }, reference] = await Promise.all([
      project.sql(here),
      there === undefined ? undefined : ask(there),
    ])
    const verdict = judge(here, results, reference)
    counts[verdict] = (counts[verdict] ?? 0) + 1
    const { error, rows } = results.at(-1)
    const account = JSON.stringify({ verdict, here, ours: error?.message ?? rows.values, theirs: reference })
    if (verdict === 'silent' || verdict === 'crash') faults.push(account)
    if (process.env.LOG && verdict !== 'same') appendFileSync(process.env.LOG, `${account}\n`)
  }
  if (process.env.LOG) appendFileSync(process.env.LOG, `${JSON.stringify(counts)}\n`)
  expect(faults.slice(0, 20)).toEqual([])
  // Refusing or warning about everything would pass the test above.
  expect(counts.same).toBeGreaterThan(0.6 * cases)
  expect(counts.refused ?? 0).toBeLessThan(0.03 * cases)
})
