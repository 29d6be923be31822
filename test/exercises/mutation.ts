import fc from 'fast-check'
import { expect } from 'vitest'
import type { Counterexample, Verdict } from '../../src/engine/grading/verdict'

export interface Case {
  readonly solution: string
  /** Other ways to say the same. */
  readonly right?: readonly string[]
  /** Near misses that no single mutation makes. */
  readonly wrong?: readonly string[]
  /** Pieces of the mutants that the schema makes equivalent to the solution. */
  readonly harmless?: readonly string[]
}

/** Asks the API, with a POST if there is a body. */
export type Ask = (path: string, key: string | undefined, json?: object) => Promise<ReturnType<typeof JSON.parse>>

type Edit = readonly [pattern: RegExp, ...replacements: string[]]

const slips: readonly Edit[] = [
  [/ >= /g, ' > ', ' = '],
  [/ <= /g, ' < '],
  [/ > /g, ' >= ', ' <> '],
  [/ < /g, ' <= '],
  [/ = (?=['\d(])/g, ' >= ', ' <> '],
  [/ <> /g, ' > '],
  [/(?<!between \S+) and /g, ' or '],
  [/ or /g, ' and '],
  [/left join/g, 'join'],
  [/(?<!left|full|cross) join/g, ' left join'],
  [/distinct /g, ''],
  [/^select (?!distinct)/g, 'select distinct '],
  [/count\((?!\*|distinct)[\w.]+\)/g, 'count(*)'],
  [/(sum|avg)\((?!case)/g, '$1(distinct '],
  [/\bmax\(/g, 'min('],
  [/\bmin\(/g, 'max('],
  [/\bsum\(/g, 'max('],
  [/not exists/g, 'exists'],
  [/ is not null/g, ' is null'],
  [/ and [\w.]+ is not null| or [\w.]+ is null/g, ''],
  [/ desc\b/g, ''],
  [/union all/g, 'union'],
  [/union (?!all)/g, 'union all '],
  [/\brank\(/g, 'dense_rank(', 'row_number('],
  [/dense_rank\(/g, 'rank('],
  [/partition by [\w.]+ /g, ''],
  [/like '(?!%)/g, "like '%"],
  [/%'/g, "'"],
  [/coalesce\(((?:[^()]|\([^()]*\))*), [^(),]*\)/g, '$1'],
  [/round\(((?:[^()]|\([^()]*\))*), 2\)/g, 'round($1, 1)', 'trunc($1, 2)'],
  [/([\w.]+) between (\S+) and (\S+)/g, '($1 > $2 and $1 <= $3)', '($1 >= $2 and $1 < $3)'],
]

const operand = String.raw`(?<=(?:where|and|or|on|when|having) )([\w.]+|count\(\*\))`
const other = String.raw`('[^']*'|[\w.]+)(?= (?![-+*/|])|\)|$)`

/** None of these changes what a query means, whatever the data. */
const rewordings: readonly Edit[] = [
  [new RegExp(`${operand} > ${other}`, 'g'), '$2 < $1', 'not ($1 <= $2)'],
  [new RegExp(`${operand} >= ${other}`, 'g'), '$2 <= $1', '($1 > $2 or $1 = $2)'],
  [new RegExp(`${operand} < ${other}`, 'g'), '$2 > $1'],
  [new RegExp(`${operand} = ${other}`, 'g'), '$2 = $1', '$1 in ($2)', '($1 <= $2 and $1 >= $2)'],
  [new RegExp(`${operand} <> ${other}`, 'g'), '$1 not in ($2)', '($1 < $2 or $1 > $2)'],
  [new RegExp(`${operand} between (\\S+) and ${other}`, 'g'), '($1 >= $2 and $1 <= $3)'],
  [new RegExp(`${operand} is not null`, 'g'), 'not ($1 is null)'],
  [/count\(\*\)/g, 'count(1)'],
  [/left join/g, 'left outer join'],
  [/(?<=from |join )(?!\w+\)|chain\b)(\w+) (\w)\b/g, '(select * from $1) $2'],
  [/^(select (?!.*order by).*)$/g, 'with result as ($1) select * from result', 'select * from ($1) r order by 1 desc'],
]

/** Each edit, at each place where it applies. */
function edited(text: string, edits: readonly Edit[]): string[] {
  const results = edits.flatMap(([pattern, ...replacements]) =>
    [...text.matchAll(pattern)].flatMap(({ index }) =>
      replacements.map((replacement) => {
        const here = new RegExp(pattern.source, 'y')
        here.lastIndex = index
        return text.replace(here, replacement)
      }),
    ),
  )
  return [...new Set(results)].filter((result) => result !== text)
}

function mutantsOf(solution: string): string[] {
  const offByOne = [...solution.matchAll(/(?<=(?:[<>=]|limit|offset) )\d+(?![\d.])/g)].map(
    ({ 0: digits, index }) => solution.slice(0, index) + (Number(digits) + 1) + solution.slice(index + digits.length),
  )
  return [...edited(solution, slips), ...offByOne]
}

function equivalentsOf(solution: string, count: number): string[] {
  const choices = fc.sample(fc.array(fc.nat(), { minLength: 1, maxLength: 4 }), { seed: 13, numRuns: count })
  const reword = (text: string, choice: number): string => {
    const options = edited(text, rewordings)
    return options[choice % options.length] ?? text
  }
  return [...new Set(choices.map((picks) => picks.reduce(reword, solution)))]
}

const literal = (cell: string | null): string => (cell === null ? 'null' : `'${cell.replaceAll("'", "''")}'`)
const sorted = (rows: readonly unknown[]): string[] => rows.map((row) => JSON.stringify(row)).sort()

/** Loads a counterexample into a project with no rows, where it must keep every constraint and give the results shown. */
async function confirm(
  ask: Ask,
  empty: { id: string; key: string },
  example: Counterexample,
  solution: string,
  answer: string,
) {
  const inserts = example.tables
    .filter(({ values }) => values.length > 0)
    .map(({ name, columns, values }) => {
      const rows = values.map((row) => `(${row.map(literal).join()})`)
      return `insert into "${name}" (${columns.map((column) => `"${column.name}"`).join()}) values ${rows.join()}`
    })
  const run = (input: string) => ask(`/api/projects/${empty.id}/commands`, empty.key, { input, mode: 'advanced' })
  const { results } = await run(['begin', ...inserts, solution, answer].join(';'))
  await run('rollback')
  expect(results.map(({ error }) => error?.code).filter(Boolean), answer).toEqual(
    example.error ? [example.error.code] : [],
  )
  const [expected, actual] = results.slice(-2).map(({ rows }) => rows?.values ?? [])
  expect(sorted(expected), answer).toEqual(sorted(example.expected.values))
  expect(actual, answer).toHaveLength(example.actual.values.length)
  expect(example.error ?? example.actual.values, answer).not.toEqual(example.expected.values)
  // Which rows a wrong answer picks among ties depends on the indexes.
  if (!/limit|row_number|string_agg/.test(answer)) expect(sorted(actual), answer).toEqual(sorted(example.actual.values))
}

/**
 * Checks the mutants and the equivalent forms of each solution. No equivalent form may be rejected, every
 * counterexample must be real, and 95% of the mutants must be caught, of all and of those that are right on the template.
 */
export async function expectSoundGrading(ask: Ask, name: string, course, cases: readonly Case[], rewordingCount = 3) {
  const { template } = course
  const empty = await ask(`/api/projects/${template.id}/fork`, template.key, {})
  const run = (input: string) => ask(`/api/projects/${empty.id}/commands`, empty.key, { input, mode: 'advanced' })
  const { schema } = await ask(`/api/projects/${empty.id}`, empty.key)
  for (let left = schema.tables.map((table) => table.name); left.length > 0; ) {
    const refused = []
    for (const table of left) if (!(await run(`delete from "${table}"`)).ok) refused.push(table)
    expect(refused.length).toBeLessThan(left.length)
    left = refused
  }

  const [rejected, missed] = [[], []] as string[][]
  const tally = { right: 0, caught: 0, subtle: 0, confirmed: 0 }
  for (const { solution, right = [], wrong = [], harmless = [] } of cases) {
    const saved = await ask(`/api/courses/${course.id}/exercises`, course.teacherKey, {
      title: 'T',
      prompt: '',
      solution,
    })
    expect(saved, solution).toHaveProperty('id')
    const check = (input: string): Promise<Verdict> =>
      ask(`/api/projects/${template.id}/exercises/${saved.id}/check`, template.key, { input })
    const mutants = mutantsOf(solution)
    const isHarmless = (mutant: string): boolean => harmless.some((piece) => mutant.includes(piece))
    for (const input of [...right, ...equivalentsOf(solution, rewordingCount), ...mutants.filter(isHarmless)]) {
      const { correct, feedback } = await check(input)
      tally.right++
      if (!correct) rejected.push(`${input}\n${feedback}`)
    }
    for (const input of [...wrong, ...mutants.filter((mutant) => !isHarmless(mutant))]) {
      const { correct, error, rightOnTemplate, counterexample } = await check(input)
      if (error) continue
      if (correct) missed.push(input)
      else tally.caught++
      if (!correct && rightOnTemplate) tally.subtle++
      if (!counterexample) continue
      await confirm(ask, empty, counterexample, solution, input)
      tally.confirmed++
    }
  }
  const share = (caught: number): string => `${caught} of ${caught + missed.length}`
  const report = `${name}: caught ${share(tally.caught)} mutants, and ${share(tally.subtle)} that are right on the template; ${tally.confirmed} counterexamples confirmed; ${rejected.length} of ${tally.right} equivalent forms rejected`
  expect(rejected, [report, ...missed].join('\n')).toEqual([])
  expect(tally.subtle / (tally.subtle + missed.length), [report, ...missed].join('\n')).toBeGreaterThanOrEqual(0.95)
  return [report, ...missed].join('\n')
}
