import { isDays } from '../../language/resolve/resolution'
import { isMoment } from '../../model/values/types'
import { infix, rank } from '../base/fragment'
import { printSubquery } from '../base/print-query'
import type { Dialect } from '../base/printer'
import { printArithmetic, printNegative } from './arithmetic'
import {
  printDatePart,
  printDaysBetween,
  printDurationPart,
  printRangeOffset,
  printShift,
  printTruncation,
} from './calendar'
import { printCast } from './casts'
import { printChain, printRecursion } from './compounds'
import { asNumber, asText, convert } from './decimals'
import { comparer } from './domains'
import { literalRows, printBlob, printRows, printText } from './literals'
import { printLike } from './patterns'
import { printExtremeComparison } from './quantifiers'
import { printInStages } from './staged-select'

/** The Durable Object's own SQLite, made to give exact decimals and instants. */
export const storageDialect: Dialect = {
  name: 'storage',
  lacks: new Set(),
  lineBreak: ' ',
  longestStatement: 100_000,
  truth: { true: '1', false: '0' },
  // CROSS JOIN is taken as an order to read the tables in.
  joinWords: { comma: 'JOIN', cross: 'CROSS JOIN' },
  unnamed: '',
  nestsQueries: true,
  text: printText,
  blob: printBlob,
  operand: (term, takes, printer) => (takes === 'text' || takes === 'bytes' ? asText(term, printer) : term),
  convert,
  cast: printCast,
  comparer,
  arithmetic: printArithmetic,
  negative: printNegative,
  otherOperator: (left, operator, right) => infix(left, operator, right, rank.bits),
  identical: (left, right, isNegated) => infix(left, isNegated ? 'IS NOT' : 'IS', right, rank.comparison),
  like: printLike,
  quantified: printExtremeComparison,
  literalRows,
  scalar: (query, printer) => printSubquery(query, printer),
  shift: printShift,
  daysBetween: printDaysBetween,
  datePart: (part, moment) => ({ sql: (isDays(moment.typing) ? printDurationPart : printDatePart)(part, moment) }),
  truncate: printTruncation,
  sorted: (key, _, { descending, nulls }) =>
    key + (descending ? ' DESC' : '') + (nulls ? ` NULLS ${nulls.toUpperCase()}` : ''),
  rangeKey: (value) => (isMoment(value.typing.type) ? { sql: `unixepoch(${value.sql}, 'subsec')` } : asNumber(value)),
  rangeOffset: printRangeOffset,
  select: printInStages,
  values: printRows,
  compound: (compound, printer, shape) => printChain(compound, printer, shape).sql,
  recursion: printRecursion,
}
