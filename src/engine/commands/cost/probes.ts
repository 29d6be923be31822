import type { ResolvedSource } from '../../language/resolve/resolution'
import type { Cte } from '../../language/syntax/tree'
import { subqueryOf, walkExpression } from '../../language/syntax/walk'
import { nowhere } from '../../language/table-query'
import { StorageError } from '../../model/database'
import { quoteName } from '../../model/names'
import { Refusal } from '../../model/outcome'
import type { Table } from '../../model/schema'
import { unless } from '../../model/unless'
import { logical } from '../../sql/base/fragment'
import { compareTerms } from '../../sql/base/print-comparison'
import { printBinding, printExpression } from '../../sql/base/print-expression'
import { printCtes, printFrom, printQuery } from '../../sql/base/print-query'
import { resolved } from '../../sql/base/printer'
import { StorageStatement } from '../../sql/compile-query'
import { switchedOff } from '../../sql/storage/signals'
import type { Workspace } from '../../store/history/workspace'
import type { Condition, NestedQuery, Outline } from './outline'
import type { Runnable } from './plan'
import type { Prices } from './prices'

const sampledCombinations = 300_000
const mostCounted = 200_000

/** Keyed by the row counts and revisions, which are replaced at every change. */
const answers = new WeakMap<object, Map<string, number | undefined>>()
const mostRemembered = 300

export function remembered<T>(cache: WeakMap<object, Map<string, T>>, { state }: Workspace): Map<string, T> {
  const known = cache.get(state.tables)
  if (known && known.size < mostRemembered) return known
  const fresh = new Map<string, T>()
  cache.set(state.tables, fresh)
  return fresh
}

interface Size {
  readonly rows: number
  /** The steps that reading it takes. */
  readonly work: number
}

/** Measures the data with small queries whose own cost is known. An answer is undefined if it would cost too much. */
export class Probes {
  private spent = 0
  private readonly workspace: Workspace
  private readonly outline: Outline
  private readonly prices: Prices
  /** The recursions that did not end while they were counted. */
  readonly unended = new Set<Cte>()
  private readonly sizes = new Map<object, Size | undefined>()
  private readonly subqueries = new Map<object, number | undefined>()

  constructor(
    survey: { readonly workspace: Workspace; readonly outline: Outline; readonly prices: Prices },
    /** In steps, for all of its probes. */
    private readonly allowance: number,
    private readonly workOf: (runnable: Runnable, nested: NestedQuery, limit: number) => number | undefined,
  ) {
    this.workspace = survey.workspace
    this.outline = survey.outline
    this.prices = survey.prices
  }

  /** Undefined also for a view, CTE or derived table too long to count. */
  size(source: ResolvedSource): Size | undefined {
    if (source.kind === 'table') {
      const rows = this.workspace.rowCount(source.table.name)
      return { rows, work: rows }
    }
    const nested = this.outline.queryOf(source)
    if (!nested) return undefined
    if (!this.sizes.has(nested.query)) {
      this.sizes.set(nested.query, undefined)
      const all = this.print((sql) => `SELECT * FROM ${sql.from(source)}`)
      const work = (all && this.workOf(all, nested, mostCounted)) ?? Infinity
      const rows = work <= this.allowance / 3 ? this.countUpTo(source, mostCounted, work) : undefined
      if (rows !== undefined && rows < mostCounted) this.sizes.set(nested.query, { rows, work })
    }
    return this.sizes.get(nested.query)
  }

  /** Most recursions end long before the cap, so only the rows that were made are charged. */
  countRecursion(source: ResolvedSource, cap: number, stepsPerRow: number): number | undefined {
    const before = this.spent
    const rows = this.countUpTo(source, cap, 1)
    if (source.kind === 'cte' && (rows ?? cap) >= cap) this.unended.add(source.cte)
    if (this.spent > before) this.spent += (rows ?? cap) * stepsPerRow
    return rows
  }

  private countUpTo(source: ResolvedSource, cap: number, work: number): number | undefined {
    return this.ask(work, (sql) => `SELECT count(*) FROM (SELECT 1 FROM ${sql.from(source)} LIMIT ${cap})`)
  }

  distinct(table: Table, columns: readonly string[]): number | undefined {
    const values = `SELECT DISTINCT ${columns.map(quoteName).join(', ')} FROM ${quoteName(table.name)}`
    return this.ask(this.workspace.rowCount(table.name) * 5, () => `SELECT count(*) FROM (${values})`)
  }

