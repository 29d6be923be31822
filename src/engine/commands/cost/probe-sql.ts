import type { ResolvedSource } from '../../language/resolve/resolution'
import { nowhere } from '../../language/table-query'
import { logical } from '../../sql/base/fragment'
import { compareTerms } from '../../sql/base/print-comparison'
import { printBinding, printExpression } from '../../sql/base/print-expression'
import { printFrom } from '../../sql/base/print-from'
import { printCtes, printQuery } from '../../sql/base/print-query'
import { resolved } from '../../sql/base/printer'
import { StorageStatement } from '../../sql/compile-query'
import type { Condition, NestedQuery, Outline } from './outline'
import type { Runnable } from './plan'

/** Prints pieces of a query as a statement of their own. */
export class ProbeSql {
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
