import type { Typing } from '../../language/resolve/resolution'
import { stringOf } from '../../language/resolve/typing'
import { storedDatetime } from '../../model/values/datetime'
import { plainDecimal } from '../../model/values/numbers'
import { infix, rank, type Term } from '../base/fragment'
import { type Printer, wrap } from '../base/printer'
import { asNumber, roundedDecimal, spelledDecimal } from './decimals'
import { printText } from './literals'

/** The term in the form of `wanted`, the typing that it shares with the other results of a CASE, UNION or the like. */
export function convert(term: Term, wanted: Typing, printer: Printer): Term {
  const { type, form, literal } = term.typing
  if (form === 'null' || type === wanted.type) return term
  if (wanted.type === 'real') return asNumber(term)
  if (wanted.type === 'decimal' && type !== 'int') {
    const spelling = literal?.kind === 'number' ? plainDecimal(literal.text) : undefined
    return spelling ? { ...printText(spelling, printer), typing: { type: 'decimal' } } : roundedDecimal(term)
  }
  if (wanted.type === 'datetime') {
    const stored = storedDatetime(stringOf(term.typing) ?? '')
    const sql = stored ? printText(stored, printer) : infix(term, '||', { sql: "'T00:00:00'" }, rank.concat)
    return { ...sql, typing: { type: 'datetime' } }
  }
  return term
}

/** The term as an operand of a text operation: what the user would read in a result. */
export function asText(term: Term, printer: Printer): Term {
  if (term.typing.type === 'bool') {
    return wrap(term, `CASE ${term.sql} WHEN 1 THEN 'true' WHEN 0 THEN 'false' END`, { type: 'text' })
  }
  return term.typing.type === 'decimal' ? { ...spelledDecimal(term, printer), typing: { type: 'text' } } : term
}
