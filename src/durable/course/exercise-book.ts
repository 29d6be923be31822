import type { ExerciseDraft, StudentExercise, TeacherExercise } from '../common/api-types-of-courses'

/** A course's exercises in the order they were set, and who has solved them. */
export class ExerciseBook {
  constructor(private readonly sql: SqlStorage) {}

  size(): number {
    return this.sql.exec<{ size: number }>('SELECT count(*) AS size FROM exercises').one().size
  }

  all(): TeacherExercise[] {
    const query = `
      SELECT id, title, prompt, solution, coalesce(solvers, 0) AS solvedBy
      FROM exercises LEFT JOIN (SELECT exercise_id AS id, count(*) AS solvers FROM solved GROUP BY exercise_id) USING (id)
      ORDER BY position`
    return this.sql.exec<TeacherExercise>(query).toArray()
  }

  assignmentsOf(projectId: string): StudentExercise[] {
    const query = `
      SELECT id, title, prompt, project_id AS solver
      FROM exercises LEFT JOIN solved ON exercise_id = id AND project_id = ? ORDER BY position`
    const rows = this.sql.exec<{ id: string; title: string; prompt: string; solver: string | null }>(query, projectId)
    return Array.from(rows, ({ solver, ...exercise }) => ({ ...exercise, solved: solver !== null }))
  }

  solutionOf(id: string): string | undefined {
    return this.sql.exec<{ solution: string }>('SELECT solution FROM exercises WHERE id = ?', id).toArray()[0]?.solution
  }

  add(id: string, { title, prompt, solution }: ExerciseDraft): void {
    this.sql.exec(
      'INSERT INTO exercises (id, title, prompt, solution) VALUES (?, ?, ?, ?)',
      id,
      title,
      prompt,
      solution,
    )
  }

  /** False if there is no such exercise. */
  change(id: string, { title, prompt, solution }: Partial<ExerciseDraft>): boolean {
    const update = `
      UPDATE exercises SET title = coalesce(?, title), prompt = coalesce(?, prompt), solution = coalesce(?, solution)
      WHERE id = ?`
    return this.sql.exec(update, title ?? null, prompt ?? null, solution ?? null, id).rowsWritten > 0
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
}
