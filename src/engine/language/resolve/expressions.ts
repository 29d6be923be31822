import { queryMessages } from '../../messages/query'
import type { Takes } from '../../model/functions/definition'
import { refuse, type Span } from '../../model/outcome'
import { valueTypeOf } from '../../model/values/types'
import type { Binary, Case, Expression, Query } from '../syntax/tree'
import { childrenOf } from '../syntax/walk'
import { literalTyping, passedOn, type Typing } from '../types/typing'
import { resolveCall } from './calls'
import { checkCompared, fitOperand, type Side, unite } from './operands'
import { arithmeticOf, castOf, concatenationOf, unaryOf } from './operators'
import { resolveNested } from './queries'
import { bindReference } from './references'
import { descend, type FrameScope } from './scope'

const predicate: Typing = { type: 'bool' }
const collations = ['binary', 'nocase', 'rtrim']

/** Resolves an expression that must be a single value. */
export function resolveExpression(expression: Expression, scope: FrameScope): Typing {
  const { resolver } = scope
  const { seen } = scope.frame
  const summaries = seen.aggregates + seen.windows
  // A recursive step is resolved again as its types widen.
  if (resolver.typings.has(expression)) {
    for (const table of [resolver.conversions, resolver.problems, resolver.warnings]) table.delete(expression)
  }
  descend(resolver, expression)
  const typing = typingOf(expression, scope)
  resolver.progress.depth--
  resolver.typings.set(expression, typing)
  if (seen.aggregates + seen.windows !== summaries) resolver.summarising.add(expression)
  return typing
}

/** Resolves an operand, and fits it to what `user`, an operator or a clause, takes. */
export function resolveAs(expression: Expression, takes: Takes, user: string, scope: FrameScope): Typing {
  resolveExpression(expression, scope)
  return fitOperand(expression, takes, user, scope.resolver)
}

function typingOf(expression: Expression, scope: FrameScope): Typing {
  switch (expression.kind) {
    case 'null':
    case 'boolean':
    case 'number':
    case 'string':
    case 'blob':
      return literalTyping(expression)
    case 'column':
      return passedOn(bindReference(expression, scope).column.typing)
    case 'binary':
      return binaryTyping(expression, scope)
    case 'unary':
      return unaryOf(expression, scope)
    case 'logical':
      for (const operand of expression.operands)
        resolveAs(operand, 'condition', expression.operator.toUpperCase(), scope)
      return predicate
    case 'between':
      return resolveCompared(expression.operand, [expression.low, expression.high], expression, scope)
    case 'in-list':
      return resolveCompared(expression.operand, expression.items, expression, scope)
    case 'like':
      for (const operand of childrenOf(expression)) resolveAs(operand, 'text', 'Matching a pattern', scope)
      return predicate
    case 'in-query':
    case 'quantified': {
      const isMembership =
        expression.kind === 'in-query' || expression.operator === (expression.quantifier === 'any' ? '=' : '<>')
      if (!isMembership && expression.operand.kind === 'row') refuse(queryMessages.misplacedRow(), expression.operand)
      const [left, right] = [resolveRow(expression.operand, scope), columnsOf(expression.query, scope)]
      const wanted = isMembership ? left.length : 1
      if (right.length !== wanted || left.length !== wanted)
        refuse(queryMessages.subqueryColumns(wanted, right.length), expression.query)
      return checkRows([left, right], expression, scope)
    }
    case 'exists':
      resolveNested(expression.query, scope)
      return predicate
    case 'subquery': {
      const [first, ...others] = columnsOf(expression.query, scope)
      return first && others.length === 0
        ? first.typing
        : refuse(queryMessages.subqueryColumns(1, others.length + 1), expression)
    }
    case 'case':
      return caseTyping(expression, scope)
    case 'cast':
      return castOf(expression, scope)
    case 'collate': {
      const { collation } = expression
      if (!collations.includes(collation.text.toLowerCase()))
        refuse(queryMessages.noSuchCollation(collation.text), collation)
      return passedOn(resolveExpression(expression.operand, scope))
    }
    case 'call':
      return resolveCall(expression, scope)
    case 'row':
      return refuse(queryMessages.misplacedRow(), expression)
    case 'default':
      return refuse(queryMessages.misplacedDefault(), expression)
    case 'row-id':
      return { type: 'int' }
    case 'row-filter':
      return predicate
    case 'constant':
      return { type: valueTypeOf(expression.type) }
  }
}

function columnsOf(query: Query, scope: FrameScope): Side[] {
  return resolveNested(query, scope).map(({ typing }) => ({ typing: passedOn(typing) }))
}

/** Resolves one side of a comparison, which may be several values. */
function resolveRow(expression: Expression, scope: FrameScope): Side[] {
  if (expression.kind !== 'subquery') {
    const items = expression.kind === 'row' ? expression.items : [expression]
    return items.map((node) => ({ node, typing: resolveExpression(node, scope) }))
  }
  const columns = columnsOf(expression.query, scope)
  if (columns.length === 1 && columns[0]) scope.resolver.typings.set(expression, columns[0].typing)
  return columns
}

function checkRows(rows: readonly (readonly Side[])[], at: Span, { resolver }: FrameScope): Typing {
  for (const index of rows[0]?.keys() ?? [])
    checkCompared(
      rows.flatMap((row) => row[index] ?? []),
      at,
      resolver,
    )
  return predicate
}

function resolveCompared(left: Expression, others: readonly Expression[], at: Span, scope: FrameScope): Typing {
  const first = resolveRow(left, scope)
  const rows = others.map((other) => {
    const row = resolveRow(other, scope)
    if (row.length === first.length) return row
    const problem = other.kind === 'subquery' ? queryMessages.subqueryColumns : queryMessages.rowWidths
    return refuse(problem(first.length, row.length), other)
  })
  return checkRows([first, ...rows], at, scope)
}

function binaryTyping(node: Binary, scope: FrameScope): Typing {
  const { operator, left, right } = node
  switch (operator) {
    case '+':
    case '-':
    case '*':
    case '/':
    case '%':
      return arithmeticOf(node, operator, scope)
    case '||':
      return concatenationOf(node, scope)
    case '->':
    case '->>':
      resolveAs(left, 'text', operator, scope)
      resolveExpression(right, scope)
      return operator === '->' ? { type: 'text' } : { form: 'json' }
    case '&':
    case '|':
    case '<<':
    case '>>':
      for (const operand of [left, right]) resolveAs(operand, 'whole', operator, scope)
      return { type: 'int' }
    default:
      if (!operator.startsWith('is') || right.kind !== 'boolean') return resolveCompared(left, [right], node, scope)
      for (const operand of [left, right]) resolveAs(operand, 'condition', operator.toUpperCase(), scope)
      return predicate
  }
}

function caseTyping(node: Case, scope: FrameScope): Typing {
  const { operand, branches, otherwise } = node
  const tests = branches.map((branch) => branch.when)
  if (operand) resolveCompared(operand, tests, node, scope)
  else for (const test of tests) resolveAs(test, 'condition', 'WHEN', scope)
  const results = [...branches.map(({ result }) => result), ...(otherwise ? [otherwise] : [])]
  return unite(
    results.map((result) => ({ node: result, typing: resolveExpression(result, scope) })),
    'CASE',
    node,
    scope.resolver,
  )
}
