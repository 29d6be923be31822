import type { Like } from '../../language/syntax/tree'
import { stringOf } from '../../language/types/typing'
import { untranslatable } from '../../messages/export'
import { bound, call, comparison, type Sql, type Term } from '../base/fragment'
import { printExpression } from '../base/print-expression'
import { giveUp, type Printer, textTerm } from '../base/printer'
import { regexpText } from '../base/regexp-syntax'

/** The regular expression that a GLOB or a REGEXP with a literal pattern stands for. */
export function regexpOf(node: Like, pattern: Term, printer: Printer): Term {
  const { operator } = node
  const written = stringOf(pattern.typing) ?? giveUp(untranslatable.syntax(operator))
  if (operator !== 'glob')
    return textTerm(regexpText(node, pattern, node.escape && printExpression(node.escape, printer)), printer)
  const pieces = written.replace(/\[\^?\]?[^\]]*\]|./gsu, (piece) => {
    if (piece.length > 2) return piece.replaceAll('\\', '\\\\')
    return piece === '*' ? '.*' : piece === '?' ? '.' : piece.replace(/[\\^$.|+(){}[\]]/, '\\$&')
  })
  return textTerm(`^${pieces}$`, printer)
}

export function hasLetters({ typing }: Term): boolean {
  const written = stringOf(typing)
  return written === undefined || written.toLowerCase() !== written.toUpperCase()
}

/** A LIKE for a dialect in which a backslash escapes unless another mark is named. Here none does. */
export function likeWithoutEscape(
  node: Like,
  operand: Sql,
  operator: string,
  given: Term,
  printer: Printer,
  fold = (term: Sql): Sql => term,
): Sql {
  const needsMark = !node.escape && (stringOf(given.typing)?.includes('\\') ?? true)
  const mark = node.escape ? printExpression(node.escape, printer) : needsMark && textTerm('!', printer)
  const pattern = mark && needsMark ? call('replace', given, mark, textTerm('!!', printer)) : given
  const ending = mark ? ` ESCAPE ${bound(mark)}` : ''
  return comparison(`${bound(fold(operand))} ${node.negated ? 'NOT ' : ''}${operator} ${bound(fold(pattern))}${ending}`)
}
