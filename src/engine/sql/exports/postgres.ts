import { writeText } from '../../language/parser/atoms'
import type { Typing } from '../../language/resolve/resolution'
import type { ArithmeticOperator, Like, OrderTerm, Select } from '../../language/syntax/tree'
import { untranslatable } from '../../messages/export'
import type { DatePart } from '../../model/functions/calendar'
import type { Takes } from '../../model/functions/definition'
import { quoteName } from '../../model/names'
import { momentOf } from '../../model/values/datetime'
import {
  bound,
  call,
  comparison,
  infix,
  numberOf,
  numberTerm,
  ofType,
  rank,
  type Sql,
  type Term,
} from '../base/fragment'
import { type Construct, type Grouping, giveUp, type IntervalPart, type Printer } from '../base/printer'
import { ExportDialect } from './export-dialect'
import { strictGrouping } from './grouping'
import type { NameRules } from './names'
import { hasLetters, likeWithoutEscape, regexpOf } from './patterns'

const escapes: Readonly<Record<string, string>> = { '\\': '\\\\', '\n': '\\n', '\r': '\\r' }
const leadingNumber = "'^ *[-+]?[0-9]*[.]?[0-9]+(?:[eE][-+]?[0-9]+)?'"

export class Postgres extends ExportDialect {
  readonly name = 'postgres'
  readonly lacks = new Set<Construct>(['distinct on', 'order by with distinct', 'order by in a recursion', 'collate'])
  readonly names: NameRules = {
    quote: quoteName,
    fits: (name) => new TextEncoder().encode(name).length <= 63,
    forbidden: /[\0\r]/g,
    systemColumns: ['ctid', 'xmin', 'xmax', 'cmin', 'cmax', 'tableoid'],
  }
  readonly typeNames = {
    text: 'TEXT',
    int: 'BIGINT',
    real: 'DOUBLE PRECISION',
    decimal: 'NUMERIC',
    bool: 'BOOLEAN',
    date: 'DATE',
    datetime: 'TIMESTAMP',
    blob: 'BYTEA',
  }

  textLiteral(text: string): string {
    const held = text.replaceAll('\0', '␀')
    return /[\\\r\n]/.test(held)
      ? `E${writeText(held.replace(/[\\\r\n]/g, (mark) => escapes[mark] ?? mark))}`
      : writeText(held)
  }

  override blobLiteral(hex: string): string {
    return `'\\x${hex}'`
  }

  override datetimeLiteral(stored: string): string {
    const { zone } = momentOf(stored)
    return `${super.datetimeLiteral(stored.slice(0, stored.length - zone.length)).slice(0, -1)}${zone}'`
  }

  override text(value: string): Sql {
    return value.includes('\0') ? giveUp(untranslatable.nul) : super.text(value)
  }

  override blob(hex: string): Sql {
    return this.castAs(super.blob(hex), 'blob')
  }

  /** Its functions take no BIGINT for a position or a count. */
  override operand(term: Term, takes: Takes, printer: Printer): Term {
    const value = super.operand(term, takes, printer)
    const fits = takes !== 'whole' || (value.typing.literal && value.typing.type === 'int')
    return fits ? value : ofType(`CAST(${value.sql} AS INTEGER)`, 'int')
  }

  override convert(term: Term, wanted: Typing, printer: Printer): Term {
    return term.typing.form === 'null' && wanted.type
      ? this.castAs(term, wanted.type)
      : super.convert(term, wanted, printer)
  }

  /** Its literals and lengths are 32-bit, and their product would overflow. */
  override arithmetic(left: Term, operator: ArithmeticOperator, right: Term, printer: Printer): Sql {
    const areSmall = [left, right].every(({ typing, sql }) => typing.type === 'int' && !/^"[^ ]*"$/.test(sql))
    return super.arithmetic(operator === '*' && areSmall ? this.castAs(left, 'int') : left, operator, right, printer)
  }

