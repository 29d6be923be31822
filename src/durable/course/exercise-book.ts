import type { ExerciseKind, Marking } from '../../engine/grading/verdict'
import type { ExerciseDraft, StudentExercise, TeacherExercise } from '../common/api-types-of-courses'

type Stored = ExerciseDraft & { readonly kind: ExerciseKind }

/** Those that students may see. */
const OPEN_FIELDS = ['title', 'prompt', 'kind', 'unit', 'points', 'hints', 'starter'] as const
const FIELDS = [...OPEN_FIELDS, 'solution', 'datasets', 'judge'] as const
/** Kept as JSON. */
const LISTS = ['hints', 'datasets']

const cellOf = (value: unknown): unknown => (Array.isArray(value) ? JSON.stringify(value) : value)

/** A course's exercises in the order they were set, and who has solved them. */
export class ExerciseBook {
  constructor(private readonly sql: SqlStorage) {}

  size(): number {
    return this.sql.exec<{ size: number }>('SELECT count(*) AS size FROM exercises').one().size
  }

  all(): TeacherExercise[] {
    const query = `
      SELECT id, ${FIELDS.join()}, coalesce(solvers, 0) AS solvedBy
      FROM exercises LEFT JOIN (SELECT exercise_id AS id, count(*) AS solvers FROM solved GROUP BY exercise_id) USING (id)
      ORDER BY position`
    return this.read(query)
  }

  assignmentsOf(projectId: string): StudentExercise[] {
    const query = `
      SELECT id, ${OPEN_FIELDS.join()}, project_id AS solver
      FROM exercises LEFT JOIN solved ON exercise_id = id AND project_id = ? ORDER BY position`
    const rows = this.read<Omit<StudentExercise, 'solved'> & { solver: string | null }>(query, projectId)
    return rows.map(({ solver, ...exercise }) => ({ ...exercise, solved: solver !== null }))
  }

  markingOf(id: string): Marking | undefined {
    return this.read<Marking>('SELECT solution, datasets, judge FROM exercises WHERE id = ?', id)[0]
  }

  add(id: string, exercise: Stored): void {
    const insert = `INSERT INTO exercises (id, ${FIELDS.join()}) VALUES (?${', ?'.repeat(FIELDS.length)})`
    this.sql.exec(insert, id, ...FIELDS.map((field) => cellOf(exercise[field])))
  }

  /** False if there is no such exercise. */
  change(id: string, changes: Partial<Stored>): boolean {
    const fields = FIELDS.filter((field) => changes[field] !== undefined)
    if (fields.length === 0) return this.markingOf(id) !== undefined
    const update = `UPDATE exercises SET ${fields.map((field) => `${field} = ?`).join()} WHERE id = ?`
    return this.sql.exec(update, ...fields.map((field) => cellOf(changes[field])), id).rowsWritten > 0
  }

  /** False if there is no such exercise. */
  remove(id: string): boolean {
    return this.sql.exec('DELETE FROM exercises WHERE id = ?', id).rowsWritten > 0
  }

  /** Stores nothing for a project that is no student's, or an exercise that has just been deleted. */
  markSolved(id: string, projectId: string): void {
    const insert =
      'INSERT OR IGNORE INTO solved SELECT project_id, id FROM students, exercises WHERE project_id = ? AND id = ?'
    this.sql.exec(insert, projectId, id)
  }

  private read<T>(query: string, ...parameters: string[]): T[] {
    return Array.from(this.sql.exec(query, ...parameters), (row) => {
      const lists = LISTS.filter((field) => field in row).map((field) => [field, JSON.parse(String(row[field]))])
      return { ...row, ...Object.fromEntries(lists) }
    })
  }
}
