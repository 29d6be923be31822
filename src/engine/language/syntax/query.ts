import type { Span } from '../../model/outcome'
import type { Expression, Name, WindowSpec } from './expression'

export interface Query extends Span {
  readonly kind: 'query'
  /** A CTE may refer to itself whether or not RECURSIVE was written. */
  readonly ctes: readonly Cte[]
  readonly body: QueryBody
  readonly orderBy: readonly OrderTerm[]
  /** Also from `FETCH FIRST` and `LIMIT offset, count`. */
  readonly limit?: Expression
  readonly offset?: Expression
}

export interface Cte extends Span {
  readonly name: Name
  readonly columns?: readonly Name[]
  readonly query: Query
}

/** A `Query` here is one in brackets. */
export type QueryBody = Select | Values | Compound | Query

export type SetOperator = 'union' | 'union all' | 'intersect' | 'intersect all' | 'except' | 'except all'

/** The operators apply from left to right. */
export interface Compound extends Span {
  readonly kind: 'compound'
  readonly first: QueryBody
  readonly rest: readonly { readonly operator: SetOperator; readonly body: QueryBody }[]
}

export interface Values extends Span {
  readonly kind: 'values'
  readonly rows: readonly ValuesRow[]
}

export interface ValuesRow extends Span {
  readonly items: readonly Expression[]
}

export interface Select extends Span {
  readonly kind: 'select'
  readonly distinct: boolean
  /** Keeps the first row for each value of these. `distinct` is then false. */
  readonly distinctOn?: readonly Expression[]
  readonly items: readonly SelectItem[]
  readonly from?: From
  readonly where?: Expression
  readonly groupBy: readonly Expression[]
  /** From ROLLUP, CUBE and GROUPING SETS: the rows are grouped once by each list of indexes into `groupBy`. */
  readonly groupingSets?: readonly (readonly number[])[]
  readonly having?: Expression
  readonly windows: readonly { readonly name: Name; readonly spec: WindowSpec }[]
}

export type SelectItem = Span &
  (
    | { readonly kind: 'star'; readonly table?: Name }
    /** `text` is the expression as typed, which names the result column when nothing else does. */
    | { readonly kind: 'item'; readonly expression: Expression; readonly alias?: Name; readonly text: string }
  )

export interface OrderTerm extends Span {
  readonly expression: Expression
  readonly descending: boolean
  readonly nulls?: 'first' | 'last'
}

/** Joins apply from left to right. As a source of another `From`, it is a join in brackets. */
export interface From extends Span {
  readonly kind: 'from'
  readonly first: Source
  readonly joins: readonly Join[]
}

export interface Join extends Span {
  readonly type: 'comma' | 'cross' | 'inner' | 'left' | 'right' | 'full'
  readonly natural: boolean
  readonly source: Source
  readonly on?: Expression
  readonly using?: readonly Name[]
}

export type Source = NamedSource | DerivedSource | From

/** A table, view or CTE. A schema prefix is dropped, though the name's span still covers it. */
export interface NamedSource extends Span {
  readonly kind: 'named'
  readonly name: Name
  readonly alias?: Name
  readonly columnAliases?: readonly Name[]
}

export interface DerivedSource extends Span {
  readonly kind: 'derived'
  readonly query: Query
  readonly alias?: Name
  readonly columnAliases?: readonly Name[]
}
