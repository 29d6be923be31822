import type { DialectName } from '../../language/lexer/token'
import {
  literalTyping,
  type Resolution,
  type ResolvedSource,
  type SourceBinding,
  type Typing,
} from '../../language/resolve/resolution'
import type {
  ArithmeticOperator,
  Call,
  Compound,
  Cte,
  Expression,
  IntervalUnit,
  Like,
  OrderTerm,
  Quantified,
  Query,
  Select,
  TypeName,
} from '../../language/syntax/tree'
import { nowhere } from '../../language/table-query'
import { untranslatable } from '../../messages/export'
import { queryMessages } from '../../messages/query'
import type { DatePart } from '../../model/functions/calendar'
import type { FunctionName } from '../../model/functions/catalogue'
import type { Takes } from '../../model/functions/definition'
import { refuse, type Span } from '../../model/outcome'
import { bound, rank, type Sql, type Term } from './fragment'

/** What things are called in the printed SQL, with any quotes. */
export interface Names {
  relation(source: ResolvedSource & { kind: 'table' | 'view' | 'cte' }): string
  alias(source: ResolvedSource): string
  cte(cte: Cte): string
  /** For the columns of a view, CTE or derived table. */
  results(columns: readonly { readonly name: string }[]): string[]
  column(binding: SourceBinding, printer: Printer): Sql
}

/** A call that is being printed. */
export interface CallSite {
  readonly name: FunctionName
  readonly node: Call
  readonly printer: Printer
  readonly result: Typing
  /** An aggregate or window function over the call's own rows. `ending` replaces the ORDER BY inside its brackets. */
  summary(name: string, args: readonly Sql[], ending?: (order: string) => string): string
}

/** Prints a call in one dialect, or gives undefined if the dialect can't make it. A string is an atom. */
export type Spelling = (args: readonly Term[], site: CallSite) => Sql | string | undefined
export type Spellings = Readonly<Record<Dialect['name'], Spelling>>

/** What is gathered while one statement is printed, views included. */
export class Printout {
  /** Texts too long or too awkward to print, with the numbers of the parameters that carry them. */
  readonly constants = new Map<string, number>()
  /** The recursive CTEs, numbered as their guards report them. */
  readonly recursions: Cte[] = []
  /** Where an export means something slightly different. */
  readonly notes: string[] = []
  filtersRows = false
  sharedValues = 0
  /** The total length of the expressions printed, at every level. */
  printed = 0

  constructor(
    readonly names: Names,
    readonly spellings: Readonly<Record<FunctionName, Spellings>>,
  ) {}
}

export interface Printer {
  readonly dialect: Dialect
  readonly printout: Printout
  readonly resolution: Resolution
  /** The select whose clauses are being printed, and a column of its first table. */
  readonly select?: Select
  readonly anchor?: string
  /** The expression was written in `select`, and is being printed inside one of its subqueries. */
  readonly displaced?: boolean
  readonly grouping?: Grouping
  /** The innermost subquery in FROM or WITH. */
  readonly enclosure?: Span
  /** A check or a default, where columns are unqualified. */
  readonly inTable?: boolean
}

/** The printer for what is computed before the rows are grouped. */
export function beforeGrouping(printer: Printer): Printer {
  return printer.grouping ? { ...printer, grouping: printer.grouping.outer } : printer
}

/** A side table has an entry for every node that is printed. */
export function resolved<K, V>(table: ReadonlyMap<K, V>, node: K): V {
  const entry = table.get(node)
  if (entry === undefined) throw new Error('A syntax node was printed without being resolved')
  return entry
}

/** Rewrites can repeat their operands, so the text is checked as it grows. */
export function withinLimit(sql: string, { dialect }: Printer): string {
  return sql.length > dialect.longestStatement ? refuse(queryMessages.tooLarge()) : sql
}

/** An alias is printed at each use, so a short statement can be a great deal of work before any text is too long. */
const mostPrinted = 30_000_000

