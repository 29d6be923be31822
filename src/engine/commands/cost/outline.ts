import {
  type Binding,
  definitionOf,
  isField,
  type Resolution,
  type ResolvedSource,
  type SourceBinding,
} from '../../language/resolve/resolution'
import type { Expression, Query, Select } from '../../language/syntax/tree'
import { joinsOf, resultsOf, someNode, subqueryOf, termsOf, testsOf, walkExpression } from '../../language/syntax/walk'
import { resolved } from '../../sql/base/printer'

/** A query, with what is needed to print it apart from its statement. */
export interface NestedQuery {
  readonly query: Query
  readonly resolution: Resolution
  /** The queries around it that have a WITH, outermost first. */
  readonly enclosing: readonly Query[]
}

export interface SelectBlock extends NestedQuery {
  readonly select: Select
  readonly sources: readonly ResolvedSource[]
  /** Only its first row is read: it stands after EXISTS, or for a single value. */
  readonly readsOne: boolean
}

/** One of the ANDed parts of a WHERE or ON, or one pair of a USING. */
export interface Condition {
  readonly id: number
  readonly block: SelectBlock
  readonly test: Expression | readonly [Binding, Binding]
  readonly fields: readonly SourceBinding[]
  /** The columns that stand alone on one side, where an index could serve. */
  readonly bare: readonly SourceBinding[]
  readonly kind: 'equal' | 'list' | 'range' | 'other'
  readonly hasSubquery: boolean
}

export function fieldsIn(value: Expression | Binding, resolution: Resolution): SourceBinding[] {
  if (value.kind === 'source') return [value]
  if (value.kind === 'merged') return [...value.parts]
  if (value.kind === 'output') return isField(value.column.value) ? fieldsIn(value.column.value, resolution) : []
  const fields: SourceBinding[] = []
  walkExpression(value, (node) => {
    const binding = node.kind === 'column' && resolution.references.get(node)
    if (binding) fields.push(...fieldsIn(binding, resolution))
  })
  return fields
}

/** Every select and condition of a query, those of its views included. */
export class Outline {
  readonly blocks: SelectBlock[] = []
  readonly conditions: Condition[] = []
  readonly owners = new Map<ResolvedSource, SelectBlock>()
  private readonly seen = new Set<Query>()

  constructor(readonly root: NestedQuery) {
    this.addQuery(root, false)
  }

  queryOf(source: ResolvedSource): NestedQuery | undefined {
    const owner = this.owners.get(source)
    const definition = owner && definitionOf(source, owner.resolution)
    return definition && { ...definition, enclosing: source.kind === 'view' ? [] : owner.enclosing }
  }

  /** The columns that a column of a view, CTE or derived table is made from. */
  beneath({ source, index }: SourceBinding): SourceBinding[] {
    const nested = this.queryOf(source)
    if (!nested) return []
    return termsOf(nested.query.body).flatMap((term) => {
      const output = term.kind === 'select' && nested.resolution.selects.get(term)?.outputs[index]
      return output ? fieldsIn(output.value, nested.resolution) : []
    })
  }

  private addQuery(outer: NestedQuery, readsOne: boolean): void {
    const { query, resolution } = outer
    if (this.seen.has(query)) return
    this.seen.add(query)
    const nested = query.ctes.length > 0 ? { ...outer, enclosing: [...outer.enclosing, query] } : outer
    for (const term of termsOf(query.body)) {
      if (term.kind === 'query') this.addQuery({ ...nested, query: term }, readsOne)
      if (term.kind !== 'select') continue
      this.addBlock({ ...nested, select: term, sources: resolved(resolution.selects, term).sources, readsOne })
    }
  }

  private addBlock(block: SelectBlock): void {
    const { select, query, resolution, enclosing } = block
    this.blocks.push(block)
    for (const source of block.sources) {
      this.owners.set(source, block)
      const nested = this.queryOf(source)
      if (nested) this.addQuery(nested, false)
    }
    for (const test of testsOf(select)) this.addCondition(test, block)
    for (const pair of joinsOf(select.from).flatMap((join) => resolution.matches.get(join) ?? [])) {
      const fields = pair.flatMap((field) => fieldsIn(field, resolution))
      const id = this.conditions.length
      this.conditions.push({ id, block, test: pair, fields, bare: fields, kind: 'equal', hasSubquery: false })
    }
    for (const expression of [...testsOf(select), ...resultsOf(select, query)]) {
      walkExpression(expression, (node) => {
        const inner = subqueryOf(node)
        if (inner) this.addQuery({ query: inner, resolution, enclosing }, ['exists', 'subquery'].includes(node.kind))
      })
    }
  }

  private addCondition(test: Expression, block: SelectBlock): void {
    if (test.kind === 'logical' && test.operator === 'and') {
      for (const operand of test.operands) this.addCondition(operand, block)
      return
    }
    const hasSubquery = someNode(test, (node) => node.kind === 'row-filter' || subqueryOf(node) !== undefined)
    const [kind, sides] = shapeOf(test)
    const bare = sides
      .flatMap((side) => (side.kind === 'row' ? side.items : side))
      .flatMap((side) => (side.kind === 'column' ? fieldsIn(side, block.resolution) : []))
    const fields = fieldsIn(test, block.resolution)
    this.conditions.push({ id: this.conditions.length, block, test, fields, bare, kind, hasSubquery })
  }
}

function shapeOf(test: Expression): [Condition['kind'], Expression[]] {
  if (test.kind === 'binary' && ['=', 'is'].includes(test.operator)) return ['equal', [test.left, test.right]]
  if (test.kind === 'binary' && /^[<>]=?$/.test(test.operator)) return ['range', [test.left, test.right]]
  if (test.kind === 'between' && !test.negated) return ['range', [test.operand, test.low, test.high]]
  if ((test.kind === 'in-list' || test.kind === 'in-query') && !test.negated) return ['list', [test.operand]]
  return ['other', []]
}
