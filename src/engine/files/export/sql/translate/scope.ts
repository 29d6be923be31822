import type { Dialect } from '../../../../language/parse'
import type { Resolution, ResolvedSource } from '../../../../language/resolve/resolution'
import type { Expression } from '../../../../language/syntax/expression'
import type { Cte } from '../../../../language/syntax/query'
import type { Namespace } from '../namespace'
import type { Relation, ScriptPlan } from '../script-plan'

/** A select that summarises its rows, seen from outside its aggregate calls. */
export interface Grouping {
  /** The sources whose columns may differ within a group. */
  readonly sources: ReadonlySet<ResolvedSource>
  /** The translated GROUP BY terms, and the kinds of node that they are. */
  readonly terms: ReadonlySet<string>
  readonly kinds: ReadonlySet<Expression['kind']>
  /** A lone min or max picks the row that ungrouped columns come from, which only SQLite copies. */
  readonly picksRow: boolean
}

export interface Scope {
  readonly plan: ScriptPlan
  readonly dialect: Dialect
  readonly resolution: Resolution
  readonly notes: string[]
  /** A check or a default, where columns are unqualified and MySQL's warnings are errors. */
  readonly inTable: boolean
  /** For the aliases and CTEs of one view. */
  readonly aliases: Namespace
  readonly ctes: Map<Cte, Relation>
  /** The sources in reach, each under its alias. */
  readonly sources: ReadonlyMap<ResolvedSource, Relation>
  readonly groupings: readonly Grouping[]
  readonly inHaving?: boolean
}
