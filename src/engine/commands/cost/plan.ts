import type { ResolvedSource } from '../../language/resolve/resolution'
import type { Database, SqlParameter } from '../../model/database'
import type { Schema } from '../../model/schema'
import { hasSeveralSpellings } from '../../model/values/identity'
import { rowIdPosition, type StoredIndex, storedIndexesOf } from '../../store/tables/layout'

/** One line of the storage's plan. Loops that are siblings run inside one another, the first outermost. */
export interface PlanStep {
  readonly detail: string
  readonly children: PlanStep[]
}

export interface Runnable {
  readonly sql: string
  readonly parameters: readonly SqlParameter[]
  readonly aliases: ReadonlyMap<ResolvedSource, string>
}

/** How a loop reaches the rows of its source. */
export interface Loop {
  readonly name: string
  /** Absent for the subqueries that printing adds. */
  readonly source?: ResolvedSource
  /** `temporary` is an index built for this one statement, and `either` an index for each side of an OR. */
  readonly access: 'scan' | 'key' | 'index' | 'temporary' | 'either'
  readonly index?: StoredIndex
  /** The positions of the columns that the lookup fixes, and of those that it bounds. */
  readonly equal: readonly number[]
  readonly ranged: readonly number[]
  readonly isOuter: boolean
}

export class Plan {
  readonly steps: PlanStep[] = []
  private readonly sources: Map<string, ResolvedSource>
  private readonly relations = new Map<string, string>()

  /** Throws a `StorageError` if the storage would refuse the statement. */
  constructor(
    db: Database,
    private readonly schema: Schema,
    { sql, parameters, aliases }: Runnable,
  ) {
    const lists = new Map<unknown, PlanStep[]>()
    for (const [id, parent, , detail] of db.rows(`EXPLAIN QUERY PLAN ${sql}`, parameters)) {
      const step: PlanStep = { detail: String(detail), children: [] }
      const siblings = lists.get(parent) ?? this.steps
      siblings.push(step)
      lists.set(id, step.children)
    }
    this.sources = new Map([...aliases].map(([source, alias]) => [alias, source]))
    for (const [, name = '', alias = ''] of sql.matchAll(/(__rdbms_\w+) AS (s\d+)/g)) this.relations.set(alias, name)
  }

  /** The name under which the rows that a loop reads were built. */
  relationOf(name: string): string {
    return this.relations.get(name) ?? name
  }

  /** A source that reads the rows built under this name. */
  readerOf(relation: string): ResolvedSource | undefined {
    return this.sources.get([...this.relations].find(([, name]) => name === relation)?.[0] ?? relation)
  }

  loopOf({ detail, children }: PlanStep): Loop | undefined {
    if (detail === 'MULTI-INDEX OR') {
      const [first] = this.loopsUnder(children.flatMap((branch) => branch.children))
      return first && { ...first, access: 'either', equal: [], ranged: [] }
    }
    const [, verb, name = '', rest = ''] = /^(SCAN|SEARCH) (\S+)(.*)$/s.exec(detail) ?? []
    if (!verb) return undefined
    const source = this.sources.get(name)
    const storedName = /INDEX (__rdbms_\S+)/.exec(rest)?.[1]
    const index = storedIndexesOf(this.schema).find((stored) => stored.storedName === storedName)
    const base = { name, source, index, isOuter: rest.endsWith('LEFT-JOIN') }
    if (verb === 'SCAN') return { ...base, access: 'scan', equal: [], ranged: [] }
    const terms = / \((.*)\)/s.exec(rest)?.[1]?.split(' AND ') ?? []
    const positions = (wanted: boolean): number[] =>
      terms.flatMap((term, at) => (/[^<>]=\?$/.test(term) === wanted ? positionOf(term, at, source, index) : []))
    const access = rest.includes(' AUTOMATIC ') ? 'temporary' : index ? 'index' : 'key'
    return { ...base, access, equal: [...new Set(positions(true))], ranged: [...new Set(positions(false))] }
  }

  /** Whether any of the query's own tables is read in these steps, at any depth. */
  readsSource(steps: readonly PlanStep[]): boolean {
    return steps.some((step) => this.loopOf(step)?.source !== undefined || this.readsSource(step.children))
  }

  loopsUnder(steps: readonly PlanStep[]): Loop[] {
    return steps.flatMap((step) => this.loopOf(step) ?? [])
  }
}

function positionOf(term: string, at: number, source?: ResolvedSource, index?: StoredIndex): number {
  const name = term.replace(/[<>=]+\?$/, '')
  if (source?.kind !== 'table') return Number(name.slice(1)) - 1
  const { columns } = source.table
  if (name === 'rowid') return rowIdPosition(source.table)
  if (name !== '<expr>') return columns.findIndex((column) => column.name === name)
  // A decimal or datetime takes two places in an index.
  const places = (index?.columns ?? []).flatMap((indexed) => {
    const position = columns.findIndex((column) => column.name === indexed)
    return hasSeveralSpellings(columns[position]?.type) ? [position, position] : [position]
  })
  return places[Math.min(at, places.length - 1)] ?? -1
}
