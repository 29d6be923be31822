import type { DialectName } from '../../language/lexer/token'
import { stringOf, type Typing, temporalType } from '../../language/resolve/resolution'
import type {
  ArithmeticOperator,
  Compound,
  Cte,
  Expression,
  Like,
  OrderTerm,
  Query,
  TypeName,
} from '../../language/syntax/tree'
import { exportNotes, untranslatable } from '../../messages/export'
import type { DatePart } from '../../model/functions/calendar'
import type { Takes } from '../../model/functions/definition'
import { coerce } from '../../model/values/coerce'
import { isDate, momentOf, storedDatetime, utcClock } from '../../model/values/datetime'
import { numberPattern } from '../../model/values/numbers'
import { isMoment, isNumeric, type ValueType, valueTypeOf } from '../../model/values/types'
import { bound, comparison, infix, numberTerm, ofType, rank, type Sql, type Term } from '../base/fragment'
import { printExpression } from '../base/print-expression'
import { printQuery } from '../base/print-query'
import { isSingleRow, selectList } from '../base/print-select'
import {
  type Comparer,
  type Construct,
  type Dialect,
  giveUp,
  type IntervalPart,
  need,
  type Printer,
  resolved,
  type Shape,
  type Target,
  textTerm,
} from '../base/printer'
import { partFormats } from '../storage/calendar'
import { respelled } from './formats'
import type { NameRules } from './names'

const truncationFormats: Partial<Record<DatePart, string>> = {
  year: '%Y-01-01T00:00:00',
  month: '%Y-%m-01T00:00:00',
  day: '%Y-%m-%dT00:00:00',
  hour: '%Y-%m-%dT%H:00:00',
  minute: '%Y-%m-%dT%H:%M:00',
  second: '%Y-%m-%dT%H:%M:%S',
}

/** A plain CAST, in an export's dialect. */
export function castTo(type: ValueType, term: Term, { dialect }: Printer): Term {
  if (!(dialect instanceof ExportDialect)) throw new Error('The storage has casts of its own')
  return dialect.castAs(term, type)
}

/** Standard SQL that means what the query means here. Each database overrides what it does differently. */
export abstract class ExportDialect implements Dialect {
  abstract readonly name: DialectName
  abstract readonly lacks: ReadonlySet<Construct>
  abstract readonly names: NameRules
  abstract readonly typeNames: Readonly<Record<ValueType, string>>
  readonly lineBreak = '\n'
  readonly longestStatement = 500_000
  readonly truth = { true: 'TRUE', false: 'FALSE' }
  readonly joinWords = { comma: 'CROSS JOIN', cross: 'CROSS JOIN' }
  readonly unnamed: string = ' AS unnamed'
  readonly nestsQueries = false

  /** Command-line clients drop a CR before a line break and stop at NUL, so neither is ever written bare. */
  abstract textLiteral(text: string): string
  abstract like(node: Like, operand: Term, pattern: Term, printer: Printer): Sql
  abstract identical(left: Sql, right: Sql, isNegated: boolean): Sql
  abstract daysBetween(later: Term, earlier: Term, printer: Printer): Sql
  abstract sorted(key: string, value: Sql, term: OrderTerm, isNullable: boolean): string
  /** Moves a moment by one part of an interval. */
  protected abstract step(moment: Term, operator: '+' | '-', part: IntervalPart, type: 'date' | 'datetime'): Sql
  protected abstract quotient(left: Term, operator: '/' | '%', right: Term, isWhole: boolean): Sql

  blobLiteral(hex: string): string {
    return `X'${hex}'`
  }

  /** In UTC, to the microsecond. */
  datetimeLiteral(stored: string): string {
    const moment = momentOf(stored)
    return `'${(utcClock(moment) ?? moment.clock).replace('T', ' ')}${moment.fraction && `.${moment.fraction.slice(0, 6)}`}'`
  }

  text(value: string): Sql {
    return { sql: this.textLiteral(value) }
  }

  blob(hex: string): Sql {
    return { sql: this.blobLiteral(hex) }
  }

  castAs({ sql }: Sql, type: ValueType): Term {
    return ofType(`CAST(${sql} AS ${this.typeNames[type]})`, type)
  }

