import { limits } from '../model/limits'
import type { Problem } from '../model/outcome'
import { megabytes } from './phrases'

export const exportProblems = {
  notOneQuery: (): Problem => ({
    code: 'not_a_query',
    message: 'A CSV is made from exactly one query.',
    hint: 'Give one SELECT or one `show data`.',
  }),
  resultTooLarge: (): Problem => ({
    code: 'result_too_large',
    message: `A result can be exported up to ${megabytes(limits.resultCsvBytes)}.`,
    hint: 'Ask for fewer rows or columns, or export the whole project as a zip.',
  }),
}
