import type { Column, Table, View } from '../../model/schema'
import { isDate, storedDatetime } from '../../model/values/datetime'
import type { ColumnType, ValueType } from '../../model/values/types'
import { literalValue } from '../syntax/literal'
import type {
  ArithmeticOperator,
  Call,
  ColumnReference,
  Cte,
  DerivedSource,
  Expression,
  Join,
  Literal,
  NamedSource,
  Query,
  QueryBody,
  Select,
  SelectItem,
  WindowSpec,
} from '../syntax/tree'

export const untyped: Typing = {}
export const computedTyping: Typing = { type: 'decimal', form: 'computed' }

export function literalTyping(literal: Literal): Typing {
  if (literal.kind === 'null') return { form: 'null', literal }
  if (literal.kind === 'blob') return { type: 'blob', literal }
  return { type: literalValue(literal).type, form: literal.kind === 'number' ? 'constant' : undefined, literal }
}

/** The same value once it has passed through a column or a function, where its spelling is out of reach. */
export function passedOn(typing: Typing): Typing {
  return typing.literal ? { type: typing.type, form: typing.form } : typing
}

export function stringOf({ literal }: Typing): string | undefined {
  return literal?.kind === 'string' ? literal.value : undefined
}

/** A date or datetime, or a text literal that spells one. */
export function temporalType(typing: Typing): 'date' | 'datetime' | undefined {
  if (typing.type === 'date' || typing.type === 'datetime') return typing.type
  const text = stringOf(typing)
  if (text === undefined) return undefined
  if (isDate(text)) return 'date'
  return storedDatetime(text) ? 'datetime' : undefined
}

/** The typing of a value that may be any one of these, as in CASE, coalesce and UNION. */
export function commonTyping(typings: readonly Typing[]): Typing {
  const known = typings.filter((typing) => typing.form !== 'null')
  const [first] = known
  if (!first) return { form: 'null' }
  const has = (type: ValueType): boolean => known.some((typing) => typing.type === type)
  if (has('decimal')) return commonNumber(known)
  const form = known.every((typing) => typing.form === 'constant') ? 'constant' : undefined
  if (known.every((typing) => typing.type === first.type)) return { type: first.type, form }
  if ((has('date') || has('datetime')) && known.every(temporalType)) {
    return { type: known.some((typing) => temporalType(typing) === 'datetime') ? 'datetime' : 'date' }
  }
  return { form: has('text') ? 'mixed' : form }
}

function commonNumber(typings: readonly Typing[]): Typing {
  const others = typings.filter(({ type }) => type !== 'decimal' && type !== 'int')
  if (others.some(({ type, form }) => type !== 'real' && form !== 'constant')) return untyped
  if (others.some(({ form }) => form !== 'constant')) return { type: 'real' }
  const isExact = others.every(({ literal }) => literal) && typings.every(({ form }) => form !== 'computed')
  return isExact ? { type: 'decimal' } : computedTyping
}

export function isWhole({ type, form }: Typing): boolean {
  return type === 'int' || type === 'bool' || form === 'null'
}

export function arithmeticTyping(operator: ArithmeticOperator, left: Typing, right: Typing): Typing {
  const temporal = calendarType(operator, left, right)
  if (temporal) return { type: temporal }
  if (left.type === 'decimal' || right.type === 'decimal') {
    const meetsReal = [left, right].some(({ type, form }) => type === 'real' && form !== 'constant')
    return meetsReal ? { type: 'real' } : computedTyping
  }
  const form = left.form === 'constant' && right.form === 'constant' ? 'constant' : undefined
  if (left.type === 'real' || right.type === 'real') return { type: 'real', form }
  return isWhole(left) && isWhole(right) ? { type: 'int', form } : { form }
}

/** The type of a date moved by some days, or of the days between two dates. Undefined for other arithmetic. */
export function calendarType(operator: ArithmeticOperator, left: Typing, right: Typing): ValueType | undefined {
  if ((operator !== '+' && operator !== '-') || !(isTemporal(left) || isTemporal(right))) return undefined
  const [from, to] = [temporalType(left), temporalType(right)]
  if (!from || !to) return operator === '+' ? (from ?? to) : from
  if (operator === '+') return undefined
  return from === 'date' && to === 'date' ? 'int' : 'real'
}

/** Where a moment is expected, a number is the days between two. */
export function isDays({ type }: Typing): boolean {
  return type === 'int' || type === 'real'
}

function isTemporal({ type }: Typing): boolean {
  return type === 'date' || type === 'datetime'
}

/** Of `-x`, `abs(x)`, `sum(x)` and the like, which keep a number's type. */
export function numericTyping(typing: Typing): Typing {
  if (typing.type === 'decimal') return computedTyping
  const form = typing.form === 'constant' ? 'constant' : undefined
  if (isWhole(typing)) return { type: 'int', form }
  return { type: typing.type === 'real' ? 'real' : undefined, form }
}

/** What is known of a value before the query runs. */
export interface Typing {
  /** Absent for NULL and where types mix. */
  readonly type?: ValueType
  /**
   * - `null`: always NULL, so it fits any type
   * - `constant`: a number made only of literals, which becomes a decimal when it meets one
   * - `computed`: a decimal that may be a double rounded to 15 digits; any other decimal is exact
   * - `mixed`: text in some rows, and another type in others
   */
  readonly form?: 'null' | 'constant' | 'computed' | 'mixed'
  /** The value is this very literal, and can be spelled anew to suit what it meets. */
  readonly literal?: Literal
}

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

/** Side tables keyed by syntax node. They cover the statement's own text; a view's source holds the view's. */
export interface Resolution {
  readonly query: Query
  readonly columns: readonly { readonly name: string; readonly type?: ColumnType }[]
  readonly typings: ReadonlyMap<Expression, Typing>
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
