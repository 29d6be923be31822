import type { Span } from '../../model/outcome'
import type { Expression, FrameBound, From, Join, OrderTerm, Query, QueryBody, Select } from './tree'

/**
 * The one walker: a copy of a node with `visit`'s result in place of each expression directly inside it, in the order
 * they were written. A subquery's expressions are in a scope of their own, and are left alone.
 */
export function mapChildren(node: Expression, visit: (child: Expression) => Expression): Expression {
  const maybe = (child: Expression | undefined): Expression | undefined => child && visit(child)
  const each = (children: readonly Expression[]): Expression[] => children.map((child) => visit(child))
  const sorted = (terms: readonly OrderTerm[]): OrderTerm[] =>
    terms.map((term) => ({ ...term, expression: visit(term.expression) }))
  const edge = (bound: FrameBound): FrameBound =>
    'offset' in bound ? { ...bound, offset: visit(bound.offset) } : bound
  switch (node.kind) {
    case 'binary':
      return { ...node, left: visit(node.left), right: visit(node.right) }
    case 'logical':
      return { ...node, operands: each(node.operands) }
    case 'unary':
    case 'cast':
    case 'collate':
    case 'in-query':
    case 'quantified':
      return { ...node, operand: visit(node.operand) }
    case 'between':
      return { ...node, operand: visit(node.operand), low: visit(node.low), high: visit(node.high) }
    case 'like':
      return { ...node, operand: visit(node.operand), pattern: visit(node.pattern), escape: maybe(node.escape) }
    case 'in-list':
      return { ...node, operand: visit(node.operand), items: each(node.items) }
    case 'case': {
      const operand = maybe(node.operand)
      const branches = node.branches.map(({ when, result }) => ({ when: visit(when), result: visit(result) }))
      return { ...node, operand, branches, otherwise: maybe(node.otherwise) }
    }
    case 'row':
      return { ...node, items: each(node.items) }

    case 'call': {
      const { args, orderBy, filter, over } = node
      return {
        ...node,
        args: each(args),
        orderBy: orderBy && sorted(orderBy),
        filter: maybe(filter),
        over: over && {
          ...over,
          partitionBy: each(over.partitionBy),
          orderBy: sorted(over.orderBy),
          frame: over.frame && { ...over.frame, from: edge(over.frame.from), to: edge(over.frame.to) },
        },
      }
    }
    case 'null':
    case 'boolean':
    case 'number':
    case 'string':
    case 'blob':
    case 'column':
    case 'subquery':
    case 'exists':
    case 'default':
    case 'row-id':
    case 'row-filter':
    case 'constant':
      return node
  }
}

const noChildren: readonly Expression[] = []

export function childrenOf(expression: Expression): readonly Expression[] {
  // Most nodes are these, and every walk asks for each. Mapping one would copy it.
  if (expression.kind === 'column' || expression.kind === 'number' || expression.kind === 'string') return noChildren
  if (expression.kind === 'binary') return [expression.left, expression.right]
  const children: Expression[] = []
  mapChildren(expression, (child) => {
    children.push(child)
    return child
  })
  return children
}

export function subqueryOf(expression: Expression): Query | undefined {
  return 'query' in expression ? expression.query : undefined
}

/** Visits parents before children, without entering subqueries. Returning false skips a node's children. */
export function walkExpression(expression: Expression, visit: (node: Expression) => unknown): void {
  if (visit(expression) !== false) for (const child of childrenOf(expression)) walkExpression(child, visit)
}

export function someNode(expression: Expression, test: (node: Expression) => boolean): boolean {
  return test(expression) || childrenOf(expression).some((child) => someNode(child, test))
}

export function contains(outer: Span, inner: Span): boolean {
  return outer.start <= inner.start && inner.end <= outer.end
}

/** The terms of a compound, at any depth, or else the body itself. */
export function termsOf(body: QueryBody): QueryBody[] {
  return body.kind === 'compound' ? [body.first, ...body.rest.map((term) => term.body)].flatMap(termsOf) : [body]
}

/** Those in brackets too. */
export function joinsOf(from: From | undefined): Join[] {
  if (!from) return []
  const inner = [from.first, ...from.joins.map(({ source }) => source)].filter((source) => source.kind === 'from')
  return [...inner.flatMap(joinsOf), ...from.joins]
}

export function isOuter({ type }: Join): boolean {
  return type === 'left' || type === 'right' || type === 'full'
}

/** What is computed for each combination of rows. */
export function testsOf({ where, from }: Select): Expression[] {
  return [where, ...joinsOf(from).map((join) => join.on)].filter((test) => test !== undefined)
}

/** What is computed for each combination that passes. */
export function resultsOf({ items, groupBy, having }: Select, { orderBy }: Query): Expression[] {
  const values = items.flatMap((item) => (item.kind === 'item' ? item.expression : []))
  return [...values, ...groupBy, ...(having ? [having] : []), ...orderBy.map((term) => term.expression)]
}
