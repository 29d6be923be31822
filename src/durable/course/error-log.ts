import { limits } from '../../engine/model/limits'
import type { CommonError, CommonErrors } from '../common/api-types-of-courses'
import type { ReportedError } from './activity-reporter'

const windowStart = (): number => Date.now() - limits.recentErrorMinutes * 60_000

/** The errors that a course's students have met lately. */
export class ErrorLog {
  constructor(private readonly sql: SqlStorage) {}

  add(projectId: string, errors: readonly ReportedError[]): void {
    if (errors.length === 0) return
    const insert = 'INSERT INTO errors (project_id, at, code, message, example) VALUES (?, ?, ?, ?, ?)'
    for (const { at, code, message, example } of errors) this.sql.exec(insert, projectId, at, code, message, example)
    const surplus = 'SELECT id FROM errors WHERE project_id = ? ORDER BY id DESC LIMIT -1 OFFSET ?'
    this.sql.exec(`DELETE FROM errors WHERE id IN (${surplus})`, projectId, limits.recentErrors)
    this.sql.exec('DELETE FROM errors WHERE at < ?', windowStart())
  }

  forget(projectId: string): void {
    this.sql.exec('DELETE FROM errors WHERE project_id = ?', projectId)
  }

  commonest(): CommonErrors {
    const query = `
      SELECT code, message, example, count, students
      FROM (
        SELECT max(id) AS id, count(*) AS count, count(DISTINCT project_id) AS students
        FROM errors WHERE at >= ? GROUP BY code
      ) JOIN errors USING (id)
      ORDER BY count DESC, students DESC, id DESC`
    return { minutes: limits.recentErrorMinutes, errors: this.sql.exec<CommonError>(query, windowStart()).toArray() }
  }
}