export function charge(sql: string, printer: Printer): string {
  printer.printout.printed += sql.length
  return printer.printout.printed > mostPrinted ? refuse(queryMessages.tooLarge()) : withinLimit(sql, printer)
}

export function mentionsRandom(sql: string): boolean {
  return /random(blob)?\(/.test(sql)
}

/**
 * The storage adds a subquery's depth to that of every expression around it, again at each level, and allows 100 in
 * all. It leaves out what stands in a FROM, so this form of the same subquery counts for almost nothing.
 */
export function shallow(select: string): string {
  return `SELECT * FROM (${select})`
}

const longestRepeated = 160

/** Cheap to print twice, and the same both times. */
export function isRepeatable({ sql }: Sql): boolean {
  return sql.length <= longestRepeated && !mentionsRandom(sql)
}

/**
 * Prints a formula that uses its operands more than once. `formula` gets each as an atom, and may return any
 * expression. Long or random operands are computed once, in a subquery, so nested formulas don't multiply.
 */
export function share(printer: Printer, operands: readonly Sql[], formula: (...atoms: string[]) => Sql | string): Sql {
  const pinned = operands.some((operand) => operand.pinned)
  const isMoved = printer.dialect.nestsQueries && !pinned && !operands.every(isRepeatable)
  const atoms = operands.map((operand) => (isMoved ? `v${++printer.printout.sharedValues}` : bound(operand, rank.sign)))
  const result = formula(...atoms)
  const body = typeof result === 'string' ? { sql: result } : result
  if (!isMoved) return { sql: withinLimit(body.sql, printer), rank: body.rank, pinned }
  const values = operands.map(({ sql }, index) => `${sql} AS ${atoms[index]}`)
  // A subquery that mentions no outer column runs once, and would give every row the same random value.
  if (printer.anchor && operands.some(({ sql }) => mentionsRandom(sql))) values.push(printer.anchor)
  return { sql: `(${shallow(`SELECT ${body.sql} FROM (SELECT ${values.join(', ')})`)})` }
}

/** `term` passed through a formula that is an atom and uses it once. */
export function wrap(term: Sql, sql: string, typing: Typing): Term {
  return { sql, typing, pinned: term.pinned }
}

export function textTerm(value: string, printer: Printer): Term {
  return { ...printer.dialect.text(value, printer), typing: literalTyping({ kind: 'string', value, ...nowhere }) }
}

/** Standard SQL that some dialect has no way to say. */
export type Construct =
  | 'full join'
  | 'intersect all'
  | 'except all'
  | 'grouping sets'
  | 'distinct on'
  | 'order by with distinct'
  | 'a window frame'
  | 'filter'
  | 'order by in an aggregate'
  | 'order by in a recursion'
  | 'limit in a list'
  | 'a computed limit'
  | 'an outer column in from'
  | 'collate'

export type Purpose = 'equality' | 'order'

/** How some values are compared with each other, where the dialect's operators can't be given them as they are. */
export interface Comparer {
  /** What stands for a term. Keys for `order` serve equality too, but no index does. */
  keys(term: Term, purpose: Purpose): Sql[]
  readonly hasTwoKeys?: boolean
}

/** A select that summarises its rows, seen from outside its aggregate calls. */
export interface Grouping {
  /** What is left inside those calls. */
  readonly outer?: Grouping
  /** What stands for an expression if it is a term of the GROUP BY. */
  term(plain: Term): Term | undefined
  column(plain: Term, binding: SourceBinding): Term
}

export interface IntervalPart {
  readonly amount: Term
  readonly unit: IntervalUnit
}

/** Everything in which the storage and the exports differ, but for their functions. The optional parts replace the base's way. */
export interface Dialect {
  readonly name: 'storage' | DialectName
  readonly lacks: ReadonlySet<Construct>
  /** Between two clauses. */
  readonly lineBreak: string
  readonly longestStatement: number
  readonly truth: { readonly true: string; readonly false: string }
  readonly joinWords: { readonly comma: string; readonly cross: string }
  /** What follows a subquery in FROM that nothing refers to by name. */
  readonly unnamed: string
  /** Its rewrites read subqueries' columns, and compute long operands once in subqueries of their own. */
  readonly nestsQueries: boolean

  text(value: string, printer: Printer): Sql
  blob(hex: string, printer: Printer): Sql

  /** The term as an operator or a function takes it. */
  operand(term: Term, takes: Takes, printer: Printer): Term
  /** The term in the form of `wanted`, the typing that it shares with the other results of a CASE, UNION or the like. */
  convert(term: Term, wanted: Typing, printer: Printer): Term
  cast(term: Term, target: TypeName, printer: Printer): Sql
  /** Undefined when the terms compare as they are. */
  comparer(terms: readonly Term[], printer: Printer): Comparer | undefined

  arithmetic(left: Term, operator: ArithmeticOperator, right: Term, printer: Printer): Sql
  negative(term: Term, printer: Printer): Sql
  /** The bit operators and the JSON arrows. */
  otherOperator(left: Term, operator: string, right: Term): Sql
  /** Equal, or both NULL. */
  identical(left: Sql, right: Sql, isNegated: boolean): Sql
  like(node: Like, operand: Term, pattern: Term, printer: Printer): Sql
  /** Without one, ANY and ALL are printed as such. */
  quantified?(node: Quantified, printer: Printer): Sql
  /** A SELECT of the keys of rows of literals, where that serves IN better than a list. */
  literalRows?(left: readonly Term[], rows: readonly (readonly Term[])[], printer: Printer): string | undefined
  /** A subquery that is used as a value. */
  scalar(query: Query, printer: Printer): string

  shift(moment: Term, operator: '+' | '-', parts: readonly IntervalPart[], result: Typing, printer: Printer): Sql
  /** A whole number for two dates. */
  daysBetween(later: Term, earlier: Term, printer: Printer): Sql
  /** These two are undefined for a part that the dialect can't tell. */
  datePart(part: DatePart, moment: Term, printer: Printer): Sql | undefined
  truncate(part: DatePart, moment: Term, printer: Printer): Sql | undefined

  /** A key of ORDER BY with its direction. `value` is what the key stands for. */
  sorted(key: string, value: Sql, term: OrderTerm, isNullable: boolean): string
  /** What a RANGE frame measures its distances on, and one such distance. */
  rangeKey(value: Term): Sql
  rangeOffset(offset: Expression, key: Term | undefined, printer: Printer): string

  grouping?(select: Select, groups: readonly Term[], clause: 'select' | 'having', printer: Printer): Grouping
  /** Undefined for a select that the base can print. */
  select?(
    select: Select,
    orderBy: readonly OrderTerm[],
    printer: Printer,
    shape: Shape,
    columns: () => Term[],
  ): string | undefined
  values(rows: readonly (readonly Term[])[], names: Shape['names'], printer: Printer): string
  compound?(compound: Compound, printer: Printer, shape: Shape): string
  recursion(cte: Cte, compound: Compound, printer: Printer, shape: Shape): string
}

/** What a result column must become. */
export interface Target {
  readonly typing?: Typing
  /** It is on its way into a decimal or text column, so a number literal is printed as the text it was written in. */
  readonly keepsSpelling?: boolean
  readonly finish?: (term: Term) => Term
}

/** What the reader of a query needs of its columns. */
export interface Shape {
  readonly targets?: readonly (Target | undefined)[]
  /** Quoted. */
  readonly names?: readonly string[]
}

/** Ends the printing of an exported view, check or default. Its message says what stood in the way. */
export class Untranslatable extends Error {}

export function giveUp(feature: string): never {
  throw new Untranslatable(feature)
}

export function need(construct: Construct, { dialect }: Printer): void {
  if (dialect.lacks.has(construct)) giveUp(untranslatable.syntax(construct))
}