  operand(term: Term, takes: Takes, printer: Printer): Term {
    const { type } = term.typing
    switch (takes) {
      case 'bytes':
      case 'text':
        return type === 'text' || (type === 'blob' && takes === 'bytes') ? term : this.toText(term, printer)
      case 'number':
      case 'whole':
        return isNumeric(type) ? term : this.toNumber(term, printer)
      case 'moment':
        return isMoment(type) ? term : this.toMoment(term)
      case 'condition':
        if (type === 'bool' || !type) return term
        return ofType(infix(this.operand(term, 'number', printer), '<>', numberTerm(0), rank.comparison), 'bool')
      case 'candidate':
      case 'any':
        return term
    }
  }

  /** Numbers of different kinds mix as they are. */
  convert(term: Term, { type, form }: Typing, printer: Printer): Term {
    if (form === 'mixed') printer.printout.notes.push(exportNotes.mixedTypes())
    if (form === 'mixed') return this.operand(term, 'text', printer)
    if (!type || term.typing.type === type || !term.typing.type) return term
    if (type === 'blob') return giveUp(untranslatable.conversion(term.typing.type, type))
    if (!isMoment(type))
      return this.operand(term, type === 'text' ? type : type === 'bool' ? 'condition' : 'number', printer)
    const moment = this.operand(term, 'moment', printer)
    return moment.typing.type === type ? moment : this.castAs(moment, type)
  }

  cast(term: Term, target: TypeName, printer: Printer): Sql {
    const type = valueTypeOf(target.type)
    if (type === 'bool' && term.typing.type === 'text')
      return comparison(`lower(trim(${term.sql})) IN ('true', 't', '1')`)
    if (type === 'blob') return this.castAs(term, type)
    if (!isNumeric(type)) return this.convert(term, { type }, printer)
    const value = term.typing.type === 'text' ? term : this.operand(term, 'number', printer)
    if (type === 'decimal' && target.modifiers.length > 0)
      return this.toScale(value, Math.min(target.modifiers[1] ?? 0, 30))
    if (value.typing.type === type && !value.typing.literal) return value
    // A cast to int cuts the fraction off, where some would round it.
    return this.castAs(type === 'int' && value.typing.type !== 'int' ? this.wholePart(value) : value, type)
  }

  /** A literal gives way to the type of what it meets. */
  comparer(terms: readonly Term[], printer: Printer): Comparer | undefined {
    const known = terms.filter(({ typing }) => typing.type)
    if (known.every(({ typing }) => typing.type === known[0]?.typing.type)) return undefined
    const leaders = known.some(({ typing }) => !typing.literal) ? known.filter(({ typing }) => !typing.literal) : known
    const as = (change: (term: Term) => Term): Comparer => ({
      keys: (term) => [term.typing.type ? change(term) : term],
    })
    if (known.some(({ typing }) => isMoment(typing.type)) && known.every(({ typing }) => temporalType(typing)))
      return as((term) => this.operand(term, 'moment', printer))
    if (leaders.every(({ typing: { type } }) => type === 'text' || isMoment(type)))
      return as((term) => this.operand(term, 'text', printer))
    return as((term) => {
      const truth =
        leaders[0]?.typing.type === 'bool' ? coerce({ value: stringOf(term.typing) ?? '' }, 'bool') : undefined
      return truth === undefined ? this.operand(term, 'number', printer) : numberTerm(String(truth))
    })
  }

  arithmetic(left: Term, operator: ArithmeticOperator, right: Term, printer: Printer): Sql {
    const isSum = operator === '+' || operator === '-'
    const [moment, days] = isMoment(left.typing.type) ? [left, right] : [right, left]
    if (isSum && isMoment(moment.typing.type)) {
      if (days.typing.type === 'int' && (operator === '+' || moment === left))
        return this.shift(moment, operator, [{ amount: days, unit: 'day' }])
      if (operator === '+') giveUp(untranslatable.conversion(days.typing.type ?? 'NULL', 'days'))
      return this.daysBetween(this.operand(left, 'moment', printer), this.operand(right, 'moment', printer), printer)
    }
    const [a, b] = [this.operand(left, 'number', printer), this.operand(right, 'number', printer)]
    if (isSum || operator === '*') return infix(a, operator, b, isSum ? rank.sum : rank.product)
    return this.quotient(a, operator, b, a.typing.type === 'int' && b.typing.type === 'int')
  }

  negative(term: Term): Sql {
    return { sql: `-${bound(term)}`, rank: rank.sign }
  }

  otherOperator(left: Term, operator: string, right: Term): Sql {
    const isPortable = operator.length === 1 && left.typing.type === 'int' && right.typing.type === 'int'
    return isPortable
      ? this.castAs(infix(left, operator, right, rank.bits), 'int')
      : giveUp(untranslatable.syntax(operator))
  }

