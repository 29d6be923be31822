import { comparedAs, leaderOf } from '../../language/types/meeting'
import { type Conversion, convertedTyping, implicitly, isNow, type Typing } from '../../language/types/typing'
import { nullTerm, ofType, type Term } from './fragment'
import type { Printer } from './printer'

export function printConstant(typing: Typing, printer: Printer): Term {
  const { type = 'text', value = null } = typing
  if (value === null) return nullTerm
  const { dialect } = printer
  const { sql, rank } = type === 'text' ? dialect.text(String(value), printer) : dialect.constant(value, type, printer)
  return { sql, rank, typing }
}

/** Every change of type is printed here, whether the user or the type rules asked for it. */
export function convert(term: Term, conversion: Conversion | undefined, printer: Printer): Term {
  if (!conversion || (conversion.isImplicit && term.typing.type === conversion.type)) return term
  // The one constant that the rules let through unfit is text given for a moment, which warns when it runs.
  const typing = convertedTyping(term.typing, conversion) ?? { type: conversion.type }
  if (typing.value !== undefined) return printConstant(typing, printer)
  const from = isNow(term.typing) ? ofType(printer.dialect.now, 'datetime') : term
  const { sql, rank, working } = printer.dialect.cast(from, conversion, printer)
  return { sql, rank, working, typing, pinned: term.pinned }
}

/** One of several values that may give the same result, in the type they have in common. */
export function asCommon(term: Term, { type }: Typing, printer: Printer): Term {
  return convert(term, type && implicitly(type), printer)
}

/** The sides of a comparison, converted as the type rules have it. */
export function alignedRows(rows: readonly (readonly Term[])[], printer: Printer): Term[][] {
  const leaders = (rows[0] ?? []).map((_, index) => leaderOf(rows.map((terms) => (terms[index] ?? nullTerm).typing)))
  return rows.map((terms) =>
    terms.map((term, index) => convert(term, leaders[index] && comparedAs(term.typing, leaders[index]), printer)),
  )
}
