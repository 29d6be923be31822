import { type ExpressionType, isMoment, isNumeric } from '../../model/values/types'
import type { ArithmeticOperator } from '../syntax/tree'
import { computedTyping, scaleOf, spelledType, type Typing } from './typing'

/** The result of an operator, or undefined if it has no meaning for these types. */
export function arithmeticTyping(operator: ArithmeticOperator, left: Typing, right: Typing): Typing | undefined {
  if (isNumeric(left.type) && isNumeric(right.type)) return numberTyping(operator, left, right)
  const isReversed = (operator === '+' || operator === '*') && rankOf(right) > rankOf(left)
  const [main, other] = isReversed ? [right, left] : [left, right]
  const isWhole = other.type === 'int' || other.form === 'whole-days'
  if (operator === '%') return undefined
  if (main.type === 'interval') {
    const fits = operator === '+' || operator === '-' ? other.type === 'interval' : isNumeric(other.type)
    return fits ? { type: 'interval', form: isWhole && operator !== '/' ? main.form : undefined } : undefined
  }
  if (operator === '*' || operator === '/') return undefined
  if (main.type === 'time' && other.type === 'time') return operator === '-' ? { type: 'interval' } : undefined
  if (main.type === 'time') return other.type === 'interval' ? { type: 'time' } : undefined
  if (!isMoment(main.type)) return undefined
  if (other.type === 'interval' || other.type === 'int')
    return { type: main.type === 'date' && isWhole ? 'date' : 'datetime' }
  if (operator === '+' || !isMoment(other.type)) return undefined
  return { type: main.type === 'date' && other.type === 'date' ? 'int' : 'real', form: 'days' }
}

/** Of two operands, the higher is the one that is moved or scaled. */
export function rankOf({ type }: Typing): number {
  return isMoment(type) ? 3 : type === 'time' ? 2 : Number(type === 'interval')
}

function numberTyping(operator: ArithmeticOperator, left: Typing, right: Typing): Typing {
  const isSum = operator === '+' || operator === '-'
  const daysCount = [left, right].filter(({ form }) => form === 'days').length
  const form = (isSum ? daysCount === 2 : daysCount === 1 && (operator === '*' || left.form === 'days'))
    ? 'days'
    : undefined
  if (left.type === 'real' || right.type === 'real') return { type: 'real', form }
  if (left.type === 'int' && right.type === 'int') return { type: 'int', form }
  const [first, second] = [scaleOf(left), scaleOf(right)]
  if (operator === '/' || first === undefined || second === undefined) return computedTyping()
  return computedTyping(operator === '*' ? first + second : Math.max(first, second))
}

/** The type that an operand must take beside another before the operator is looked up, if it isn't its own. */
export function operandType(
  operand: Typing,
  operator: ArithmeticOperator,
  other: Typing,
  isLeft: boolean,
): ExpressionType | undefined {
  const { type, form } = operand
  const isSum = operator === '+' || operator === '-'
  if (type === 'bool') return 'int'
  if (form === 'json') return 'decimal'
  if (form === 'null')
    return isSum && rankOf(other) > 0 ? (isLeft && operator === '-' ? other.type : 'interval') : 'int'
  if (form === 'open' && isNumeric(other.type)) return other.type
  if (rankOf(other) === 0) return undefined
  if (!isSum) return form === 'open' ? 'real' : undefined
  if (form === 'open') {
    const spelled = spelledType(operand)
    if (isMoment(spelled)) return other.type === 'date' && operator === '-' ? 'date' : spelled
    return spelled === 'time' && other.type === 'time' && operator === '-' ? spelled : 'interval'
  }
  if (other.type === 'interval') return form === 'days' ? 'interval' : type === 'text' ? 'datetime' : undefined
  if (!isMoment(other.type)) return undefined
  if (type === 'decimal' && operand.scale === 0) return 'int'
  return type === 'time' || (type === 'real' && form === 'days') ? 'interval' : undefined
}
