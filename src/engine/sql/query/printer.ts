import type { Resolution, ResolvedSource } from '../../language/resolve/resolution'
import type { Cte, Select } from '../../language/syntax/query'
import { queryMessages } from '../../messages/query'
import { refuse } from '../../model/refusal'
import type { View } from '../../model/schema/model'
import type { Subtotal } from './subtotals'
import { bound, rank, type Sql, type Term } from './term'

/** What is gathered while one statement is printed, views included. */
export interface Statement {
  readonly aliases: Map<ResolvedSource, string>
  readonly cteNames: Map<Cte, string>
  readonly views: Map<View, { readonly name: string; readonly resolution: Resolution }>
  /** Texts too long or too awkward to print, with the numbers of the parameters that carry them. */
  readonly constants: Map<string, number>
  /** The recursive CTEs, numbered as their guards report them. */
  readonly recursions: Cte[]
  filtersRows: boolean
  sharedValues: number
  /** The total length of the expressions printed, at every level. */
  printed: number
}

export function newStatement(): Statement {
  return {
    aliases: new Map(),
    cteNames: new Map(),
    views: new Map(),
    constants: new Map(),
    recursions: [],
    filtersRows: false,
    sharedValues: 0,
    printed: 0,
  }
}

export interface Printer {
  readonly statement: Statement
  readonly resolution: Resolution
  /** The select whose clauses are being printed, and a column of its first table. */
  readonly select?: Select
  readonly anchor?: string
  /** The expression was written in `select`, and is being printed inside one of its subqueries. */
  readonly displaced?: boolean
  /** The grouping set whose rows are being printed. */
  readonly subtotal?: Subtotal
}

/** A side table has an entry for every node that is printed. */
export function resolved<K, V>(table: ReadonlyMap<K, V>, node: K): V {
  const entry = table.get(node)
  if (entry === undefined) throw new Error('A syntax node was printed without being resolved')
  return entry
}

export function aliasOf(source: ResolvedSource, { statement: { aliases } }: Printer): string {
  const alias = aliases.get(source) ?? `s${aliases.size + 1}`
  aliases.set(source, alias)
  return alias
}

export function cteName(cte: Cte, { statement: { cteNames } }: Printer): string {
  const name = cteNames.get(cte) ?? `__rdbms_with${cteNames.size + 1}`
  cteNames.set(cte, name)
  return name
}

const longestStatement = 100_000

/** Rewrites can repeat their operands, so the text is checked as it grows. */
export function withinLimit(sql: string): string {
  return sql.length > longestStatement ? refuse(queryMessages.tooLarge()) : sql
}

/** An alias is printed at each use, so a short statement can be a great deal of work before any text is too long. */
const mostPrinted = 30_000_000

export function charge(statement: Statement, sql: string): string {
  statement.printed += sql.length
  return statement.printed > mostPrinted ? refuse(queryMessages.tooLarge()) : withinLimit(sql)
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
  const isMoved = !pinned && !operands.every(isRepeatable)
  const atoms = operands.map((operand) =>
    isMoved ? `v${++printer.statement.sharedValues}` : bound(operand, rank.sign),
  )
  const result = formula(...atoms)
  const body = typeof result === 'string' ? { sql: result } : result
  if (!isMoved) return { sql: withinLimit(body.sql), rank: body.rank, pinned }
  const values = operands.map(({ sql }, index) => `${sql} AS ${atoms[index]}`)
  // A subquery that mentions no outer column runs once, and would give every row the same random value.
  if (printer.anchor && operands.some(({ sql }) => mentionsRandom(sql))) values.push(printer.anchor)
  return { sql: `(${shallow(`SELECT ${body.sql} FROM (SELECT ${values.join(', ')})`)})` }
}

/** `term` passed through a formula that is an atom and uses it once. */
export function wrap(term: Sql, sql: string, typing: Term['typing']): Term {
  return { sql, typing, pinned: term.pinned }
}
