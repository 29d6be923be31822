import type { Span } from '../../model/outcome'
import type { ColumnType } from '../../model/values/column-type'
import type { Value } from '../../model/values/value'
import type { OrderTerm, Query } from './query'

/** An identifier without its quotes. `quote` is the opening mark, if it had one. */
export interface Name extends Span {
  readonly text: string
  readonly quote?: '"' | '`' | '['
}

export interface TypeName extends Span {
  readonly type: ColumnType
  /** As typed, such as `varchar(20)`. */
  readonly written: string
  /** The numbers in brackets: a length, or precision and scale. */
  readonly modifiers: readonly number[]
  /** The members of `ENUM(…)`, whose type is `text`. */
  readonly members?: readonly string[]
  /** Not a type that we know, and so `text`. */
  readonly unknown?: boolean
}

export type Literal = Span &
  (
    | { readonly kind: 'null' }
    | { readonly kind: 'boolean'; readonly value: boolean }
    /** As written, with a leading minus folded in and no plus. Hexadecimal integers are turned to decimal digits. */
    | { readonly kind: 'number'; readonly text: string }
    | { readonly kind: 'string'; readonly value: string }
    | { readonly kind: 'blob'; readonly hex: string }
  )

export interface ColumnReference extends Span {
  readonly kind: 'column'
  readonly table?: Name
  readonly name: Name
}

export type ComparisonOperator = '=' | '<>' | '<' | '<=' | '>' | '>='
export type ArithmeticOperator = '+' | '-' | '*' | '/' | '%'

/** `is` and `is not` compare with NULL as a value: `IS [NOT] NULL`, `IS TRUE` and `IS DISTINCT FROM` all use them. */
export type BinaryOperator =
  ComparisonOperator | ArithmeticOperator | 'is' | 'is not' | '||' | '&' | '|' | '<<' | '>>' | '->' | '->>'

export interface Binary extends Span {
  readonly kind: 'binary'
  readonly operator: BinaryOperator
  readonly left: Expression
  readonly right: Expression
}

/** A run of ANDs or of ORs is one flat node, so a long one adds no depth. */
export interface Logical extends Span {
  readonly kind: 'logical'
  readonly operator: 'and' | 'or'
  readonly operands: readonly Expression[]
}

export interface Unary extends Span {
  readonly kind: 'unary'
  readonly operator: '-' | '+' | '~' | 'not'
  readonly operand: Expression
}

export interface Between extends Span {
  readonly kind: 'between'
  readonly negated: boolean
  readonly operand: Expression
  readonly low: Expression
  readonly high: Expression
}

export interface Like extends Span {
  readonly kind: 'like'
  readonly operator: 'like' | 'ilike' | 'glob' | 'regexp' | 'iregexp'
  readonly negated: boolean
  readonly operand: Expression
  readonly pattern: Expression
  readonly escape?: Expression
}

export interface InList extends Span {
  readonly kind: 'in-list'
  readonly negated: boolean
  readonly operand: Expression
  readonly items: readonly Expression[]
}

export interface InQuery extends Span {
  readonly kind: 'in-query'
  readonly negated: boolean
  readonly operand: Expression
  readonly query: Query
}

/** `x > ALL (…)` and `x = ANY (…)`. */
export interface Quantified extends Span {
  readonly kind: 'quantified'
  readonly operator: ComparisonOperator
  readonly quantifier: 'all' | 'any'
  readonly operand: Expression
  readonly query: Query
}

export interface Subquery extends Span {
  readonly kind: 'subquery' | 'exists'
  readonly query: Query
}

export interface Case extends Span {
  readonly kind: 'case'
  readonly operand?: Expression
  readonly branches: readonly { readonly when: Expression; readonly result: Expression }[]
  readonly otherwise?: Expression
}

/** `CAST(x AS t)`, `x::t` and `DATE '…'`. */
export interface Cast extends Span {
  readonly kind: 'cast'
  readonly operand: Expression
  readonly target: TypeName
}

export interface Collate extends Span {
  readonly kind: 'collate'
  readonly operand: Expression
  readonly collation: Name
}

/** Two or more values in brackets. */
export interface RowValue extends Span {
  readonly kind: 'row'
  readonly items: readonly Expression[]
}

export type IntervalUnit = 'year' | 'month' | 'week' | 'day' | 'hour' | 'minute' | 'second'

/** `INTERVAL '3 days'`, `INTERVAL '3' DAY` and `INTERVAL 3 DAY`. Only added to or taken from a date or datetime. */
export interface Interval extends Span {
  readonly kind: 'interval'
  readonly parts: readonly { readonly amount: Expression; readonly unit: IntervalUnit }[]
}

export type FrameBound =
  | { readonly kind: 'unbounded preceding' | 'current row' | 'unbounded following' }
  | { readonly kind: 'preceding' | 'following'; readonly offset: Expression }

export interface WindowSpec extends Span {
  /** `OVER w` is a spec with only this. */
  readonly base?: Name
  readonly partitionBy: readonly Expression[]
  readonly orderBy: readonly OrderTerm[]
  readonly frame?: {
    readonly unit: 'rows' | 'range' | 'groups'
    readonly from: FrameBound
    readonly to: FrameBound
    readonly exclude?: 'no others' | 'current row' | 'group' | 'ties'
  }
}

/**
 * Keyword forms become plain calls: `EXTRACT(year FROM d)` is `extract('year', d)`, `SUBSTRING(s FROM a FOR b)` is
 * `substring(s, a, b)`, `POSITION(a IN b)` is `instr(b, a)`, `TRIM(LEADING c FROM s)` is `ltrim(s, c)`, a
 * `SEPARATOR` is a second argument, and `CURRENT_DATE` is `current_date()`.
 */
export interface Call extends Span {
  readonly kind: 'call'
  readonly name: Name
  readonly args: readonly Expression[]
  /** `count(*)`. */
  readonly star?: boolean
  readonly distinct?: boolean
  readonly orderBy?: readonly OrderTerm[]
  readonly filter?: Expression
  readonly over?: WindowSpec
}

/** The word DEFAULT, which has a meaning only as a whole value in INSERT or UPDATE. */
export interface DefaultMarker extends Span {
  readonly kind: 'default'
}

/** Nodes that no text parses to. Writes use them to ask about the first table in their FROM. */
export type InternalExpression = Span &
  (
    | { readonly kind: 'row-id' }
    /** True of the rows whose ids are in the JSON array bound as parameter 1. */
    | { readonly kind: 'row-filter' }
    /** A value in the stored form of its type. */
    | { readonly kind: 'constant'; readonly value: Value; readonly type: ColumnType }
  )

/** Brackets leave no node. The span of a compound expression covers the brackets around its operands. */
export type Expression =
  | Literal
  | ColumnReference
  | Binary
  | Logical
  | Unary
  | Between
  | Like
  | InList
  | InQuery
  | Quantified
  | Subquery
  | Case
  | Cast
  | Collate
  | RowValue
  | Interval
  | Call
  | DefaultMarker
  | InternalExpression
