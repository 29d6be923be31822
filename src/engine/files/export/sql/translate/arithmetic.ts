import type { ArithmeticOperator, Interval } from '../../../../language/syntax/expression'
import { untranslatable } from '../../../../messages/export-sql'
import type { ValueType } from '../../../../model/values/column-type'
import { asMoment, asNumber, cast, convert, isMoment } from './conversions'
import { translate } from './expressions'
import type { Scope } from './scope'
import { bound, call, giveUp, infix, isColumn, numberOf, rank, type Term, whole } from './term'

export function arithmetic(left: Term, operator: ArithmeticOperator, right: Term, scope: Scope): Term {
  const { dialect } = scope
  const isSum = operator === '+' || operator === '-'
  if (isSum && (isMoment(left.type) || isMoment(right.type))) return dayArithmetic(left, operator, right, scope)
  const [a, b] = [asNumber(left, scope), asNumber(right, scope)]
  const has = (type: ValueType): boolean => [a, b].some((term) => term.type === type && !term.literal)
  const type = a.type === 'int' && b.type === 'int' ? 'int' : has('decimal') && !has('real') ? 'decimal' : 'real'
  // PostgreSQL's literals and lengths are 32-bit, and their product would overflow.
  if (dialect === 'postgres' && operator === '*' && type === 'int' && !isColumn(a) && !isColumn(b))
    return infix(cast(a, type, scope), operator, b, rank.product, type)
  if (isSum || operator === '*') return infix(a, operator, b, isSum ? rank.sum : rank.product, type)
  // Dividing by zero gives NULL, where PostgreSQL would stop.
  const divisor = dialect === 'postgres' && !numberOf(b) ? call('nullif', [b, whole(0)], b.type) : b
  if (type === 'int')
    return infix(a, dialect === 'mysql' && operator === '/' ? 'DIV' : operator, divisor, rank.product, type)
  if (operator === '%') {
    const operands = [a, divisor].map((term) => (dialect === 'postgres' ? cast(term, 'decimal', scope) : term))
    return call('mod', operands, type)
  }
  // SQLite stores a whole NUMERIC as an integer, and MySQL divides exact numbers to only a few places.
  const isFractional = dialect === 'postgres' || (dialect === 'sqlite' && (a.type === 'real' || b.type === 'real'))
  return infix(isFractional ? a : cast(a, 'real', scope), '/', divisor, rank.product, type)
}

export function daysBetween(later: Term, earlier: Term, scope: Scope): Term {
  const { dialect } = scope
  const areDates = later.type === 'date' && earlier.type === 'date'
  if (dialect === 'sqlite') {
    const days = infix(call('julianday', [later]), '-', call('julianday', [earlier]), rank.sum, 'real')
    return areDates ? cast(days, 'int', scope) : days
  }
  if (areDates)
    return dialect === 'mysql' ? call('datediff', [later, earlier], 'int') : infix(later, '-', earlier, rank.sum, 'int')
  const seconds = ({ sql }: Term): string =>
    dialect === 'mysql'
      ? `(datediff(${sql}, '1970-01-01') * 86400 + hour(${sql}) * 3600 + minute(${sql}) * 60 + second(${sql}))`
      : `extract(epoch FROM ${sql})`
  return { sql: `(${seconds(later)} - ${seconds(earlier)}) / 86400e0`, type: 'real', rank: rank.product }
}

function dayArithmetic(left: Term, operator: '+' | '-', right: Term, scope: Scope): Term {
  const [moment, days] = isMoment(left.type) ? [left, right] : [right, left]
  if (days.type === 'int' && (operator === '+' || moment === left)) return shifted(moment, operator, days, 'day', scope)
  if (operator === '+') return giveUp(untranslatable.conversion(days.type ?? 'NULL', 'days'))
  return daysBetween(asMoment(left, scope), asMoment(right, scope), scope)
}

export function shifted(moment: Term, operator: string, amount: Term, unit: string, scope: Scope): Term {
  const type = moment.type === 'date' && !/hour|minute|second/.test(unit) ? 'date' : 'datetime'
  const count = numberOf(amount)
  if (amount.type !== 'int') return giveUp(untranslatable.syntax('interval'))
  if (scope.dialect === 'mysql')
    return {
      sql: `${bound(moment, rank.sum)} ${operator} INTERVAL ${bound(amount)} ${unit.toUpperCase()}`,
      type,
      rank: rank.sum,
    }
  if (scope.dialect === 'postgres') {
    if (type === 'date' && unit === 'day')
      return infix(moment, operator, { sql: `CAST(${amount.sql} AS INTEGER)` }, rank.sum, type)
    const span = count === undefined ? `${bound(amount)} * INTERVAL '1 ${unit}'` : `INTERVAL '${count} ${unit}'`
    return convert(infix(moment, operator, { sql: span }, rank.sum, 'datetime'), type, scope)
  }
  const factor = (operator === '-' ? -1 : 1) * (unit === 'week' ? 7 : 1)
  const units = unit === 'week' ? 'days' : `${unit}s`
  const step = count === undefined ? `(${bound(amount)} * ${factor}) || ' ${units}'` : `'${count * factor} ${units}'`
  const print = (steps: string): string =>
    type === 'date' ? `date(${moment.sql}, ${steps})` : `strftime('%Y-%m-%dT%H:%M:%S', ${moment.sql}, ${steps})`
  if (unit !== 'month' && unit !== 'year') return { sql: print(step), type }
  // SQLite runs on from 31 January into March, so the days of the overrun are taken back.
  const day = `strftime('%d', ${moment.sql}, ${step})`
  const overrun = `CASE ${day} WHEN strftime('%d', ${moment.sql}) THEN '0' ELSE '-' || ${day} END || ' days'`
  return { sql: print(`${step}, ${overrun}`), type }
}

export function withInterval(moment: Term, operator: string, { parts }: Interval, scope: Scope): Term {
  return parts.reduce(
    (result, { amount, unit }) => shifted(result, operator, asNumber(translate(amount, scope), scope), unit, scope),
    asMoment(moment, scope),
  )
}
