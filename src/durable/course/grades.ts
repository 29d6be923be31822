import { resultCsv } from '../../engine/export/result-csv'
import type { Exercise } from './exercise-book'
import type { Progress } from './roster'

/** A row for each student, with 1 or 0 under each exercise. */
export function gradesCsv(students: readonly Progress[], exercises: readonly Exercise[]): Iterable<string> {
  const rows = students.map(({ student, solved }) => {
    const ids = new Set(solved)
    return [student, ...exercises.map(({ id }) => (ids.has(id) ? '1' : '0')), String(ids.size)]
  })
  return resultCsv(['Student', ...exercises.map(({ title }) => title), 'Total'], rows)
}
