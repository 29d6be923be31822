import type { Resolution, ResolvedSource } from '../../language/resolve/resolution'
import { resolveQuery } from '../../language/resolve/resolve-query'
import type { Cte, Query } from '../../language/syntax/query'
import type { Schema } from '../../model/schema/model'
import type { ColumnType } from '../../model/values/column-type'
import { printCtes, printMain, printQuery, withCtes } from './print-query'
import { newStatement } from './printer'

export interface CompileOptions {
  /** The types of the columns that the results will be stored in. A number bound for a decimal or text keeps its spelling. */
  readonly storeAs?: readonly (ColumnType | undefined)[]
}

export interface CompiledQuery {
  /** A SELECT whose columns are c1, c2 and so on. `parametersOf` gives what it binds. */
  readonly sql: string
  readonly columns: Resolution['columns']
  readonly resolution: Resolution
  /** The name that `sql` gives each source, those inside views included. A query plan uses these names. */
  readonly aliases: ReadonlyMap<ResolvedSource, string>
  /** The values of parameters 2 and up. */
  readonly constants: readonly string[]
  /** Whether parameter 1 is used, by a row filter. */
  readonly filtersRows: boolean
  readonly recursions: readonly Cte[]
  /** The columns in which a number may arrive as the text it was written in. */
  readonly spelledColumns: readonly boolean[]
}

/** Resolves a query and prints the SQL that answers it, or refuses it. No text of the user's is copied unquoted. */
export function compileQuery(query: Query, schema: Schema, { storeAs = [] }: CompileOptions = {}): CompiledQuery {
  const resolution = resolveQuery(query, schema)
  const statement = newStatement()
  const printer = { statement, resolution }
  const spelledColumns = storeAs.map((type) => type === 'decimal' || type === 'text')
  const targets = spelledColumns.map((keepsSpelling) => (keepsSpelling ? { keepsSpelling } : undefined))
  const ctes = printCtes(query, printer)
  const main = printMain(query, printer, targets)
  // Printing a view may add others to the map, and the loop reaches them too.
  for (const view of statement.views.values()) {
    ctes.push(
      `${view.name} AS NOT MATERIALIZED (${printQuery(view.resolution.query, { statement, resolution: view.resolution })})`,
    )
  }
  const { aliases, constants, filtersRows, recursions } = statement
  return {
    sql: withCtes(ctes, main),
    columns: resolution.columns,
    resolution,
    aliases,
    constants: [...constants.keys()],
    filtersRows,
    recursions,
    spelledColumns,
  }
}
