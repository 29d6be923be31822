import { limits } from '../model/limits'
import type { Problem } from '../model/outcome'
import { counted } from './phrases'

export const verdictText = {
  correct: 'Correct.',
  doesNotRun: "Your answer doesn't run on the exercise's data.",
  columnCount: (wanted: number, given: number): string =>
    `Not yet: the result should have ${counted(wanted, 'column')}, and yours has ${given}.`,
  wrongRows: (missing: number, extra: number): string => {
    const parts = [missing > 0 && `${counted(missing, 'row')} missing`, extra > 0 && `${counted(extra, 'extra row')}`]
    return `Not yet: your result has ${parts.filter(Boolean).join(' and ')}.`
  },
  wrongOrder: 'Not yet: these are the right rows, in the wrong order.',
  onlyThisData:
    'Not yet: this gives the right rows now, but not when the data changes, so work the result out from the tables without typing in values or ids that you looked up.',
  exerciseBroken:
    "This exercise can't be checked, because it no longer fits the course's tables, so please tell your teacher.",
  column: (position: number): string => `column ${position}`,
  missing: 'Missing rows',
  extra: 'Extra rows',
}

export const exerciseProblems = {
  notOneQuery: (): Problem => ({
    code: 'not_a_query',
    message: 'An exercise is answered with exactly one query.',
    hint: 'Give one SELECT or one `show data`.',
  }),
  tooManyRows: (): Problem => ({
    code: 'too_many_rows',
    message: `A result that is checked can have at most ${counted(limits.maxRows, 'row')}, and fewer when they are wide.`,
    hint: 'Look for a missing condition.',
  }),
  unsteadySolution: (): Problem => ({
    code: 'unsteady_solution',
    message: 'The solution gives a different result each time it runs.',
    hint: 'Leave out random values.',
  }),
}
