import { resultCsv } from '../../engine/files/export/result-csv'
import type { StudentProgress, TeacherExercise } from '../common/api-types-of-courses'
import type { ActivityReport } from './activity-reporter'

export type Student = {
  readonly student: string
  readonly projectId: string
  /** 1 once the teacher has replaced the keys that joining gave. */
  readonly relinked: number
}

type ProgressRow = Pick<StudentProgress, 'student' | 'projectId' | 'commands' | 'errors'> & {
  lastActive: number
  solved: string
}

const STUDENTS = 'SELECT name AS student, project_id AS projectId, relinked FROM students'
const alphabetical = new Intl.Collator('en', { numeric: true })

/** Names that a reader can't tell apart, or that differ only in case or spacing, are one name. */
export function comparableName(name: string): string {
  const visible = name.normalize('NFKC').replace(/\p{Default_Ignorable_Code_Point}/gu, '')
  return visible.toUpperCase().toLowerCase().replace(/\s+/g, ' ').trim()
}

/** A course's students, and what each has done. */
export class Roster {
  constructor(private readonly sql: SqlStorage) {}

  size(): number {
    return this.sql.exec<{ size: number }>('SELECT count(*) AS size FROM students').one().size
  }

  named(name: string): Student | undefined {
    return this.sql.exec<Student>(`${STUDENTS} WHERE comparable_name = ?`, comparableName(name)).toArray()[0]
  }

  withProject(projectId: string): Student | undefined {
    return this.sql.exec<Student>(`${STUDENTS} WHERE project_id = ?`, projectId).toArray()[0]
  }

  some(count: number): Student[] {
    return this.sql.exec<Student>(`${STUDENTS} LIMIT ?`, count).toArray()
  }

  add(projectId: string, name: string): void {
    const insert = 'INSERT INTO students (project_id, name, comparable_name, last_active) VALUES (?, ?, ?, ?)'
    this.sql.exec(insert, projectId, name, comparableName(name), Date.now())
  }

  remove(projectId: string): void {
    this.sql.exec('DELETE FROM students WHERE project_id = ?', projectId)
  }

  markRelinked(projectId: string): void {
    this.sql.exec('UPDATE students SET relinked = 1 WHERE project_id = ?', projectId)
  }

  markActive(projectId: string): void {
    this.sql.exec('UPDATE students SET last_active = ? WHERE project_id = ?', Date.now(), projectId)
  }

  /** False for a report that has been counted before, or that is from no student. */
  count(projectId: string, { id, lastActive, commands, errors }: ActivityReport): boolean {
    const update = `
      UPDATE students SET last_report = ?1, last_active = max(last_active, ?2), commands = commands + ?3, errors = errors + ?4
      WHERE project_id = ?5 AND last_report IS NOT ?1`
    return this.sql.exec(update, id, lastActive, commands, errors, projectId).rowsWritten > 0
  }

  progress(): StudentProgress[] {
    const query = `
      SELECT name AS student, project_id AS projectId, last_active AS lastActive, commands, errors,
        (SELECT json_group_array(id ORDER BY position) FROM solved JOIN exercises ON id = exercise_id
          WHERE solved.project_id = students.project_id) AS solved
      FROM students`
    return Array.from(this.sql.exec<ProgressRow>(query), (row) => ({
      ...row,
      lastActive: new Date(row.lastActive).toISOString(),
      solved: JSON.parse(row.solved),
    })).sort((a, b) => alphabetical.compare(a.student, b.student))
  }
}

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
