import { beforeAll, expect, test } from 'vitest'
import { newProject, type TestProject } from '../support/project'

/** A project that the enclosing suite shares, and two ways to make a table of tests over it. */
export function casesOver(setup: string) {
  let project: TestProject
  beforeAll(async () => {
    project = await newProject()
    await project.ok(setup)
  })
  return {
    project: () => project,
    /** Each case is a query and its rows. */
    answers: (promise: string, cases: [string, string][]) =>
      test(promise, async () => {
        for (const [query, rows] of cases) {
          expect.soft(await project.rows(query).catch(String), query.slice(0, 300)).toBe(rows)
        }
      }),
    /** Each case is a query, its error's code, words that the answer has, and the text it points at. */
    refuses: (promise: string, cases: [string, string, string, string?][]) =>
      test(promise, async () => {
        for (const [query, code, words, pointed] of cases) {
          const { error } = (await project.sql(query)).results.at(-1) ?? {}
          const label = query.slice(0, 300)
          expect.soft(error?.code, label).toBe(code)
          expect.soft(`${error?.message} ${error?.hint}`, label).toContain(words)
          if (pointed) expect.soft(query.slice(error?.span?.start, error?.span?.end), label).toBe(pointed)
        }
      }),
  }
}

export function series(count: number, write: (n: number) => string | number, separator: string) {
  return Array.from({ length: count }, (_, index) => write(index + 1)).join(separator)
}
