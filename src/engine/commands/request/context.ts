import { parseStatements } from '../../language/parse'
import type { Statement } from '../../language/syntax/command'
import type { Query } from '../../language/syntax/tree'
import type { Database } from '../../model/database'
import { limits } from '../../model/limits'
import { type Grid, type Problem, type Result, type Rows, refuse } from '../../model/outcome'
import { displayValue } from '../../model/values/spelling'
import type { Value } from '../../model/values/types'
import { type CompiledQuery, compileQuery } from '../../sql/compile-query'
import type { Workspace } from '../../store/history/workspace'
import { CostBudget } from '../cost/budget'
import { guardCost } from '../cost/guard'

/** What the commands of one input may use between them. */
export interface Budgets {
  readonly budget: AnswerBudget
  readonly cost: CostBudget
}

export function newBudgets(db: Database, inputLength: number, maxRows?: number): Budgets {
  return { budget: new AnswerBudget(maxRows), cost: new CostBudget(db, inputLength) }
}

/** What an executor knows besides its command. */
export interface CommandContext extends Pick<Statement, 'mode' | 'grammar'>, Budgets {
  readonly workspace: Workspace
  readonly readOnly: boolean
}

/** Every query that a user wrote is compiled and costed here before it runs. `limit` is the most rows that will be read. */
export function prepareQuery(
  { workspace, cost }: CommandContext,
  query: Query,
  { limit }: { readonly limit?: number } = {},
): CompiledQuery {
  const compiled = compileQuery(query, workspace.schema)
  guardCost(workspace, compiled, cost, { limit })
  return compiled
}

/** Rows and blocks may take this much of an answer. The rest is kept for each further command's own line. */
const DETAILS_LENGTH = 2 * limits.answerBytes

/** How much one answer may still hold, over all the commands of its input. */
export class AnswerBudget {
  private bytesLeft: number = limits.answerBytes
  private length = 0

  constructor(readonly maxRows: number = limits.defaultRows) {}

  get isSpent(): boolean {
    return this.bytesLeft <= 0
  }

  /** Not even another command's line fits. */
  get isExhausted(): boolean {
    return this.length >= limits.answerLength
  }

  fits(bytes: number): boolean {
    return bytes <= this.bytesLeft
  }

  spend(bytes: number): void {
    this.bytesLeft -= bytes
  }

  /** Counts a finished result. Rows and blocks are in it twice, as data and as text. */
  count(result: Result): void {
    this.length += JSON.stringify(result).length
    this.bytesLeft = Math.min(this.bytesLeft, (DETAILS_LENGTH - this.length) / 2)
  }
}

/** Gathers the rows of a result in display form, until the budget says stop. */
export class RowCollector {
  private readonly values: (string | null)[][] = []
  private truncated = false

  constructor(
    private readonly columns: Grid['columns'],
    private readonly budget: AnswerBudget,
  ) {}

  get isFull(): boolean {
    return this.truncated
  }

  add(rows: Iterable<readonly Value[]>): this {
    for (const row of rows) {
      this.truncated ||= this.values.length >= this.budget.maxRows || !this.budget.fits(leastSizeOf(row))
      if (this.truncated) break
      const cells = this.columns.map(({ type }, at) => displayValue(row[at] ?? null, type))
      // Escapes make some text six times as long.
      const bytes = JSON.stringify(cells).length + cells.length
      this.truncated = !this.budget.fits(bytes)
      if (this.truncated) break
      this.budget.spend(bytes)
      this.values.push(cells)
    }
    return this
  }

  get rows(): Rows {
    const columns = this.columns.map(({ name, type }) => (type ? { name, type } : { name }))
    return { columns, values: this.values, truncated: this.truncated }
  }
}

/** Spares writing out a row that can't fit. */
function leastSizeOf(row: readonly Value[]): number {
  return row.reduce<number>(
    (size, value) => size + (typeof value === 'string' || value instanceof Uint8Array ? value.length : 0),
    0,
  )
}

/** The input as one query or `show data`. Anything else is refused with `otherwise`. */
export function parseSingleQuery(input: string, otherwise: Problem): Query {
  const [first, second] = parseStatements(input, () => 'advanced')
  return !second && first?.command.kind === 'run-query' ? first.command.query : refuse(otherwise)
}

/** For a query that is run by itself, outside any input. */
export function prepareSingleQuery(workspace: Workspace, query: Query, limit?: number): CompiledQuery {
  return prepareQuery(
    { workspace, mode: 'advanced', grammar: 'sql', readOnly: true, ...newBudgets(workspace.db, 0) },
    query,
    {
      limit,
    },
  )
}
