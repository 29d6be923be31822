import type { Difference } from '../../engine/grading/verdict'
import { limits } from '../../engine/model/limits'
import type { Attempts, Mistake } from '../common/api-types-of-courses'

/** What an edition of an exercise made of an answer. A right one has no difference. */
export type Judgement = { readonly edition: number; readonly difference: Difference | null; readonly message: string }

export interface NewAttempt extends Judgement {
  readonly projectId: string
  readonly exercise: string
  /** Counts this student's attempts at this exercise. */
  readonly number: number
  readonly at: number
  readonly requestId: string
  readonly input: string
  readonly shortened: boolean
}

export interface AttemptFilter {
  readonly student?: string
  readonly exercise?: string
  readonly offset?: number
}

type Row = Pick<NewAttempt, 'projectId' | 'exercise' | 'at' | 'input' | 'difference' | 'message'> & {
  shortened: number
}

const PAGE = { attempts: 5_000, length: 4_000_000 }
const ANSWERS_SHOWN = 3
const CELL = 'exercise_id = ? AND project_id = ?'
/** The key starts with the exercise. Naming them all lets a search by student use it, and saves writing an index. */
export const ANY_EXERCISE = 'exercise_id IN (SELECT id FROM exercises)'
const OUTDATED = 'exercise_id = ? AND edition < ? AND NOT shortened'
/** Answers that differ only in case, white space or semicolons count as one. */
const LIKENESS = "replace(replace(replace(replace(lower(input), ' ', ''), char(10), ''), char(9), ''), ';', '')"

/** The answers that students have had checked. */
export class AttemptLog {
  constructor(private readonly sql: SqlStorage) {}

  has({ exercise, projectId, requestId, input }: NewAttempt): boolean {
    return this.exists(`${CELL} AND request = ? AND input = ?`, exercise, projectId, requestId, input)
  }

  hasAny(exercise: string): boolean {
    return this.exists('exercise_id = ?', exercise)
  }

  /** The oldest make room, except the one at `rightAt`, on which the mark rests. */
  add(attempt: NewAttempt, rightAt: number | undefined): void {
    const { exercise, projectId, number, at, requestId, input, shortened, edition, difference, message } = attempt
    const cells = [exercise, projectId, number, at, requestId, input, Number(shortened), edition, difference, message]
    this.sql.exec('INSERT INTO attempts VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?)', ...cells)
    if (number <= limits.attempts) return
    const surplus = `DELETE FROM attempts WHERE ${CELL} AND number <= ? AND at IS NOT ?`
    this.sql.exec(surplus, exercise, projectId, number - limits.attempts, rightAt ?? null)
  }

  list({ student, exercise, offset = 0 }: AttemptFilter): Attempts {
    const query = `
      SELECT project_id AS projectId, exercise_id AS exercise, input, at, difference, message, shortened FROM attempts
      WHERE ${exercise === undefined ? ANY_EXERCISE : 'exercise_id = ?1'} ${student === undefined ? '' : 'AND project_id = ?2'}
      ORDER BY at, number LIMIT ${PAGE.attempts + 1} OFFSET ?3`
    const attempts = []
    let length = 0
    let next: number | undefined
    // The cursor is read to its end, since one left open would lock the table.
    for (const row of this.sql.exec<Row>(query, exercise ?? null, student ?? null, offset)) {
      length += row.input.length
      if (attempts.length === PAGE.attempts || length > PAGE.length) next = offset + attempts.length
      else {
        const at = new Date(row.at).toISOString()
        attempts.push({ ...row, at, correct: row.difference === null, shortened: row.shortened === 1 })
      }
    }
    return { attempts, next }
  }

  /** The ways of failing that the most students have met come first. */
  mistakes(exercise: string): Mistake[] {
    const tally = 'count(*) AS count, count(DISTINCT project_id) AS students FROM attempts WHERE exercise_id = ?'
    const order = 'ORDER BY students DESC, count DESC'
    const ways = `SELECT difference, ${tally} AND difference NOT NULL GROUP BY difference ${order}`
    const answers = `
      SELECT min(input) AS input, message, ${tally} AND difference = ? GROUP BY ${LIKENESS} ${order} LIMIT ${ANSWERS_SHOWN}`
    type Tally = { count: number; students: number }
    return this.sql
      .exec<Tally & { difference: Difference }>(ways, exercise)
      .toArray()
      .map((way) => ({
        ...way,
        answers: this.sql.exec<Tally & { input: string; message: string }>(answers, exercise, way.difference).toArray(),
      }))
  }

  /** Different answers that an earlier edition judged. */
  outdatedInputs(exercise: string, edition: number, most: number): string[] {
    const query = `SELECT DISTINCT input FROM attempts WHERE ${OUTDATED} LIMIT ?`
    return Array.from(this.sql.exec<{ input: string }>(query, exercise, edition, most), ({ input }) => input)
  }

  outdatedCount(exercise: string, edition: number): number {
    const query = `SELECT count(*) AS count FROM attempts WHERE ${OUTDATED}`
    return this.sql.exec<{ count: number }>(query, exercise, edition).one().count
  }

  /** Gives the outdated attempts with these inputs their new judgement. Returns each one's project. */
  rejudge(exercise: string, edition: number, judgements: ReadonlyMap<string, Judgement>): string[] {
    const query = `SELECT project_id AS projectId, number, input FROM attempts WHERE ${OUTDATED}`
    const rows = this.sql.exec<Pick<Row, 'projectId' | 'input'> & { number: number }>(query, exercise, edition)
    const found = Array.from(rows, ({ input, ...key }) => ({ ...key, judgement: judgements.get(input) }))
    const update = `UPDATE attempts SET edition = ?, difference = ?, message = ? WHERE ${CELL} AND number = ?`
    return found.flatMap(({ projectId, number, judgement }) => {
      if (!judgement) return []
      this.sql.exec(update, edition, judgement.difference, judgement.message, exercise, projectId, number)
      return [projectId]
    })
  }

  firstRightAt(exercise: string, projectId: string): number | null {
    const query = `SELECT min(at) AS at FROM attempts WHERE ${CELL} AND difference IS NULL`
    return this.sql.exec<{ at: number | null }>(query, exercise, projectId).one().at
  }

  forgetExercise(exercise: string): void {
    this.sql.exec('DELETE FROM attempts WHERE exercise_id = ?', exercise)
  }

  forgetStudent(projectId: string): void {
    this.sql.exec(`DELETE FROM attempts WHERE ${ANY_EXERCISE} AND project_id = ?`, projectId)
  }

  private exists(condition: string, ...parameters: string[]): boolean {
    return this.sql.exec(`SELECT 1 FROM attempts WHERE ${condition} LIMIT 1`, ...parameters).toArray().length > 0
  }
}
