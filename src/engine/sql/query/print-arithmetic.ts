import { arithmeticTyping, calendarType, isWhole } from '../../language/resolve/typing'
import type { ArithmeticOperator, Binary, Expression } from '../../language/syntax/expression'
import { asNumber, roundedDecimal, toFifteenDigits, withoutNoise } from './decimals'
import { printDayArithmetic, printShift } from './print-calendar'
import { printExpression } from './print-expression'
import { type Printer, resolved, share } from './printer'
import { bound, infix, rank, type Sql, type Term } from './term'

export function printArithmetic(node: Binary, operator: ArithmeticOperator, printer: Printer): Sql {
  const { left, right } = node
  const typing = resolved(printer.resolution.typings, node)
  if (right.kind === 'interval') return printShift(printExpression(left, printer), operator, right, typing, printer)
  if (left.kind === 'interval') return printShift(printExpression(right, printer), operator, left, typing, printer)
  if (typing.type === 'decimal' && operator !== '%') return roundedDecimal(unrounded(node, printer))
  const [a, b] = [printExpression(left, printer), printExpression(right, printer)]
  if (operator === '%') return printRemainder(a, b, printer)
  if (calendarType(operator, a.typing, b.typing)) return printDayArithmetic(a, operator, b, printer)
  return infix(asNumber(a), operator, asNumber(b), operator === '+' || operator === '-' ? rank.sum : rank.product)
}

function isDecimalStep(node: Expression, operators: string, printer: Printer): node is Binary {
  if (node.kind !== 'binary' || node.operator.length > 1 || !operators.includes(node.operator)) return false
  return resolved(printer.resolution.typings, node).type === 'decimal'
}

/** Decimal arithmetic in doubles. Only the whole is rounded to 15 digits, so that 1 / 3 * 3 is 1. */
function unrounded(node: Expression, printer: Printer): Sql {
  if (isDecimalStep(node, '*/', printer)) {
    return infix(unrounded(node.left, printer), node.operator, unrounded(node.right, printer), rank.product)
  }
  if (!isDecimalStep(node, '+-', printer)) return asNumber(printExpression(node, printer))
  const signs: string[] = []
  const addends: Sql[] = []
  let rest: Expression = node
  for (; isDecimalStep(rest, '+-', printer); rest = rest.left) {
    signs.unshift(` ${rest.operator} `)
    addends.unshift(unrounded(rest.right, printer))
  }
  return share(printer, [unrounded(rest, printer), ...addends], (...atoms) => {
    const sum = atoms.map((atom, index) => (signs[index - 1] ?? '') + atom).join('')
    return withoutNoise(sum, atoms.map((atom) => `abs(${atom})`).join(', '))
  })
}

/** The storage's `%` first cuts both operands to integers. */
export function printRemainder(left: Term, right: Term, printer: Printer): Sql {
  const { type } = arithmeticTyping('%', left.typing, right.typing)
  const [dividend, divisor] = [asNumber(left), asNumber(right)]
  if (type === 'real') return { sql: `mod(${dividend.sql}, ${divisor.sql})` }
  if (type === 'decimal') {
    const remainder = share(printer, [dividend, divisor], (a, b) => {
      const times = `trunc(${toFifteenDigits(`${a} / ${b}`)})`
      return withoutNoise(`${a} - ${b} * ${times}`, `abs(${a}) + 0 * ${times}`)
    })
    return roundedDecimal(remainder)
  }
  if ([left, right].every(({ typing }) => isWhole(typing) || typing.type)) return infix(left, '%', right, rank.product)
  return share(
    printer,
    [left, right],
    (a, b) => `iif('real' IN (typeof(${a}), typeof(${b})), mod(${a}, ${b}), ${a} % ${b})`,
  )
}

/** Keeps the spelling of a stored decimal: the negative of 10.50 is -10.50. */
export function printNegative(operand: Term, printer: Printer): Sql {
  const { type, form } = operand.typing
  if (type !== 'decimal' || form === 'computed')
    return { sql: `-${bound(asNumber(operand), rank.atom)}`, rank: rank.sign }
  return share(printer, [operand], (value) => `iif(CAST(${value} AS REAL) > 0, '-' || ${value}, ltrim(${value}, '-'))`)
}
