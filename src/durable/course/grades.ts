import { resultCsv } from '../../engine/files/export/result-csv'
import type { StudentProgress, TeacherExercise } from '../common/api-types'

/** A row for each student, with 1 or 0 under each exercise. */
export function gradesCsv(
  students: readonly StudentProgress[],
  exercises: readonly TeacherExercise[],
): Iterable<string> {
  const rows = students.map(({ student, solved }) => {
    const ids = new Set(solved)
    return [student, ...exercises.map(({ id }) => (ids.has(id) ? '1' : '0')), String(ids.size)]
  })
  return resultCsv(['Student', ...exercises.map(({ title }) => title), 'Total'], rows)
}
