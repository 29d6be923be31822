import { queryMessages } from '../../messages/query'
import { refuse } from '../../model/outcome'
import { valueTypeOf } from '../../model/values/types'
import type { Binary, Case, Expression, Interval, Unary } from '../syntax/tree'
import { resolveCall } from './calls'
import { castLiteral } from './given-values'
import { resolveNested } from './queries'
import { bindReference } from './references'
import {
  arithmeticTyping,
  commonTyping,
  literalTyping,
  numericTyping,
  passedOn,
  type Typing,
  temporalType,
  untyped,
} from './resolution'
import { descend, type FrameScope } from './scope'

const predicate: Typing = { type: 'bool' }
const collations = ['binary', 'nocase', 'rtrim']

/** Resolves an expression that must be a single value. */
export function resolveExpression(expression: Expression, scope: FrameScope): Typing {
  const { resolver } = scope
  const { seen } = scope.frame
  const summaries = seen.aggregates + seen.windows
  descend(resolver, expression)
  const typing = typingOf(expression, scope)
  resolver.progress.depth--
  resolver.typings.set(expression, typing)
  if (seen.aggregates + seen.windows !== summaries) resolver.summarising.add(expression)
  return typing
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
      return unaryTyping(expression, resolveExpression(expression.operand, scope))
    case 'logical':
      for (const operand of expression.operands) resolveExpression(operand, scope)
      return predicate
    case 'between':
      return resolveCompared(expression.operand, [expression.low, expression.high], scope)
    case 'in-list':
      return resolveCompared(expression.operand, expression.items, scope)
    case 'like':
      resolveExpression(expression.operand, scope)
      resolveExpression(expression.pattern, scope)
      if (expression.escape) resolveExpression(expression.escape, scope)
      return predicate
    case 'in-query':
    case 'quantified': {
      const isMembership =
        expression.kind === 'in-query' || expression.operator === (expression.quantifier === 'any' ? '=' : '<>')
      if (!isMembership) resolveExpression(expression.operand, scope)
      const wanted = isMembership ? resolveRow(expression.operand, scope) : 1
      const { length } = resolveNested(expression.query, scope)
      if (length !== wanted) refuse(queryMessages.subqueryColumns(wanted, length), expression.query)
      return predicate
    }
    case 'exists':
      resolveNested(expression.query, scope)
      return predicate
    case 'subquery': {
      const columns = resolveNested(expression.query, scope)
      if (columns.length !== 1) refuse(queryMessages.subqueryColumns(1, columns.length), expression)
      return passedOn(columns[0]?.typing ?? untyped)
    }
    case 'case':
      return caseTyping(expression, scope)
    case 'cast': {
      const { literal, type, form } = resolveExpression(expression.operand, scope)
      if (literal) castLiteral(literal, expression.target)
      const target = valueTypeOf(expression.target.type)
      const isUnchanged = type === 'decimal' && target === 'decimal' && expression.target.modifiers.length === 0
      return { type: target, form: isUnchanged ? form : undefined }
    }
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
    case 'interval':
      return refuse(queryMessages.misplacedInterval(), expression)
    case 'default':
      return refuse(queryMessages.misplacedDefault(), expression)
    case 'row-id':
      return { type: 'int' }
    case 'row-filter':
      return predicate
    case 'constant': {
      const type = valueTypeOf(expression.type)
      return { type, form: type === 'decimal' && typeof expression.value === 'number' ? 'computed' : undefined }
    }
  }
}

/** Resolves one side of a comparison, which may be several values, and counts them. */
function resolveRow(expression: Expression, scope: FrameScope): number {
  if (expression.kind === 'row') return expression.items.map((item) => resolveExpression(item, scope)).length
  if (expression.kind !== 'subquery') {
    resolveExpression(expression, scope)
    return 1
  }
  const [first, ...others] = resolveNested(expression.query, scope)
  scope.resolver.typings.set(expression, first && others.length === 0 ? passedOn(first.typing) : untyped)
  return others.length + 1
}

function resolveCompared(left: Expression, others: readonly Expression[], scope: FrameScope): Typing {
  const wanted = resolveRow(left, scope)
  for (const other of others) {
    const width = resolveRow(other, scope)
    if (width === wanted) continue
    if (other.kind === 'subquery') refuse(queryMessages.subqueryColumns(wanted, width), other)
    refuse(queryMessages.rowWidths(wanted, width), other)
  }
  return predicate
}

function binaryTyping({ operator, left, right }: Binary, scope: FrameScope): Typing {
  switch (operator) {
    case '+':
    case '-':
    case '*':
    case '/':
    case '%':
      if (right.kind === 'interval' && (operator === '+' || operator === '-')) return shiftTyping(left, right, scope)
      if (left.kind === 'interval' && operator === '+') return shiftTyping(right, left, scope)
      return arithmeticTyping(operator, resolveExpression(left, scope), resolveExpression(right, scope))
    case '||':
    case '->':
    case '->>':
    case '&':
    case '|':
    case '<<':
    case '>>':
      resolveExpression(left, scope)
      resolveExpression(right, scope)
      if (operator === '->>') return untyped
      return { type: operator === '||' || operator === '->' ? 'text' : 'int' }
    default:
      return resolveCompared(left, [right], scope)
  }
}

function shiftTyping(moment: Expression, interval: Interval, scope: FrameScope): Typing {
  const typing = resolveExpression(moment, scope)
  const type = temporalType(typing)
  const mayBeMoment = typing.form === 'null' || (!typing.literal && (typing.type === 'text' || !typing.type))
  if (!type && !mayBeMoment) refuse(queryMessages.misplacedInterval(), moment)
  resolveInterval(interval, scope)
  const isWholeDays = interval.parts.every(({ unit }) => unit !== 'hour' && unit !== 'minute' && unit !== 'second')
  return { type: type === 'date' && isWholeDays ? 'date' : 'datetime' }
}

export function resolveInterval(interval: Interval, scope: FrameScope): void {
  for (const { amount } of interval.parts) resolveExpression(amount, scope)
}

function unaryTyping({ operator }: Unary, operand: Typing): Typing {
  if (operator === 'not') return predicate
  if (operator === '~') return { type: 'int' }
  if (operator === '+' || operand.type === 'decimal') return passedOn(operand)
  return numericTyping(operand)
}

function caseTyping({ operand, branches, otherwise }: Case, scope: FrameScope): Typing {
  const tests = branches.map((branch) => branch.when)
  if (operand) resolveCompared(operand, tests, scope)
  else for (const test of tests) resolveExpression(test, scope)
  const results = branches.map((branch) => resolveExpression(branch.result, scope))
  return commonTyping(otherwise ? [...results, resolveExpression(otherwise, scope)] : results)
}
