import { queryMessages } from '../../messages/query'
import { refuse, type Span } from '../../model/outcome'
import type { Schema, View } from '../../model/schema'
import type { Call, Cte, Select } from '../syntax/tree'
import type { Field, Output, Resolution, ResolvedColumn, ResolvedSource } from './resolution'

type Writable<T> = T extends ReadonlyMap<infer K, infer V> ? Map<K, V> : T extends ReadonlySet<infer K> ? Set<K> : never

export type SideTables = { [Name in Exclude<keyof Resolution, 'query' | 'columns'>]: Writable<Resolution[Name]> }

/** Shared by a statement and the views it reads. */
export interface Progress {
  depth: number
  terms: number
  readonly openViews: View[]
}

export interface Resolver extends SideTables {
  readonly schema: Schema
  readonly progress: Progress
}

export type Clause = 'SELECT' | 'ON' | 'WHERE' | 'GROUP BY' | 'HAVING' | 'ORDER BY' | 'LIMIT' | 'VALUES'

/** One select while it is being resolved. */
export interface Frame {
  readonly select?: Select
  clause: Clause
  readonly sources: ResolvedSource[]
  fields: readonly Field[]
  /** The fields of the tables joined so far, which an ON tries first. */
  joined?: readonly Field[]
  outputs: readonly Output[]
  readonly aggregates: Call[]
  /** Running counts. A rise while an expression is resolved tells what the expression holds. */
  readonly seen: { columns: number; aggregates: number; windows: number }
  readonly aggregateOutputs: Set<Output>
  readonly windowOutputs: Set<Output>
}

export interface CteEntry {
  readonly cte: Cte
  readonly scope: Scope
  state: 'waiting' | 'open' | 'done'
  /** While the CTE is open, these are known once its starting rows are. */
  columns?: readonly ResolvedColumn[]
  /** The term of its compound that is being resolved, and how often that term has named the CTE. */
  step?: { readonly select?: Select; uses: number }
}

export interface Scope {
  readonly resolver: Resolver
  /** Innermost first. */
  readonly frames: readonly Frame[]
  /** Innermost first. */
  readonly ctes: readonly CteEntry[]
}

export interface FrameScope extends Scope {
  readonly frame: Frame
}

export function openFrame(scope: Scope, clause: Clause, select?: Select): FrameScope {
  const frame: Frame = {
    select,
    clause,
    sources: [],
    fields: [],
    outputs: [],
    aggregates: [],
    seen: { columns: 0, aggregates: 0, windows: 0 },
    aggregateOutputs: new Set(),
    windowOutputs: new Set(),
  }
  return { resolver: scope.resolver, ctes: scope.ctes, frames: [frame, ...scope.frames], frame }
}

/** The parser bounds one text, but views and CTEs chain several. */
const deepestNesting = 400

export function descend({ progress }: Resolver, at: Span): void {
  if (++progress.depth > deepestNesting) refuse(queryMessages.tooDeep(), at)
}