  /** Of several rows the first is taken, where the others would stop. */
  scalar(query: Query, printer: Printer): string {
    const needsLimit = !isSingleRow(query, printer.resolution) && !query.limit && !query.offset
    return printQuery(query, printer) + (needsLimit ? ' LIMIT 1' : '')
  }

  shift(moment: Term, operator: '+' | '-', parts: readonly IntervalPart[]): Sql {
    return parts.reduce((from, part) => {
      if (part.amount.typing.type !== 'int') giveUp(untranslatable.syntax('interval'))
      const type = from.typing.type === 'date' && !/hour|minute|second/.test(part.unit) ? 'date' : 'datetime'
      return ofType(this.step(from, operator, part, type), type)
    }, moment)
  }

  datePart(part: DatePart, moment: Term, printer: Printer): Sql | undefined {
    const digits = respelled(moment, partFormats[part], 'sqlite', printer)
    const value = digits && this.castAs(digits, 'int')
    if (!value || part !== 'quarter') return value
    return this.quotient(ofType(infix(value, '+', numberTerm(2), rank.sum), 'int'), '/', numberTerm(3), true)
  }

  truncate(part: DatePart, moment: Term, printer: Printer): Sql | undefined {
    const spelled = respelled(moment, truncationFormats[part], 'sqlite', printer)
    return spelled && this.toMoment(ofType(spelled, 'text'))
  }

  rangeKey(value: Term): Sql {
    return isMoment(value.typing.type) ? giveUp(untranslatable.syntax('a window frame')) : value
  }

  rangeOffset(offset: Expression, _: unknown, printer: Printer): string {
    return bound(printExpression(offset, printer))
  }

  values(rows: readonly (readonly Term[])[], names: Shape['names']): string {
    return rows.map((row, at) => `SELECT ${selectList(row, at === 0 ? names : undefined)}`).join('\nUNION ALL\n')
  }

  /** A recursive CTE's columns take their type, and in MySQL their width, from the starting rows. */
  recursion({ query }: Cte, compound: Compound, printer: Printer, { names }: Shape): string {
    if (query.limit || query.orderBy.length > 0) need('order by in a recursion', printer)
    const targets = resolved(printer.resolution.results, compound).map(
      ({ typing: { type } }): Target => ({
        finish: (term) => (type ? this.widened(term, type) : term),
      }),
    )
    return printQuery(query, printer, { names, targets })
  }

  protected widened(term: Term, type: ValueType): Term {
    return this.castAs(term, type)
  }

  protected wholePart(value: Term): Sql {
    return value
  }

  protected toScale(value: Term, places: number): Sql {
    return { sql: `CAST(${value.sql} AS DECIMAL(65,${places}))` }
  }

  protected toText(term: Term, printer: Printer): Term {
    const { type, literal } = term.typing
    if (literal?.kind === 'number') return textTerm(literal.text, printer)
    if (type === 'bool') return ofType(`CASE ${bound(term)} WHEN TRUE THEN 'true' WHEN FALSE THEN 'false' END`, 'text')
    if (type === 'blob') giveUp(untranslatable.conversion('blob', 'text'))
    const formatted = type === 'datetime' && respelled(term, truncationFormats.second, 'sqlite', printer)
    return formatted ? ofType(formatted, 'text') : this.castAs(term, 'text')
  }

  /** Text counts as the number that it starts with. */
  protected toNumber(term: Term, printer: Printer): Term {
    const { type } = term.typing
    if (!type || type === 'bool') return ofType(term, type && 'int')
    const spelled = stringOf(term.typing)?.trim()
    if (spelled && numberPattern.test(spelled)) return numberTerm(spelled.replace('+', ''))
    // In a check or a default, MySQL's warning about such text is an error.
    if (type !== 'text' || printer.inTable) giveUp(untranslatable.conversion(type, 'a number'))
    printer.printout.notes.push(exportNotes.textAsNumber())
    return ofType(term, 'real')
  }

  /** As a date or a datetime, whichever it spells. */
  protected toMoment(term: Term): Term {
    const written = stringOf(term.typing)
    if (written?.toLowerCase() === 'now') return ofType('CURRENT_TIMESTAMP', 'datetime')
    if (written === undefined && (term.typing.type ?? 'text') === 'text') return this.castAs(term, 'datetime')
    const stored = (written && storedDatetime(written)) || giveUp(untranslatable.conversion(term.sql, 'a date'))
    return isDate(written ?? '')
      ? this.castAs(term, 'date')
      : this.castAs({ sql: this.datetimeLiteral(stored) }, 'datetime')
  }
}
