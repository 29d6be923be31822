import type { Expression, Name } from '../../../language/syntax/tree'
import { nameOf } from '../../../language/table-query'
import type { Script } from './script'

/** Generated columns. Dumps leave their values out, so each is worked out once, when all the rows are in. */
export class ComputedColumns {
  private readonly declared = new Map<Name, Expression>()
  private adopted: { table: string; column: Name; value: Expression }[] = []

  constructor(private readonly script: Script) {}

  declare(column: Name, value: Expression): void {
    this.declared.set(column, value)
  }

  has(column: Name): boolean {
    return this.declared.has(column)
  }

  /** Tells which table a column's definition belongs to. Returns whether the column is a generated one. */
  adopt(table: string, column: Name): boolean {
    const value = this.declared.get(column)
    if (value) this.adopted.push({ table, column, value })
    return value !== undefined
  }

  forget(table: string): void {
    this.adopted = this.adopted.filter((computed) => computed.table !== table)
  }

  fill(): void {
    const { script } = this
    for (const { table, column, value } of this.adopted) {
      script.report.at(column.start, () =>
        script.apply({ kind: 'update', ctes: [], table: nameOf(table), assignments: [{ column, value }] }),
      )
      script.report.mention('computed', `${table}.${column.text}`)
    }
  }
}
