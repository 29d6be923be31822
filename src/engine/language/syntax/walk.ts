import type { Expression, WindowSpec } from './expression'
import type { Query } from './query'

/** The expressions directly inside this one, in the order they were written. A subquery's are not among them. */
export function childrenOf(expression: Expression): readonly Expression[] {
  switch (expression.kind) {
    case 'binary':
      return [expression.left, expression.right]
    case 'logical':
      return expression.operands
    case 'unary':
    case 'cast':
    case 'collate':
    case 'in-query':
    case 'quantified':
      return [expression.operand]
    case 'between':
      return [expression.operand, expression.low, expression.high]
    case 'like':
      return present([expression.operand, expression.pattern, expression.escape])
    case 'in-list':
      return [expression.operand, ...expression.items]
    case 'case':
      return present([
        expression.operand,
        ...expression.branches.flatMap((branch) => [branch.when, branch.result]),
        expression.otherwise,
      ])
    case 'row':
      return expression.items
    case 'interval':
      return expression.parts.map((part) => part.amount)
    case 'call':
      return present([
        ...expression.args,
        ...(expression.orderBy ?? []).map((term) => term.expression),
        expression.filter,
        ...(expression.over ? windowExpressions(expression.over) : []),
      ])
    default:
      return []
  }
}

function windowExpressions({ partitionBy, orderBy, frame }: WindowSpec): Expression[] {
  const offsets = frame ? [frame.from, frame.to].flatMap((bound) => ('offset' in bound ? [bound.offset] : [])) : []
  return [...partitionBy, ...orderBy.map((term) => term.expression), ...offsets]
}

export function subqueryOf(expression: Expression): Query | undefined {
  return 'query' in expression ? expression.query : undefined
}

/** Visits parents before children, without entering subqueries. Returning false skips a node's children. */
export function walkExpression(expression: Expression, visit: (node: Expression) => unknown): void {
  const pending = [expression]
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (visit(node) === false) continue
    for (const child of [...childrenOf(node)].reverse()) pending.push(child)
  }
}

function present(expressions: readonly (Expression | undefined)[]): Expression[] {
  return expressions.filter((expression) => expression !== undefined)
}
