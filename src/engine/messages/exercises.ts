import { limits } from '../model/limits'
import type { Problem, Warning } from '../model/outcome'
import { counted } from './phrases'

/** Each finishes a sentence. */
export const differenceText = {
  columnCount: (wanted: number, given: number): string =>
    `the result should have ${counted(wanted, 'column')}, and yours has ${given}`,
  rows: (missing: number, extra: number): string => {
    const parts = [missing > 0 && `${counted(missing, 'row')} missing`, extra > 0 && `${counted(extra, 'extra row')}`]
    return `your result has ${parts.filter(Boolean).join(' and ')}`
  },
  order: 'you have the right rows, in the wrong order',
  repeated: 'your result has the right rows, but repeats some too often',
  merged: 'your result has the right rows, but drops repeats that should stay',
  nullRows: (counts: string): string => `${counts}, and it is rows with a NULL that differ`,
  columnValues: (name: string): string => `the values in your column \`${name}\` are wrong`,
  fails: 'your answer stops with an error',
  afterwards: (table: string, missing: number, extra: number): string => {
    if (missing === extra) return `\`${table}\` ends up with wrong values in ${counted(extra, 'row')}`
    const parts = [
      missing > 0 && `without ${counted(missing, 'row')} that it should have`,
      extra > 0 && `with ${counted(extra, 'row')} that it shouldn't have`,
    ]
    return `\`${table}\` ends up ${parts.filter(Boolean).join(', and ')}`
  },
}

/** Each finishes a sentence. */
export const structureText = {
  missing: (what: string, name: string): string => `there should be ${what} \`${name}\``,
  extra: (what: string, name: string): string => `there should be no ${what} \`${name}\``,
  type: (column: string, wanted: string, given: string): string =>
    `\`${column}\` should be \`${wanted}\`, not \`${given}\``,
  notNull: (column: string, isWanted: boolean): string => `\`${column}\` should ${isWanted ? 'refuse' : 'allow'} NULL`,
  primaryKey: (table: string, columns: readonly string[]): string =>
    columns.length > 0
      ? `the primary key of \`${table}\` should be \`(${columns.join(', ')})\``
      : `\`${table}\` should have no primary key`,
  unique: (columns: string, isWanted: boolean): string =>
    `\`${columns}\` should ${isWanted ? 'be unique' : 'allow repeats'}`,
  relationship: (child: string, parent: string, isWanted: boolean): string =>
    `\`${child}\` should ${isWanted ? '' : 'not '}refer to \`${parent}\``,
  action: (child: string, event: string, wanted: string): string =>
    `the relationship from \`${child}\` should have \`on ${event} ${wanted}\``,
  default: (column: string, wanted: string, given: string): string =>
    `when \`${column}\` is left out it should get ${wanted}, and in yours it gets ${given}`,
  varyingDefault: 'a value worked out at the time',
  check: (table: string, shouldAccept: boolean): string =>
    shouldAccept
      ? `your \`${table}\` refuses a row that it should accept`
      : `your \`${table}\` accepts a row that it should refuse`,
  outcome: 'the row is',
  acceptance: (accepts: boolean): string => (accepts ? 'accepted' : 'refused'),
}

export const verdictText = {
  correct: 'Correct.',
  doesNotRun: "Your answer doesn't run on the exercise's data.",
  wrongKind: 'Not yet: this exercise needs another kind of command.',
  notYet: (words: string): string => `Not yet: ${words}.`,
  onOtherData: (words: string): string => `Not yet: this works on the exercise's data, but on other data ${words}.`,
  inView: (view: string, verdict: string): string => `${verdict.slice(0, -1)}, in the view \`${view}\`.`,
  onlyThisData:
    'Not yet: this gives the right rows now, but not when the data changes, so work the result out from the tables without typing in values or ids that you looked up.',
  openOrder:
    'Not yet: your result is right only because the rows happen to come in this order, so use ORDER BY to say which come first, ties included.',
  hiddenData: "Not yet: this works on the exercise's data, but not on other data that your teacher has prepared.",
  exerciseBroken:
    "This exercise can't be checked, because it no longer fits the course's tables, so please tell your teacher.",
  column: (position: number): string => `column ${position}`,
  missing: 'Missing rows',
  extra: 'Extra rows',
}

export const exampleText = {
  opening: (rows: number): string =>
    rows === 0 ? 'With no rows at all' : rows === 1 ? 'With just this row' : `With just these ${rows} rows`,
  empty: (tables: readonly string[]): string => `and nothing in ${tables.join(', ')}`,
  expected: (changed?: string): string =>
    changed === undefined ? 'the right result is' : `${changed} should end up as`,
  actual: (changed?: string): string => (changed === undefined ? 'and yours is' : 'and yours leaves it as'),
  fails: 'and yours stops with an error',
  noRows: 'no rows',
}

const answeredWith = {
  query: ['not_a_query', 'exactly one query', 'Give one SELECT or one `show data`.'],
  change: ['not_a_change', 'commands that change rows', 'Give only INSERT, UPDATE or DELETE.'],
  schema: [
    'not_a_schema_change',
    'commands that change the schema',
    'Give commands such as CREATE TABLE or ALTER TABLE, and no query.',
  ],
} as const

export const exerciseProblems = {
  wrongKind: (kind: keyof typeof answeredWith): Problem => {
    const [code, what, hint] = answeredWith[kind]
    return { code, message: `This exercise is answered with ${what}.`, hint }
  },
  notASolution: (): Problem => ({
    code: 'not_a_query',
    message: 'A solution is one query, or commands that change rows or the schema.',
    hint: 'Give one SELECT, or else only commands such as INSERT, UPDATE, DELETE, CREATE and ALTER.',
  }),
  tooManyCommands: (most: number): Problem => ({
    code: 'too_many_commands',
    message: `At most ${counted(most, 'command')} can be checked at once.`,
  }),
  notADataset: (): Problem => ({
    code: 'not_a_dataset',
    message: 'It can only change rows.',
    hint: 'Use INSERT, UPDATE, DELETE or `seed`.',
  }),
  inDataset: (position: number, { code, message, hint }: Problem): Problem => ({
    code,
    message: `Hidden data set ${position} can't be used. ${message}`,
    hint,
  }),
  tooManyRows: (): Problem => ({
    code: 'too_many_rows',
    message: `A result that is checked can have at most ${counted(limits.maxRows, 'row')}, and fewer when they are wide.`,
    hint: 'Look for a missing condition.',
  }),
  tableTooLarge: (table: string): Problem => ({
    code: 'too_many_rows',
    message: `A change can be checked only in tables of at most ${counted(limits.maxRows, 'row')}, and fewer when they are wide, so not in \`${table}\`.`,
  }),
  unsteadySolution: (): Problem => ({
    code: 'unsteady_solution',
    message: 'The solution gives a different result each time it runs.',
    hint: 'Leave out random values.',
  }),
}

export const solutionWarnings = {
  noRows: (): Warning => ({
    code: 'no_rows',
    message:
      'The solution gives no rows on the template, so students will see nothing when they run a right answer. Add rows that it finds.',
  }),
  noChange: (): Warning => ({
    code: 'no_rows',
    message:
      'The solution changes nothing in the template, so students will see nothing happen when they run a right answer.',
  }),
  noSingleAnswer: (): Warning => ({
    code: 'no_single_answer',
    message:
      'The solution has no single answer on the template: a LIMIT, a window or `string_agg` meets rows whose order is left open. Add to its ORDER BY, and say so in the prompt.',
  }),
}
