import { slips } from '../../messages/syntax-slips'
import { unsupported } from '../../messages/syntax-unsupported'
import type { Slot } from '../../model/expectation'
import { reservedWords, wordSet } from '../../model/names'
import type { Problem } from '../../model/outcome'
import { atCommandEnd, commandWords, continuations } from './command-boundary'
import type { Cursor } from './cursor'

const clauseOrder = ['select', 'from', 'join', 'where', 'group by', 'having', 'order by', 'limit']
const conditionClauses = wordSet('where having on')
const comparisons = wordSet('= == <> != < <= > >= between in is')
const datePattern = /^\d+(([-/])\d+\2|:)\d/
const nameRoles = wordSet('table view column new-name alias index relationship constraint savepoint')

function wants(cursor: Cursor, role: Slot['role']): boolean {
  return cursor.expected.some((item) => typeof item !== 'string' && item.role === role)
}

function wantsName(cursor: Cursor): boolean {
  return cursor.expected.some((item) => typeof item !== 'string' && nameRoles.has(item.role))
}

/** A well-known mistake that explains why the parser stopped here. */
export function findSlip(cursor: Cursor): Problem | undefined {
  return operatorSlip(cursor) ?? commaSlip(cursor) ?? clauseSlip(cursor) ?? valueSlip(cursor) ?? nameSlip(cursor)
}

function operatorSlip(cursor: Cursor): Problem | undefined {
  const { token, previous } = cursor
  if (token.key === '&&') return slips.ampersands()
  if (token.key === '=>' || token.key === '=<') return slips.reversedOperator(token.key)
  if (token.key === '=' && ['<', '>'].includes(previous.key)) return slips.splitOperator(`${previous.key}=`)
  if (token.key === '@' && wants(cursor, 'expression')) return unsupported('variables')
  if (cursor.is('similar to')) {
    return unsupported('regularExpressions')
  }
  if (comparisons.has(token.key) && (previous.key === 'and' || previous.key === 'or')) {
    return slips.missingLeftSide(previous.key.toUpperCase())
  }
  if (previous.key === 'in' && cursor.expected.includes('(')) return slips.listNeedsBrackets()
  if (token.key === '*' && previous.key === 'delete') return slips.deleteStar()
  return undefined
}

function commaSlip(cursor: Cursor): Problem | undefined {
  const { token, previous, clause } = cursor
  const closes = token.key !== '.' && token.key !== '=' && (continuations.has(token.key) || atCommandEnd(cursor))
  if (previous.key === ',' && closes && (token.key === 'from' ? !wants(cursor, 'new-name') : !looksLikeName(cursor))) {
    return { ...slips.trailingComma(), span: previous }
  }
  if (previous.kind === 'number' && /^,\d{3}\b/.test(cursor.text.slice(previous.end, previous.end + 5))) {
    return slips.thousandsSeparator()
  }
  if (
    token.key === ',' &&
    conditionClauses.has(clause ?? '') &&
    wants(cursor, 'operator') &&
    cursor.expected.length > 1
  ) {
    if (wants(cursor, 'end') || cursor.expected.includes('order by')) return slips.commaForAnd()
  }
  if (token.key === 'and' && clause === 'set') return slips.andBetweenAssignments()
  return undefined
}

/** Whether a reserved word is followed by what follows a name, and not by the rest of its own clause. */
function looksLikeName(cursor: Cursor): boolean {
  if (!reservedWords.has(cursor.token.key)) return false
  const next = cursor.peek()
  if (cursor.token.key === 'order' || cursor.token.key === 'group') return next.key !== 'by'
  if (wants(cursor, 'new-name') && next.key !== 'select') return true
  return next.kind === 'end' || /^([,).;:=]|from|where|values|set)$/.test(next.key)
}

