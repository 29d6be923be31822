import type { Problem, Span, Warning } from '../../model/outcome'
import type { Column, Table, View } from '../../model/schema'
import type { ResultType } from '../../model/values/types'
import type {
  Call,
  ColumnReference,
  Cte,
  DerivedSource,
  Expression,
  Join,
  NamedSource,
  Query,
  QueryBody,
  Select,
  SelectItem,
  WindowSpec,
} from '../syntax/tree'
import type { Conversion, Typing } from '../types/typing'

export interface Origin {
  readonly table: Table
  readonly column: Column
}

export interface ResolvedColumn {
  readonly name: string
  readonly typing: Typing
  readonly nullable: boolean
  /** The model's column that the values come from, unchanged. In a compound, those of its first term. */
  readonly origin?: Origin
  /** The name is the origin's, through no alias: renaming the origin renames this column. */
  readonly inheritsName: boolean
  /** A call without an alias also answers to its function's name, as in `ORDER BY count`. */
  readonly calledName?: string
}

/** One item of a FROM. */
export type ResolvedSource = {
  /** What qualifies its columns: the alias, or else the declared name. */
  readonly name?: string
  readonly columns: readonly ResolvedColumn[]
  /** An outer join may fill its columns with NULL. */
  optional: boolean
} & (
  | { readonly kind: 'table'; readonly node: NamedSource; readonly table: Table }
  | { readonly kind: 'view'; readonly node: NamedSource; readonly view: View; readonly resolution: Resolution }
  /** `recursive` marks a CTE's reference to itself. */
  | { readonly kind: 'cte'; readonly node: NamedSource; readonly cte: Cte; readonly recursive: boolean }
  | { readonly kind: 'derived'; readonly node: DerivedSource }
  /** The rows of a compound, VALUES or bracketed query, as its ORDER BY sees them. */
  | { readonly kind: 'result'; readonly node: Query }
)

export interface SourceBinding {
  readonly kind: 'source'
  readonly source: ResolvedSource
  readonly column: ResolvedColumn
  readonly index: number
}

/** A USING or NATURAL column of a full join: the first of its parts that is not NULL. */
export interface MergedBinding {
  readonly kind: 'merged'
  readonly column: ResolvedColumn
  readonly parts: readonly SourceBinding[]
}

/** A column that FROM offers. */
export type Field = SourceBinding | MergedBinding

/** A select item, named by its alias in another clause. */
export interface OutputBinding {
  readonly kind: 'output'
  readonly column: Output
  readonly select: Select
}

export type Binding = Field | OutputBinding

/** A column of a select: an expression, or one of the fields that a star stands for. */
export interface Output extends ResolvedColumn {
  readonly item: SelectItem
  readonly value: Expression | Field
}

export interface ResolvedSelect {
  readonly sources: readonly ResolvedSource[]
  readonly outputs: readonly Output[]
  /** The aggregate calls that summarise this select's rows, even from inside a subquery. */
  readonly aggregates: readonly Call[]
  /** Its ORDER BY uses a column of an enclosing query. */
  readonly ordersByOuterColumn: boolean
}

export interface Recursion {
  /** How many leading terms of the compound give the starting rows. The others refer to the CTE itself. */
  readonly anchors: number
}

export interface ResultColumn {
  readonly name: string
  readonly type?: ResultType
  /** A decimal that is right to 15 digits only. */
  readonly isComputed?: true
}

/** Side tables keyed by syntax node. They cover the statement's own text; a view's source holds the view's. */
export interface Resolution {
  readonly query: Query
  readonly columns: readonly ResultColumn[]
  /** Each expression's own typing, before any conversion. */
  readonly typings: ReadonlyMap<Expression, Typing>
  /** What an operand must become for its operator, function or clause. */
  readonly conversions: ReadonlyMap<Expression, Conversion>
  /** Type errors, by the node they are about. A query that has one can't be printed. */
  readonly problems: ReadonlyMap<Span, Problem>
  /** The conversions that PostgreSQL would not make. */
  readonly warnings: ReadonlyMap<Span, Warning>
  readonly references: ReadonlyMap<ColumnReference, Binding>
  readonly sources: ReadonlyMap<ResolvedSource['node'], ResolvedSource>
  readonly selects: ReadonlyMap<Select, ResolvedSelect>
  /** The result columns of every query and of each of its terms. */
  readonly results: ReadonlyMap<QueryBody, readonly ResolvedColumn[]>
  /** The ORDER BY and GROUP BY terms, less any COLLATE, that stand for a result column, with its index. */
  readonly positions: ReadonlyMap<Expression, number>
  /** The pairs of columns that a USING or NATURAL join matches. */
  readonly matches: ReadonlyMap<Join, readonly (readonly [Field, Field])[]>
  /** Each window call's window, with named windows filled in. */
  readonly windows: ReadonlyMap<Call, WindowSpec>
  readonly recursions: ReadonlyMap<Cte, Recursion>
  /** Expressions that hold an aggregate or window call of the select they stand in. */
  readonly summarising: ReadonlySet<Expression>
}

export function isField(value: Expression | Field): value is Field {
  return value.kind === 'source' || value.kind === 'merged'
}

/** Unlike the column's own flag, this counts outer joins. */
export function isNullable(binding: Binding): boolean {
  return binding.column.nullable || (binding.kind === 'source' && binding.source.optional)
}

/** The query that a view, CTE or subquery in FROM stands for. */
export function definitionOf(
  source: ResolvedSource,
  resolution: Resolution,
): (Pick<Resolution, 'query'> & { resolution: Resolution }) | undefined {
  if (source.kind === 'view') return { query: source.resolution.query, resolution: source.resolution }
  if (source.kind === 'derived') return { query: source.node.query, resolution }
  return source.kind === 'cte' && !source.recursive ? { query: source.cte.query, resolution } : undefined
}
