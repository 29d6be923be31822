import type { Resolution, ResolvedSource, SourceBinding } from '../../language/resolve/resolution'
import type { Cte } from '../../language/syntax/tree'
import { quoteName } from '../../model/names'
import type { Table, View } from '../../model/schema'
import { columnName, columnNames, type Sql } from '../base/fragment'
import type { Names } from '../base/printer'

/** A SELECT that is read in place of a stored table. Its columns have the table's names, and it may use parameter 1. */
export type StandIn = (table: Table) => string

/** No name of the user's is printed but those of stored tables and columns. A query plan uses the aliases. */
export class StorageNames implements Names {
  readonly aliases = new Map<ResolvedSource, string>()
  /** The views that have been read, whose queries the statement must begin with. */
  readonly views = new Map<View, { readonly name: string; readonly resolution: Resolution }>()
  private readonly ctes = new Map<Cte, string>()

  constructor(private readonly standIn?: StandIn) {}

  relation(source: ResolvedSource & { kind: 'table' | 'view' | 'cte' }): string {
    if (source.kind === 'table') return this.standIn ? `(${this.standIn(source.table)})` : quoteName(source.table.name)
    if (source.kind === 'cte') return this.cte(source.cte) + (source.recursive ? '_step' : '')
    const { views } = this
    const entry = views.get(source.view) ?? { name: `__rdbms_view${views.size + 1}`, resolution: source.resolution }
    views.set(source.view, entry)
    return entry.name
  }

  alias(source: ResolvedSource): string {
    const alias = this.aliases.get(source) ?? `s${this.aliases.size + 1}`
    this.aliases.set(source, alias)
    return alias
  }

  cte(cte: Cte): string {
    const name = this.ctes.get(cte) ?? `__rdbms_with${this.ctes.size + 1}`
    this.ctes.set(cte, name)
    return name
  }

  results(columns: readonly unknown[]): string[] {
    return columnNames(columns.length)
  }

  column({ source, index }: SourceBinding): Sql {
    const stored = source.kind === 'table' ? source.table.columns[index] : undefined
    return { sql: `${this.alias(source)}.${stored ? quoteName(stored.name) : columnName(index)}` }
  }
}
