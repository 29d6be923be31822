import type { Problem } from '../model/outcome'
import { counted, listed } from './phrases'

interface Size {
  readonly rows: number
  readonly inputs: readonly { readonly name: string; readonly rows: number }[]
}

const magnitudes = [
  [1e12, 'trillion'],
  [1e9, 'billion'],
  [1e6, 'million'],
] as const

function roughly(count: number): string {
  if (!(count < 1e15)) return 'over 1,000 trillion'
  const [unit, word] = magnitudes.find(([least]) => count >= least) ?? [1, '']
  return `about ${Number((Math.max(1, count) / unit).toPrecision(2)).toLocaleString('en-US')} ${word}`.trim()
}

function combinations({ rows, inputs }: Size): string {
  const names = inputs.map((input) => `${input.name} with ${counted(Math.round(input.rows), 'row')}`)
  return `it would go through ${roughly(rows)} combinations of rows, from ${listed(names)}`
}

function tooCostly(reason: string, hint: string, index?: string): Problem {
  const message = `This would take too long, so it was not run: ${reason}.`
  return { code: 'too_expensive', message, hint, ...(index && { suggestions: [index] }) }
}

/** Queries that would keep the project busy for too long. */
export const costProblems = {
  missingCondition: (size: Size, name: string, join?: string, index?: string): Problem =>
    tooCostly(
      combinations(size),
      `A join condition is probably missing: nothing says which rows of ${name} belong with the others. ` +
        (join ? `Add one, such as ON ${join}.` : 'Add one with ON that makes a column of each equal.'),
      index,
    ),
  commonValues: (size: Size, name: string, matches: number): Problem =>
    tooCostly(
      combinations(size),
      `The join condition matches ${roughly(matches)} rows of ${name} each time, because many rows share a value. Join on a key, add a further condition, or group the rows before joining.`,
    ),
  unindexedJoin: (size: Size, name: string, index?: string): Problem =>
    tooCostly(
      combinations(size),
      `The join condition is tried on every row of ${name}. ` +
        (index ? 'An index would find the matches directly.' : 'Compare plain columns with =, and prefer a key.'),
      index,
    ),
  repeatedSubquery: (size: Size, index?: string): Problem =>
    tooCostly(
      combinations(size),
      `The subquery runs again for every outer row. ${index ? 'Add an index for its condition' : 'Narrow its condition'}, or use a join with GROUP BY or a window function.`,
      index,
    ),
  slowRecursion: (rows: number, index?: string): Problem => ({
    ...tooCostly(
      `the recursion goes through ${roughly(rows)} rows for each row it makes, and was not near its end`,
      'Check the join condition of the recursive step, and add a stop condition such as WHERE depth < 10.',
      index,
    ),
    code: 'endless_recursion',
  }),
  joinedRecursion: (name: string): Problem => ({
    ...tooCostly(
      `the recursion in ${name} showed no sign of ending, and the query has much to do for each of its rows`,
      'It probably lacks a stop condition. Add one to the recursive step, such as WHERE n < 100, and check that every join has a condition.',
    ),
    code: 'endless_recursion',
  }),
  largeValues: (rows: number): Problem =>
    tooCostly(
      `it would build very large values for ${roughly(rows)} rows`,
      'Make the values shorter, or add a condition that leaves fewer rows.',
    ),
  wideWindow: (rows: number): Problem =>
    tooCostly(
      `a window function would go over its whole frame again for each of ${roughly(rows)} rows`,
      'Narrow the frame, as in ROWS 10 PRECEDING, or add PARTITION BY or a condition that leaves fewer rows.',
    ),
  tooMuchWork: (): Problem =>
    tooCostly('it computes too much for too many rows', 'Add a condition that leaves fewer rows, or work in stages.'),
  slowChecks: (): Problem =>
    tooCostly(
      "testing the table's checks on this many rows takes more time than the input has left",
      'Change fewer rows in each input, or simplify the check. A pattern is the slowest kind.',
    ),
  tooManySources: (count: number): Problem =>
    tooCostly(
      `with every view and WITH written out, it reads from ${roughly(count)} places`,
      'A view that reads another twice doubles the work. Store one stage with CREATE TABLE … AS, and read that.',
    ),
  inputTooCostly: (): Problem => ({
    code: 'input_too_expensive',
    message: 'The commands before this one used up the time that one input may take, so it was not run.',
    hint: 'Send this command and the rest as a new input.',
  }),
}
