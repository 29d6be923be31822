import type { ResolvedSource, SourceBinding } from '../../language/resolve/resolution'
import type { Condition, Outline, SelectBlock } from './outline'
import type { Plan, PlanStep } from './plan'

/** Finds the loop that tests each condition. The storage merges simple views and subqueries into their readers. */
export class Placement {
  private readonly looped = new Set<ResolvedSource>()
  private readonly traced = new Map<ResolvedSource, Map<number, SourceBinding[]>>()
  private readonly mentions = new Map<ResolvedSource, Condition[]>()
  private readonly readers = new Map<object, SelectBlock[]>()

  constructor(
    plan: Plan,
    private readonly outline: Outline,
  ) {
    const visit = (step: PlanStep): void => {
      const source = plan.loopOf(step)?.source
      if (source) this.looped.add(source)
      step.children.forEach(visit)
    }
    plan.steps.forEach(visit)
    for (const [source, owner] of outline.owners) {
      const query = this.looped.has(source) ? undefined : outline.queryOf(source)?.query
      if (query) this.readers.set(query, [...(this.readers.get(query) ?? []), owner])
    }
    for (const condition of outline.conditions) {
      for (const source of new Set(this.trace(condition.fields).map((field) => field.source))) {
        const conditions = this.mentions.get(source) ?? []
        conditions.push(condition)
        this.mentions.set(source, conditions)
      }
    }
  }

  /** These columns, as columns of the sources that have a loop. */
  trace(fields: readonly SourceBinding[]): SourceBinding[] {
    return [...new Set(fields.flatMap((field) => this.traceOne(field)))]
  }

  /** The selects that read this one with no loop of their own over it. */
  mergedInto({ query }: SelectBlock): readonly SelectBlock[] {
    return this.readers.get(query) ?? []
  }

  conditionsOn(source: ResolvedSource): readonly Condition[] {
    return this.mentions.get(source) ?? []
  }

  /** The conditions that can first be tested in the loop over `source`, inside the loops over `open`. */
  readyAt(source: ResolvedSource, open: ReadonlySet<ResolvedSource>): Condition[] {
    const isOpen = (leaf: SourceBinding): boolean => leaf.source === source || open.has(leaf.source)
    // A column of a compound has a leaf in each term, and only one term is open at a time.
    const isKnown = (field: SourceBinding): boolean => {
      const leaves = this.traceOne(field)
      const nested = this.outline.queryOf(field.source)
      return nested?.query.body.kind === 'compound' ? leaves.some(isOpen) : leaves.every(isOpen)
    }
    return this.conditionsOn(source).filter(({ fields }) => fields.every(isKnown))
  }

  /** The positions of the columns of `source` that an index could look up for this condition. */
  keysOf({ bare }: Condition, source: ResolvedSource): number[] {
    return this.trace(bare).flatMap((field) => (field.source === source ? field.index : []))
  }

  private traceOne(field: SourceBinding): SourceBinding[] {
    if (this.looped.has(field.source) || field.source.kind === 'table') return [field]
    const columns = this.traced.get(field.source) ?? new Map<number, SourceBinding[]>()
    this.traced.set(field.source, columns)
    const leaves = columns.get(field.index) ?? this.trace(this.outline.beneath(field))
    columns.set(field.index, leaves)
    return leaves
  }
}
