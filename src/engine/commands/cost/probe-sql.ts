import type { ResolvedSource } from '../../language/resolve/resolution'
import { nowhere } from '../../language/table-query'
import { compareTerms } from '../../sql/query/print-comparison'
import { printBinding, printExpression } from '../../sql/query/print-expression'
import { printFrom } from '../../sql/query/print-from'
import { printCtes, printQuery, withCtes } from '../../sql/query/print-query'
import { aliasOf, newStatement, type Printer, resolved } from '../../sql/query/printer'
import { logical } from '../../sql/query/term'
import type { Condition, NestedQuery, Outline } from './outline'
import type { Runnable } from './plan'

/** Prints pieces of a query as a statement of their own. */
export class ProbeSql {
  private readonly statement = newStatement()
  private readonly ctes = new Map<object, string[]>()

  constructor(private readonly outline: Outline) {}

  alias(source: ResolvedSource): string {
    return aliasOf(source, this.printerFor(source))
  }

  from(source: ResolvedSource): string {
    if (source.kind === 'result') throw new Error('A result is not an item of FROM')
    const printer = this.printerFor(source)
    if (source.kind !== 'table') this.addCtes(resolved(this.outline.owners, source))
    return printFrom({ kind: 'from', first: source.node, joins: [], ...nowhere }, printer)
  }

  query(nested: NestedQuery): string {
    this.addCtes(nested)
    return `SELECT * FROM (${printQuery(nested.query, { statement: this.statement, resolution: nested.resolution })})`
  }

  where(conditions: readonly Condition[]): string {
    for (const { hasSubquery, block } of conditions) if (hasSubquery) this.addCtes(block)
    const tests = conditions.map(({ test, block: { resolution, select } }) => {
      const printer = { statement: this.statement, resolution, select }
      if ('kind' in test) return printExpression(test, printer)
      return compareTerms(printBinding(test[0], printer), '=', printBinding(test[1], printer), printer)
    })
    return tests.length > 0 ? ` WHERE ${logical('and', tests).sql}` : ''
  }

  finish(select: string): Runnable {
    const { statement } = this
    const ctes = [...this.ctes.values()].flat()
    for (const { name, resolution } of statement.views.values()) {
      ctes.push(`${name} AS NOT MATERIALIZED (${printQuery(resolution.query, { statement, resolution })})`)
    }
    const parameters = statement.constants.size > 0 ? [null, ...statement.constants.keys()] : []
    return { sql: withCtes(ctes, select), parameters, aliases: statement.aliases }
  }

  private addCtes({ enclosing, resolution }: NestedQuery): void {
    for (const query of enclosing) {
      if (!this.ctes.has(query)) this.ctes.set(query, printCtes(query, { statement: this.statement, resolution }))
    }
  }

  private printerFor(source: ResolvedSource): Printer {
    return { statement: this.statement, resolution: resolved(this.outline.owners, source).resolution }
  }
}
