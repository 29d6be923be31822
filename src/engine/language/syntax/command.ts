import type { Mode, Span } from '../../model/outcome'
import type { Expression, Name } from './expression'
import type { Cte, From, Query, SelectItem, Values } from './query'
import type { SchemaCommand } from './schema-command'

/** `SET (a, b) = (1, 2)` is two of these. */
export interface Assignment {
  readonly column: Name
  readonly value: Expression
}

/** `INSERT OR IGNORE` and `INSERT IGNORE` are `nothing`; `OR REPLACE` and `REPLACE INTO` are `replace`. */
export type ConflictClause = Span & { readonly target?: readonly Name[]; readonly constraint?: Name } & (
    | { readonly action: 'nothing' | 'replace' }
    /** Also `ON DUPLICATE KEY UPDATE`, whose `VALUES(c)` becomes `excluded.c`. */
    | { readonly action: 'update'; readonly assignments: readonly Assignment[]; readonly where?: Expression }
  )

interface Write {
  readonly ctes: readonly Cte[]
  readonly table: Name
  readonly alias?: Name
  readonly returning?: readonly SelectItem[]
}

export interface Insert extends Write {
  readonly kind: 'insert'
  readonly columns?: readonly Name[]
  /** `DEFAULT VALUES` is an empty column list with one empty row. */
  readonly source: Values | Query
  readonly onConflict?: ConflictClause
}

export interface Update extends Write {
  readonly kind: 'update'
  readonly assignments: readonly Assignment[]
  readonly from?: From
  readonly where?: Expression
}

/** `TRUNCATE` is one of these with no condition. */
export interface Delete extends Write {
  readonly kind: 'delete'
  /** `USING`. */
  readonly from?: From
  readonly where?: Expression
}

/** A SQL query, or `show data` as the `SELECT *` that it stands for. */
export interface RunQuery {
  readonly kind: 'run-query'
  readonly query: Query
}

export interface Seed {
  readonly kind: 'seed'
  readonly table: Name
  readonly count?: number
  readonly seed?: number
}

export type Show =
  | { readonly kind: 'show-all'; readonly what: 'tables' | 'relationships' | 'indexes' }
  | { readonly kind: 'show-one'; readonly what: 'table' | 'relationship' | 'index'; readonly name: Name }

export interface Explain {
  readonly kind: 'explain'
  readonly subject: RunQuery | Update | Delete
}

export type TransactionCommand =
  | { readonly kind: 'begin' | 'commit' | 'rollback' }
  | { readonly kind: 'savepoint' | 'rollback-to' | 'release'; readonly name: Name }

export type AppCommand =
  | { readonly kind: 'undo' | 'redo' | 'history' | 'rebuild' | 'hint' }
  | { readonly kind: 'mode'; readonly mode: Mode }
  | { readonly kind: 'messages'; readonly style: 'short' | 'verbose' }
  | { readonly kind: 'help'; readonly topic?: string }

export type Command =
  SchemaCommand | Insert | Update | Delete | RunQuery | Seed | Show | Explain | TransactionCommand | AppCommand

/** One command as it stood in the input. The span leaves out a leading `:` and the closing `;`. */
export interface Statement extends Span {
  readonly command: Command
  /** The mode that it runs in, which `:` makes advanced. */
  readonly mode: Mode
  /** The grammar that read it. In advanced mode, text that both grammars accept is `sql`, unless it has a flag. */
  readonly grammar: 'simple' | 'sql'
  /** What was accepted but has no effect here, such as `COLLATE` on a column. */
  readonly notes: readonly string[]
}
