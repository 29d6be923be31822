import { arithmeticTyping, calendarType, isWhole } from '../../language/resolve/resolution'
import type { ArithmeticOperator } from '../../language/syntax/tree'
import { bound, infix, rank, type Sql, type Term } from '../base/fragment'
import { type Printer, share } from '../base/printer'
import { printDayArithmetic } from './calendar'
import { asNumber, roundedDecimal, toFifteenDigits, withoutNoise } from './decimals'

export function printArithmetic(left: Term, operator: ArithmeticOperator, right: Term, printer: Printer): Sql {
  if (operator === '%') return printRemainder(left, right, printer)
  if (calendarType(operator, left.typing, right.typing)) return printDayArithmetic(left, operator, right, printer)
  const isSum = operator === '+' || operator === '-'
  if (arithmeticTyping(operator, left.typing, right.typing).type !== 'decimal')
    return infix(asNumber(left), operator, asNumber(right), isSum ? rank.sum : rank.product)
  // Decimal arithmetic is done in doubles. Only the whole is rounded to 15 digits, so that 1 / 3 * 3 is 1.
  const last = total(addendsOf(right), printer)
  const unrounded: Addends = isSum
    ? [...addendsOf(left), { sign: operator, value: last }]
    : [{ sign: '+', value: infix(total(addendsOf(left), printer), operator, last, rank.product) }]
  return { ...roundedDecimal(total(unrounded, printer)), unrounded }
}

type Addends = NonNullable<Sql['unrounded']>

function addendsOf(term: Term): Addends {
  return term.unrounded ?? [{ sign: '+', value: asNumber(term) }]
}

function total(addends: Addends, printer: Printer): Sql {
  const values = addends.map(({ value }) => value)
  if (values.length === 1 && values[0]) return values[0]
  return share(printer, values, (...atoms) => {
    const sum = atoms.map((atom, index) => (index > 0 ? ` ${addends[index]?.sign} ${atom}` : atom)).join('')
    return withoutNoise(sum, atoms.map((atom) => `abs(${atom})`).join(', '))
  })
}

/** The storage's `%` first cuts both operands to integers. */
function printRemainder(left: Term, right: Term, printer: Printer): Sql {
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
  if (type !== 'decimal' || form === 'computed') return { sql: `-${bound(asNumber(operand))}`, rank: rank.sign }
  return share(printer, [operand], (value) => `iif(CAST(${value} AS REAL) > 0, '-' || ${value}, ltrim(${value}, '-'))`)
}