  identical(left: Sql, right: Sql, isNegated: boolean): Sql {
    return infix(left, isNegated ? 'IS DISTINCT FROM' : 'IS NOT DISTINCT FROM', right, rank.comparison)
  }

  like(node: Like, operand: Term, pattern: Term, printer: Printer): Sql {
    if (node.operator.endsWith('like'))
      return likeWithoutEscape(node, operand, hasLetters(pattern) ? 'ILIKE' : 'LIKE', pattern, printer)
    const operator = `${node.negated ? '!' : ''}~${node.operator === 'iregexp' ? '*' : ''}`
    return comparison(`${bound(operand)} ${operator} ${regexpOf(node, pattern, printer).sql}`)
  }

  daysBetween(later: Term, earlier: Term): Sql {
    if (later.typing.type === 'date' && earlier.typing.type === 'date') return infix(later, '-', earlier, rank.sum)
    return {
      sql: `(extract(epoch FROM ${later.sql}) - extract(epoch FROM ${earlier.sql})) / 86400e0`,
      rank: rank.product,
    }
  }

  override datePart(part: DatePart, moment: Term, printer: Printer): Sql {
    const value = { sql: `extract(${part} FROM ${this.convert(moment, { type: 'datetime' }, printer).sql})` }
    return this.castAs(part === 'second' || part === 'epoch' ? call('floor', value) : value, 'int')
  }

  override truncate(part: DatePart, moment: Term, printer: Printer): Sql {
    return call('date_trunc', this.text(part), this.convert(moment, { type: 'datetime' }, printer))
  }

  /** NULL sorts before every value here, and after every value there. */
  sorted(
    key: string,
    _: Sql,
    { descending, nulls = descending ? 'last' : 'first' }: OrderTerm,
    isNullable: boolean,
  ): string {
    return key + (descending ? ' DESC' : '') + (isNullable ? ` NULLS ${nulls.toUpperCase()}` : '')
  }

  grouping(select: Select, groups: readonly Term[], _: unknown, printer: Printer): Grouping {
    const pick = (term: Term): Sql | undefined =>
      term.typing.type === 'blob' ? undefined : call(term.typing.type === 'bool' ? 'bool_and' : 'min', term)
    return strictGrouping(select, groups, printer, false, pick)
  }

  /** Dividing by zero gives NULL, where PostgreSQL would stop. */
  protected quotient(left: Term, operator: '/' | '%', right: Term, isWhole: boolean): Sql {
    const divisor = numberOf(right) ? right : call('nullif', right, numberTerm(0))
    if (isWhole || operator === '/') return infix(left, operator, divisor, rank.product)
    return call('mod', this.castAs(left, 'decimal'), this.castAs(divisor, 'decimal'))
  }

  protected step(moment: Term, operator: '+' | '-', { amount, unit }: IntervalPart, type: 'date' | 'datetime'): Sql {
    if (type === 'date' && unit === 'day')
      return infix(moment, operator, { sql: `CAST(${amount.sql} AS INTEGER)` }, rank.sum)
    const count = numberOf(amount)
    const span = count === undefined ? `${bound(amount)} * INTERVAL '1 ${unit}'` : `INTERVAL '${count} ${unit}'`
    const moved = infix(moment, operator, { sql: span }, rank.sum)
    return type === 'date' ? this.castAs(moved, type) : moved
  }

  protected override wholePart(value: Term): Sql {
    return call('trunc', value.typing.type === 'text' ? this.castAs(value, 'decimal') : value)
  }

  protected override toNumber(term: Term, printer: Printer): Term {
    const { type, form } = term.typing
    if (type === 'bool' || form === 'null') return ofType(`CAST(${term.sql} AS INTEGER)`, 'int')
    const number = super.toNumber(term, printer)
    if (type !== 'text' || number.typing.literal) return number
    const digits = this.castAs({ sql: `substring(${term.sql} FROM ${leadingNumber})` }, 'real')
    return this.castAs({ sql: `CASE WHEN ${bound(term)} IS NOT NULL THEN coalesce(${digits.sql}, 0) END` }, 'decimal')
  }
}