  /** The share of the combinations of rows that pass: exact for one source, and from a sample for several. */
  share(conditions: readonly Condition[]): number | undefined {
    const sources = [...new Set(conditions.flatMap(({ fields }) => fields.map(({ source }) => source)))]
    if (sources.length > 4 || !sources.every((source) => this.outline.owners.has(source))) return undefined
    const sized = sources.flatMap((source) => {
      const size = this.size(source)
      return size ? { source, ...size } : []
    })
    const [whole, ...sampled] = sized.sort((a, b) => a.rows - b.rows)
    if (!whole || sized.length < sources.length) return undefined
    if (whole.rows === 0) return 0
    const each = Math.ceil(Math.min(500, Math.max(16, sampledCombinations / whole.rows)) ** (1 / (sampled.length || 1)))
    const tried = sampled.reduce((product, { rows }) => product * Math.min(rows, each), whole.rows)
    const weight = conditions.reduce(
      (sum, { test, block }) => sum + ('kind' in test ? this.prices.perRow([test], block.resolution) : 1),
      0,
    )
    const passed = this.ask(
      tried * weight + this.subqueryWork(conditions) + sized.reduce((sum, { work }) => sum + work, 0),
      (sql) => {
        const samples = sampled.map(({ source }) => {
          // Scattered, so that sorted or periodic data can't mislead, yet the same every time.
          const order = source.kind === 'table' ? ' ORDER BY (_rowid_ % 1000003) * 618041 % 1000003' : ''
          return `(SELECT * FROM ${sql.from(source)}${order} LIMIT ${each}) AS ${sql.alias(source)}`
        })
        return `SELECT count(*) FROM ${[...samples, sql.from(whole.source)].join(', ')}${sql.where(conditions)}`
      },
    )
    return passed === undefined ? undefined : passed / tried
  }

  /** A subquery that uses an outer column has no plan of its own, and so counts as endless. */
  private subqueryWork(conditions: readonly Condition[]): number {
    let work = 0
    for (const { test, block, hasSubquery } of conditions) {
      if (!hasSubquery || !('kind' in test)) continue
      walkExpression(test, (node) => {
        if (node.kind === 'row-filter') work = Infinity
        const query = subqueryOf(node)
        if (!query || work === Infinity) return
        const nested = { query, resolution: block.resolution, enclosing: block.enclosing }
        if (!this.subqueries.has(query)) {
          const alone = this.print((sql) => sql.query(nested))
          this.subqueries.set(query, alone && this.workOf(alone, nested, Infinity))
        }
        work += this.subqueries.get(query) ?? Infinity
      })
    }
    return work
  }

  private ask(work: number, select: (sql: ProbeSql) => string): number | undefined {
    const probe = this.print(select)
    if (!probe) return undefined
    const known = remembered(answers, this.workspace)
    const key = JSON.stringify([probe.sql, probe.parameters])
    if (known.has(key)) return known.get(key)
    if (this.spent + work > this.allowance) return undefined
    this.spent += work
    const answer = unless(StorageError, () =>
      Number([...this.workspace.db.rows(switchedOff(probe.sql), probe.parameters)][0]?.[0]),
    )
    known.set(key, answer)
    return answer
  }

  private print(select: (sql: ProbeSql) => string): Runnable | undefined {
    const sql = new ProbeSql(this.outline)
    return unless(Refusal, () => sql.finish(select(sql)))
  }
}

/** Prints pieces of a query as a statement of their own. */
class ProbeSql {
  private readonly statement = new StorageStatement()
  private readonly ctes = new Map<object, string[]>()

  constructor(private readonly outline: Outline) {}

  alias(source: ResolvedSource): string {
    return this.statement.names.alias(source)
  }

  from(source: ResolvedSource): string {
    if (source.kind === 'result') throw new Error('A result is not an item of FROM')
    const owner = resolved(this.outline.owners, source)
    const printer = this.statement.printer(owner.resolution)
    if (source.kind !== 'table') this.addCtes(owner)
    return printFrom({ kind: 'from', first: source.node, joins: [], ...nowhere }, printer)
  }

  query(nested: NestedQuery): string {
    this.addCtes(nested)
    return `SELECT * FROM (${printQuery(nested.query, this.statement.printer(nested.resolution))})`
  }

  where(conditions: readonly Condition[]): string {
    for (const { hasSubquery, block } of conditions) if (hasSubquery) this.addCtes(block)
    const tests = conditions.map(({ test, block: { resolution, select } }) => {
      const printer = this.statement.printer(resolution, select)
      if ('kind' in test) return printExpression(test, printer)
      return compareTerms(printBinding(test[0], printer), '=', printBinding(test[1], printer), printer)
    })
    return tests.length > 0 ? ` WHERE ${logical('and', tests).sql}` : ''
  }

  finish(select: string): Runnable {
    const sql = this.statement.finish([...this.ctes.values()].flat(), select, this.outline.root.resolution)
    const { constants } = this.statement.printout
    return {
      sql,
      parameters: constants.size > 0 ? [null, ...constants.keys()] : [],
      aliases: this.statement.names.aliases,
    }
  }

  private addCtes({ enclosing, resolution }: NestedQuery): void {
    for (const query of enclosing) {
      if (!this.ctes.has(query)) this.ctes.set(query, printCtes(query, this.statement.printer(resolution)))
    }
  }
}
