import type { Like } from '../../../../language/syntax/expression'
import { untranslatable } from '../../../../messages/export-sql'
import { asText, text } from './conversions'
import { translate } from './expressions'
import type { Scope } from './scope'
import { bound, call, giveUp, type Term, test, textOf } from './term'

function regexpOfGlob(glob: string): string {
  const pieces = glob.replace(/\[\^?\]?[^\]]*\]|./gsu, (piece) => {
    if (piece.length > 2) return piece.replaceAll('\\', '\\\\')
    return piece === '*' ? '.*' : piece === '?' ? '.' : piece.replace(/[\\^$.|+(){}[\]]/, '\\$&')
  })
  return `^${pieces}$`
}

export function translateLike(node: Like, scope: Scope): Term {
  const { dialect } = scope
  const operand = asText(translate(node.operand, scope), scope)
  const pattern = asText(translate(node.pattern, scope), scope)
  const not = node.negated ? 'NOT ' : ''
  const written = textOf(pattern)
  if (node.operator === 'like' || node.operator === 'ilike') return like(node, operand, pattern, scope)
  if (dialect === 'sqlite' && node.operator === 'glob') return test(`${bound(operand)} ${not}GLOB ${bound(pattern)}`)
  if (dialect === 'sqlite' || written === undefined) return giveUp(untranslatable.syntax(node.operator))
  const ignoresCase = node.operator === 'iregexp'
  const regexp = node.operator === 'glob' ? regexpOfGlob(written) : written
  if (dialect === 'postgres')
    return test(`${bound(operand)} ${node.negated ? '!' : ''}~${ignoresCase ? '*' : ''} ${text(regexp, scope).sql}`)
  const fold = (term: Term): string => bound(ignoresCase ? call('lower', [term]) : term)
  return test(`${fold(operand)} ${not}REGEXP ${fold(text(regexp, scope))}`)
}

/** LIKE ignores case and has no escape character unless it is given one. */
function like(node: Like, operand: Term, given: Term, scope: Scope): Term {
  const { dialect } = scope
  const written = textOf(given)
  let pattern = given
  let mark = node.escape && translate(node.escape, scope)
  if (!mark && dialect !== 'sqlite' && (written === undefined || written.includes('\\'))) {
    mark = text('!', scope)
    pattern = call('replace', [given, mark, text('!!', scope)])
  }
  const hasLetters = written === undefined || written.toLowerCase() !== written.toUpperCase()
  const fold = (term: Term): string => bound(dialect === 'mysql' && hasLetters ? call('lower', [term]) : term)
  const operator = `${node.negated ? 'NOT ' : ''}${dialect === 'postgres' && hasLetters ? 'ILIKE' : 'LIKE'}`
  const ending = mark ? ` ESCAPE ${bound(mark)}` : ''
  return test(`${fold(operand)} ${operator} ${fold(pattern)}${ending}`)
}
