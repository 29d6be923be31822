import type { Resolution, ResolvedSource, SourceBinding, Typing } from '../../language/resolve/resolution'
import { literalTyping } from '../../language/resolve/typing'
import type { Call } from '../../language/syntax/expression'
import type { Cte, Select } from '../../language/syntax/query'
import { nowhere } from '../../language/table-query'
import { queryMessages } from '../../messages/query'
import type { FunctionName } from '../../model/functions/catalogue'
import type { Span } from '../../model/outcome'
import { refuse } from '../../model/refusal'
import type { Dialect, Grouping } from './dialect'
import type { Sql, Term } from './fragment'
import { bound, rank } from './fragment'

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
