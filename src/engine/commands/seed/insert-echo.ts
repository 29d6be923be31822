import { writeNames } from '../../messages/phrases'
import { limits } from '../../model/limits'
import { writeName } from '../../model/names'
import { columnNamesOf, type Table } from '../../model/schema'
import { writeLiteral } from '../../model/values/spelling'
import type { Value } from '../../model/values/types'

/** Collects the INSERT that gives the same rows, for as long as it fits in one input. */
export class InsertEcho {
  private readonly head: string
  private readonly lines: string[] = []
  private bytes: number

  constructor(private readonly table: Table) {
    this.head = `INSERT INTO ${writeName(table.name)} (${writeNames(columnNamesOf(table))}) VALUES\n`
    this.bytes = new TextEncoder().encode(this.head).length
  }

  add(rows: readonly (readonly Value[])[]): void {
    if (this.bytes > limits.inputBytes) return
    const { columns } = this.table
    const text = rows
      .map((row) => `  (${row.map((value, at) => writeLiteral(value, columns[at]?.type)).join(', ')})`)
      .join(',\n')
    this.lines.push(text)
    this.bytes += new TextEncoder().encode(text).length + 2
  }

  get sql(): string | undefined {
    return this.bytes > limits.inputBytes ? undefined : `${this.head}${this.lines.join(',\n')};`
  }
}
