import { limits } from '../limits'
import type { Grid, Rows } from '../outcome'
import { displayValue } from '../values/display'
import type { Value } from '../values/value'

/** How much one answer may still hold, over all the commands of its input. */
export class AnswerBudget {
  private bytesLeft: number = limits.answerBytes

  constructor(readonly maxRows: number = limits.defaultRows) {}

  get isSpent(): boolean {
    return this.bytesLeft <= 0
  }

  spend(bytes: number): void {
    this.bytesLeft -= bytes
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
      this.truncated ||= this.values.length >= this.budget.maxRows || this.budget.isSpent
      if (this.truncated) break
      const cells = this.columns.map(({ type }, at) => displayValue(row[at] ?? null, type))
      this.budget.spend(cells.reduce((bytes, cell) => bytes + (cell?.length ?? 0) + 4, 0))
      this.values.push(cells)
    }
    return this
  }

  get rows(): Rows {
    const columns = this.columns.map(({ name, type }) => (type ? { name, type } : { name }))
    return { columns, values: this.values, truncated: this.truncated }
  }
}
