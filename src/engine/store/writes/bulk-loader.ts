import { type Problem, refuse } from '../../model/outcome'
import type { Column, Table } from '../../model/schema'
import type { Value } from '../../model/values/types'
import type { Draft } from '../history/draft'
import { weightOf } from '../tables/row'
import { Violation } from './keys'
import { type GivenCells, rowBuilder } from './row-builder'
import { batchSize, RowWriter } from './row-writer'

interface LoadOptions {
  /** Restates a problem for the row that came from this place in a file. */
  readonly place: (problem: Problem, place: number) => Problem
  /** The columns that rows give values for. All of them, unless given. */
  readonly columns?: readonly Column[]
  readonly restoring?: boolean
}

/** Inserts the rows of a file in batches, and traces a broken constraint back to the row's place. */
export class BulkLoader {
  private readonly writer: RowWriter
  private readonly build: (given: GivenCells) => Value[]
  private rows: Value[][] = []
  private places: number[] = []
  private weight = 0

  constructor(
    draft: Draft,
    private readonly table: Table,
    private readonly options: LoadOptions,
  ) {
    this.writer = new RowWriter(draft, options.restoring)
    this.build = rowBuilder(draft, table, options.columns ?? table.columns)
  }

  /** The cells must be in stored form. */
  add(cells: GivenCells, place: number): void {
    const row = this.build(cells)
    this.rows.push(row)
    this.places.push(place)
    this.weight += weightOf(row)
    if (this.rows.length >= batchSize || this.weight > 1_000_000) this.traced(() => this.flush())
  }

  finish(): void {
    this.traced(() => {
      if (this.rows.length > 0) this.writer.insert(this.table, this.rows)
      this.writer.finish()
    })
  }

  private flush(): void {
    this.writer.insert(this.table, this.rows)
    this.rows = []
    this.places = []
    this.weight = 0
  }

  private traced(write: () => void): void {
    try {
      write()
    } catch (error) {
      if (!(error instanceof Violation)) throw error
      const place = this.places[error.culpritAmong(this.rows)]
      if (place === undefined) throw error
      refuse(this.options.place(error.problem, place))
    }
  }
}
