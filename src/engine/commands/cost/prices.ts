import { isField, type Resolution, type ResolvedSelect } from '../../language/resolve/resolution'
import type { Call, Expression } from '../../language/syntax/tree'
import { childrenOf, subqueryOf, walkExpression } from '../../language/syntax/walk'
import { hasSeveralSpellings } from '../../model/values/identity'
import type { CompiledQuery } from '../../sql/compile-query'
import { priceOf, type TextSample, usualText } from '../../sql/storage/price'
import type { Workspace } from '../../store/history/workspace'
import { sampleOf, usualBytesOf } from './samples'
import { bytesMadeBy, bytesOf, stepsPer } from './weights'

/** What the expressions of one query cost, by the SQL that they were printed as. */
export class Prices {
  /** By SQL. A node is priced once for itself and once as its parent's operand. */
  private readonly known = new Map<string, number>()
  constructor(
    private readonly workspace: Workspace,
    private readonly printed: Pick<CompiledQuery, 'spelled' | 'overRows'>,
  ) {}

  /** The steps that these take for each row, leaving out their subqueries. `weighsText` adds for long stored values. */
  perRow(expressions: readonly Expression[], resolution: Resolution, weighsText = true): number {
    const ofNode = (node: Expression): number => {
      const binding = node.kind === 'column' && resolution.references.get(node)
      const stored = binding && weighsText ? usualBytesOf(this.workspace, binding.column) * stepsPer.storedByte : 0
      const made =
        node.kind === 'call' ? (bytesMadeBy(node) + this.bytesSearchedBy(node, resolution)) * stepsPer.byte : 0
      const isList = node.kind === 'in-list' && node.items.length >= 8
      const children = isList ? [node.operand] : childrenOf(node)
      const own = isList ? stepsPer.lookup : this.ownPrice(node, children, resolution)
      return children.reduce((sum, child) => sum + ofNode(child), own + stored + made)
    }
    return expressions.reduce((sum, expression) => sum + ofNode(expression), 0)
  }

  /** The steps that finishing its summaries takes for each group. */
  perGroup(results: readonly Expression[], resolution: Resolution): number {
    return results.reduce((sum, node) => sum + (resolution.summarising.has(node) ? this.price(node, resolution) : 0), 0)
  }

  /** The size of a select's result row, counting only its long values. */
  rowBytes({ outputs }: ResolvedSelect): number {
    return outputs.reduce(
      (sum, output) => sum + usualBytesOf(this.workspace, output) + (isField(output.value) ? 0 : bytesOf(output.value)),
      0,
    )
  }

  /** Beyond its operands' first use. */
  private ownPrice(node: Expression, children: readonly Expression[], resolution: Resolution): number {
    if (subqueryOf(node)) return stepsPer.lookup
    if (node.kind === 'column') {
      const isKeyed = hasSeveralSpellings(resolution.typings.get(node)?.type)
      return (isKeyed ? stepsPer.twoKeyValue : stepsPer.node) + this.price(node, resolution)
    }
    const parts = node.kind === 'call' ? this.rowPartsOf(node) : undefined
    if (parts === undefined && resolution.summarising.has(node)) return stepsPer.node
    const whole = this.price(node, resolution, parts)
    return (
      stepsPer.node +
      Math.max(
        0,
        children.reduce((rest, child) => rest - this.price(child, resolution), whole),
      )
    )
  }

  /** Trimming looks through its set of characters for each character that it removes. */
  private bytesSearchedBy({ name, args: [text, set] }: Call, resolution: Resolution): number {
    if (!text || !set || !/trim$/i.test(name.text)) return 0
    return this.textIn(text, resolution).length * this.textIn(set, resolution).length
  }

  private rowPartsOf(call: Call): string | undefined {
    const parts = this.printed.overRows.get(call)
    return parts && (call.star && !call.filter ? '' : [...parts].join())
  }

  private price(node: Expression, resolution: Resolution, sql = this.printed.spelled.get(node) ?? ''): number {
    if (!sql.includes('(') && !sql.includes(' ')) return 0
    const price = this.known.get(sql) ?? priceOf(sql, () => this.textIn(node, resolution))
    this.known.set(sql, price)
    return price
  }

  /** As if all the text that an expression mentions were joined. */
  private textIn(expression: Expression, { references, typings }: Resolution): TextSample {
    let [length, foreign] = [bytesOf(expression), 0]
    walkExpression(expression, (node) => {
      const binding = node.kind === 'column' && typings.get(node)?.type === 'text' && references.get(node)
      const literal = node.kind === 'string' && { length: node.value.length, foreign: +/[^\0-\x7f]/.test(node.value) }
      const sample = binding ? (sampleOf(this.workspace, binding.column) ?? usualText) : literal
      if (!sample) return
      length += sample.length
      foreign = Math.max(foreign, sample.foreign)
    })
    return { length: length || usualText.length, foreign }
  }
}