function clauseSlip(cursor: Cursor): Problem | undefined {
  const { token, previous, expected } = cursor
  if (expected.includes('by')) return { ...slips.missingBy(previous.key.toUpperCase()), span: previous }
  if (token.key === 'distinct' && wants(cursor, 'expression')) return slips.distinctMidList()
  if (token.key === 'select' && wants(cursor, 'expression') && !cursor.breaksLine()) return slips.queryNeedsBrackets()
  if (token.key === 'select' && wants(cursor, 'table') && !cursor.breaksLine()) return slips.queryNeedsBrackets()
  if (token.key === 'from' && previous.key === 'select') return slips.nothingSelected()
  if (cursor.is('outer join')) return slips.outerJoin()
  if (
    expected.includes('end') &&
    expected.includes('when') &&
    (token.kind !== 'word' || reservedWords.has(token.key))
  ) {
    return slips.caseWithoutEnd()
  }
  const complete =
    wants(cursor, 'end') || expected.includes('limit') || (cursor.clause === 'limit' && expected.includes(')'))
  if (!complete) return undefined
  if (token.key === ')') return slips.extraBracket()
  if (cursor.clause === 'order by' && ['union', 'intersect', 'except'].includes(token.key))
    return slips.orderBeforeUnion()
  const earlier = cursor.clause === 'on' ? 'join' : (cursor.clause ?? '')
  const joins = ['inner', 'left', 'right', 'full', 'cross'].includes(token.key)
  const current = joins ? 'join' : clauseOrder.find((name) => name.split(' ')[0] === token.key)
  if (!current || current === 'select' || !clauseOrder.includes(earlier)) return undefined
  if (current === earlier) return slips.secondClause(current.toUpperCase())
  if (clauseOrder.indexOf(current) > clauseOrder.indexOf(earlier)) return undefined
  return slips.misplacedClause(current.toUpperCase(), earlier.toUpperCase())
}

function valueSlip(cursor: Cursor): Problem | undefined {
  const { token, previous } = cursor
  const touching = previous.end === token.start
  if (previous.kind === 'string' && token.kind === 'word' && touching) return slips.apostrophe()
  if (previous.kind === 'number' && datePattern.test(cursor.text.slice(previous.start, previous.start + 12))) {
    return slips.dateNeedsQuotes()
  }
  if (token.key === '%' && wants(cursor, 'expression')) return slips.patternNeedsQuotes()
  return undefined
}

function nameSlip(cursor: Cursor): Problem | undefined {
  const { token, previous } = cursor
  if (token.kind === 'string' && wantsName(cursor)) return slips.nameInSingleQuotes(token.value)
  const afterName = previous.kind === 'word' && previous.end === token.start && !reservedWords.has(previous.key)
  if (token.key === '-' && afterName) return slips.hyphenInName()
  if (cursor.expected.includes('1:n relationship') || cursor.expected.includes('m:n relationship')) {
    if (token.key === 'relationship' || cursor.peek().key === ':') return slips.relationshipKinds()
  }
  const asValue = wants(cursor, 'expression') && cursor.peek().kind !== 'end'
  if ((wantsName(cursor) || asValue) && looksLikeName(cursor)) return slips.reservedWord(token.value)
  return undefined
}

/** Punctuation that was probably left out. A weaker guess than a mistyped keyword. */
export function findGap(cursor: Cursor): Problem | undefined {
  const { token, expected } = cursor
  if (expected.includes(')') && atCommandEnd(cursor)) return slips.unclosedBracket()
  const startsCommand = commandWords.has(token.key) && !['desc', 'end', 'table', 'values', 'with'].includes(token.key)
  if (wants(cursor, 'end') && startsCommand && cursor.previous !== cursor.bareAlias) return slips.missingSemicolon()
  const isValue =
    token.kind === 'word' ? !reservedWords.has(token.key) : token.kind !== 'symbol' && token.kind !== 'end'
  if (!isValue && token.key !== '(') return undefined
  if (isValue && conditionClauses.has(cursor.clause ?? '') && wants(cursor, 'operator') && wants(cursor, 'end')) {
    return slips.missingOperator(token.value)
  }
  const opensDefinition = expected.includes('with pk') || (expected.includes('(') && expected.includes('as'))
  if (opensDefinition && ['with', '('].includes(cursor.peek().key)) return slips.spaceInName()
  const inList = expected.includes(')') || ['select', 'set', 'group by', 'order by', undefined].includes(cursor.clause)
  return expected.includes(',') && inList ? slips.missingComma(cursor.text.slice(token.start, token.end)) : undefined
}
