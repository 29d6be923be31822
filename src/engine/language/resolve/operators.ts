import { typeProblems, typeWarnings } from '../../messages/typing'
import { numberPattern } from '../../model/values/numbers'
import { type ExpressionType, expressionTypeOf, isNumeric } from '../../model/values/types'
import { detailsOf } from '../parser/type-name'
import { mention } from '../syntax/mention'
import type { ArithmeticOperator, Binary, Cast, Expression, Unary } from '../syntax/tree'
import { arithmeticTyping, operandType } from '../types/arithmetic'
import { type Conversion, convertedTyping, implicitly, passedOn, stringOf, type Typing } from '../types/typing'
import { resolveAs, resolveExpression } from './expressions'
import { caution, complain, convertTo, fitOperand } from './operands'
import type { FrameScope } from './scope'

export function arithmeticOf(node: Binary, operator: ArithmeticOperator, scope: FrameScope): Typing {
  const { resolver } = scope
  const [first, second] = [resolveExpression(node.left, scope), resolveExpression(node.right, scope)]
  const fitted = (operand: Expression, typing: Typing, other: Typing): Typing => {
    const type = operandType(typing, operator, other, operand === node.left)
    if (!type) return typing
    if (typing.type === 'bool') return fitOperand(operand, 'number', operator, resolver)
    // Words beside a number are most likely meant to be joined to it.
    const isWords = isNumeric(type) && typing.form === 'open' && !numberPattern.test(stringOf(typing)?.trim() ?? '')
    return isWords ? typing : convertTo(operand, implicitly(type), resolver)
  }
  const left = fitted(node.left, first, second)
  const right = fitted(node.right, second, left)
  const result = arithmeticTyping(operator, left, right)
  if (!result)
    return complain(node, typeProblems.operator(operator, left.type ?? 'NULL', right.type ?? 'NULL'), resolver)
  const addsDays =
    result.type === 'datetime' && [left, right].some(({ type, form }) => type === 'int' && form !== 'days')
  if (addsDays) caution(node, typeWarnings.daysAdded(), resolver)
  return result
}

/** Either side may be of any type, so long as one is text. */
export function concatenationOf({ left, right }: Binary, scope: FrameScope): Typing {
  const { resolver } = scope
  const typings = [resolveExpression(left, scope), resolveExpression(right, scope)]
  if (
    typings.some(({ type }) => type === 'blob') &&
    typings.every(({ type, form }) => type === 'blob' || form === 'open' || form === 'null')
  ) {
    for (const operand of [left, right]) convertTo(operand, implicitly('blob'), resolver)
    return { type: 'blob' }
  }
  fitOperand(left, typings.some(({ type = 'text' }) => type === 'text') ? 'shown' : 'text', '||', resolver)
  fitOperand(right, 'shown', '||', resolver)
  return { type: 'text' }
}

export function unaryOf({ operator, operand }: Unary, scope: FrameScope): Typing {
  if (operator === 'not') resolveAs(operand, 'condition', 'NOT', scope)
  else if (operator === '~') resolveAs(operand, 'whole', operator, scope)
  else return passedOn(resolveAs(operand, 'quantity', `The sign ${operator}`, scope))
  return { type: operator === 'not' ? 'bool' : 'int' }
}

const castableFrom: Readonly<Record<ExpressionType, readonly ExpressionType[]>> = {
  text: [],
  int: ['real', 'decimal', 'bool'],
  real: ['int', 'decimal', 'bool'],
  decimal: ['int', 'real', 'bool'],
  bool: ['int', 'real', 'decimal'],
  date: ['datetime'],
  datetime: ['date'],
  time: ['datetime', 'interval'],
  interval: ['time'],
  blob: [],
}

export function conversionOf({ target }: Cast): Conversion {
  return { ...detailsOf(target), type: expressionTypeOf(target.type), isShortid: target.type === 'shortid' }
}

/** Text casts to every type and from it. */
export function castOf(node: Cast, scope: FrameScope): Typing {
  const { resolver } = scope
  const { operand, target } = node
  const typing = resolveExpression(operand, scope)
  const conversion = conversionOf(node)
  const { type: from = 'text', form } = typing
  const to = conversion.type
  const isPossible =
    [to, 'text', ...castableFrom[to]].includes(from) || to === 'text' || (to === 'interval' && form === 'days')
  if (!isPossible) return complain(node, typeProblems.noSuchCast(from, to), resolver)
  if (target.unknown) caution(target, typeWarnings.unknownType(target.written), resolver)
  if (from === 'blob' && to === 'text') caution(node, typeWarnings.bytesAsText(), resolver)
  return (
    convertedTyping(typing, conversion) ??
    complain(operand, typeProblems.impossibleCast(mention(operand), target.type), resolver)
  )
}
