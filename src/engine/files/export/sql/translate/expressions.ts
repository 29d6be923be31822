import type { Binary, Case, Cast, Expression, InQuery, Quantified } from '../../../../language/syntax/expression'
import { untranslatable } from '../../../../messages/export-sql'
import { isNumeric, valueTypeOf } from '../../../../model/values/column-type'
import { blobLiteral } from '../literals'
import { arithmetic, withInterval } from './arithmetic'
import { translateCall } from './calls'
import { asCondition, asNumber, asText, cast, comparable, convert, number, text, unify } from './conversions'
import { translateBinding } from './fields'
import { translateLike } from './patterns'
import { asDerived, translateQuery } from './queries'
import type { Scope } from './scope'
import { bound, call, giveUp, infix, list, nullTerm, rank, type Term, test, textOf, whole } from './term'

const mostCharacters = 500_000

/** The expression in the target dialect, meaning what it means here. */
export function translate(node: Expression, scope: Scope): Term {
  const grouping = scope.groupings.at(-1)
  if (node.kind !== 'column' && grouping?.kinds.has(node.kind)) {
    const plain = translateNode(node, { ...scope, groupings: scope.groupings.slice(0, -1) })
    // MySQL's HAVING can't see the columns inside a grouped expression.
    if (grouping.terms.has(plain.sql)) return scope.inHaving ? call('min', [plain], plain.type) : plain
  }
  const term = translateNode(node, scope)
  // Some translations repeat an operand, and nesting them multiplies it.
  return term.sql.length > mostCharacters ? giveUp(untranslatable.size) : term
}

export function condition(node: Expression, scope: Scope): Term {
  return asCondition(translate(node, scope), scope)
}

function translateNode(node: Expression, scope: Scope): Term {
  const not = 'negated' in node && node.negated ? 'NOT ' : ''
  const compared = (nodes: readonly Expression[]): Term[] =>
    comparable(
      nodes.map((each) => translate(each, scope)),
      scope,
    )
  switch (node.kind) {
    case 'null':
      return nullTerm
    case 'boolean':
      return { sql: node.value ? 'TRUE' : 'FALSE', type: 'bool', literal: node }
    case 'number':
      return number(node.text)
    case 'string':
      return text(node.value, scope)
    case 'blob': {
      const term: Term = { sql: blobLiteral(node.hex, scope.dialect), type: 'blob' }
      return scope.dialect === 'postgres' ? cast(term, 'blob', scope) : term
    }
    case 'column':
      return translateBinding(scope.resolution.references.get(node) ?? giveUp(node.name.text), scope)
    case 'binary':
      return binary(node, scope)
    case 'logical': {
      const operands = node.operands.map((operand) => bound(condition(operand, scope), rank.not))
      return { sql: operands.join(` ${node.operator.toUpperCase()} `), type: 'bool', rank: rank[node.operator] }
    }
    case 'unary': {
      if (node.operator === 'not')
        return { sql: `NOT ${bound(condition(node.operand, scope))}`, type: 'bool', rank: rank.not }
      if (node.operator === '+') return translate(node.operand, scope)
      const operand = asNumber(translate(node.operand, scope), scope)
      const negative = { sql: `-${bound(operand)}`, type: operand.type, rank: rank.product }
      return node.operator === '-' ? negative : infix(negative, '-', whole(1), rank.sum, 'int')
    }
    case 'between': {
      const [operand, low, high] = compared([node.operand, node.low, node.high]).map((term) => bound(term, rank.other))
      return test(`${operand} ${not}BETWEEN ${low} AND ${high}`)
    }
    case 'in-list': {
      if (node.items.length === 0) return { sql: node.negated ? 'TRUE' : 'FALSE', type: 'bool' }
      const [operand = nullTerm, ...items] = compared([node.operand, ...node.items])
      return test(`${bound(operand, rank.other)} ${not}IN (${list(items)})`)
    }
    case 'in-query':
    case 'quantified':
      return membership(node, scope)
    case 'exists':
      return { sql: `EXISTS (${translateQuery(node.query, scope).sql})`, type: 'bool' }
    case 'subquery': {
      // Of several rows the first is taken, where the others would stop.
      const { sql, types, isSingle } = translateQuery(node.query, scope)
      const needsLimit = scope.dialect !== 'sqlite' && !isSingle && !node.query.limit && !node.query.offset
      return { sql: `(${sql}${needsLimit ? ' LIMIT 1' : ''})`, type: types[0] }
    }
    case 'like':
      return translateLike(node, scope)
    case 'case':
      return caseOf(node, scope)
    case 'cast':
      return castOf(node, scope)
    case 'call':
      return translateCall(node, scope)
    case 'collate': {
      const operand = translate(node.operand, scope)
      const name = node.collation.text.toUpperCase()
      if (scope.dialect === 'sqlite' && /^(NOCASE|BINARY|RTRIM)$/.test(name))
        return { sql: `${bound(operand)} COLLATE ${name}`, type: operand.type, rank: rank.other }
      return name === 'BINARY' ? operand : giveUp(untranslatable.syntax('collate'))
    }
    default:
      return giveUp(untranslatable.syntax(node.kind))
  }
}

function binary(node: Binary, scope: Scope): Term {
  const { operator } = node
  if (node.right.kind === 'interval') return withInterval(translate(node.left, scope), operator, node.right, scope)
  if (node.left.kind === 'interval') return withInterval(translate(node.right, scope), operator, node.left, scope)
  const [left, right] = [translate(node.left, scope), translate(node.right, scope)]
  switch (operator) {
    case '+':
    case '-':
    case '*':
    case '/':
    case '%':
      return arithmetic(left, operator, right, scope)
    case '||':
      return infix(asText(left, scope), operator, asText(right, scope), rank.other, 'text')
    case '&':
    case '|':
    case '<<':
    case '>>': {
      const areWhole = left.type === 'int' && right.type === 'int'
      if (!areWhole || (operator.length > 1 && scope.dialect !== 'sqlite')) giveUp(untranslatable.syntax(operator))
      const bits = infix(left, operator, right, rank.other, 'int')
      return scope.dialect === 'mysql' ? cast(bits, 'int', scope) : bits
    }
    case '->':
    case '->>':
      return scope.dialect === 'sqlite'
        ? infix(left, operator, right, rank.other, 'text')
        : giveUp(untranslatable.syntax(operator))
    case 'is':
    case 'is not':
      return identity(left, operator === 'is', right, scope)
    default: {
      const [a = left, b = right] = comparable([left, right], scope)
      return infix(a, operator, b, rank.comparison, 'bool')
    }
  }
}

function identity(left: Term, same: boolean, right: Term, scope: Scope): Term {
  const is = same ? 'IS' : 'IS NOT'
  if (right === nullTerm) return infix(left, is, right, rank.comparison, 'bool')
  if (right.literal?.kind === 'boolean') return infix(asCondition(left, scope), is, right, rank.comparison, 'bool')
  const [a = left, b = right] = comparable([left, right], scope)
  const operator = { sqlite: is, postgres: same ? 'IS NOT DISTINCT FROM' : 'IS DISTINCT FROM', mysql: '<=>' }
  const term = infix(a, operator[scope.dialect], b, rank.comparison, 'bool')
  return same || scope.dialect !== 'mysql' ? term : { sql: `NOT (${term.sql})`, type: 'bool', rank: rank.not }
}

function membership(node: InQuery | Quantified, scope: Scope): Term {
  const isListed = node.kind === 'in-query'
  const isPlain =
    isListed || `${node.operator} ${node.quantifier}` === '= any' || `${node.operator} ${node.quantifier}` === '<> all'
  const negated = isListed ? node.negated : node.quantifier === 'all'
  const operator = isPlain ? `${negated ? 'NOT ' : ''}IN` : `${node.operator} ${node.quantifier.toUpperCase()}`
  if (!isPlain && scope.dialect === 'sqlite') giveUp(untranslatable.syntax(operator))
  const operands = (node.operand.kind === 'row' ? node.operand.items : [node.operand]).map((item) =>
    translate(item, scope),
  )
  // MySQL takes a LIMIT here only inside a derived table.
  const isWrapped = scope.dialect === 'mysql' && Boolean(node.query.limit ?? node.query.offset)
  const query = isWrapped ? asDerived(node.query, scope) : translateQuery(node.query, scope)
  const fitted = operands.map((operand, at) => {
    const type = query.types[at]
    const agrees = !type || scope.dialect === 'sqlite' || (isNumeric(type) && isNumeric(operand.type))
    return agrees ? operand : convert(operand, type, scope)
  })
  const [only = nullTerm] = fitted
  return test(`${fitted.length > 1 ? `(${list(fitted)})` : bound(only, rank.other)} ${operator} (${query.sql})`)
}

function caseOf({ operand, branches, otherwise }: Case, scope: Scope): Term {
  const [subject, ...tests] = operand
    ? comparable(
        [operand, ...branches.map(({ when }) => when)].map((node) => translate(node, scope)),
        scope,
      )
    : [undefined, ...branches.map(({ when }) => condition(when, scope))]
  const results = [...branches.map(({ result }) => result), ...(otherwise ? [otherwise] : [])]
  const { terms, type } = unify(
    results.map((node) => translate(node, scope)),
    scope,
  )
  const arms = terms.map(({ sql }, at) => (tests[at] ? `WHEN ${tests[at].sql} THEN ${sql}` : `ELSE ${sql}`))
  return { sql: `CASE ${subject ? `${bound(subject)} ` : ''}${arms.join(' ')} END`, type }
}

function castOf({ operand, target }: Cast, scope: Scope): Term {
  const { dialect } = scope
  const term = translate(operand, scope)
  const type = valueTypeOf(target.type)
  if (type === 'bool' && term.type === 'text') {
    const word = `lower(trim(${term.sql}))`
    return test(`${word} IN ('true', 't', '1')`)
  }
  if (!isNumeric(type))
    return type === 'blob' && dialect !== 'postgres' ? cast(term, type, scope) : convert(term, type, scope)
  const isNative = dialect === 'sqlite' && textOf(term) === undefined
  const value = isNative ? term : asNumber(term, term.type === 'text' ? { ...scope, notes: [] } : scope)
  if (type === 'decimal' && target.modifiers.length > 0) {
    const places = Math.min(target.modifiers[1] ?? 0, 30)
    if (dialect === 'sqlite') return call('round', [value, whole(places)], type)
    return { sql: `CAST(${value.sql} AS DECIMAL(65,${places}))`, type }
  }
  if (value.type === type && !value.literal && term.type !== 'text') return value
  if (type !== 'int' || dialect === 'sqlite' || value.type === 'int') return cast(value, type, scope)
  // A cast to int cuts the fraction off, where the others would round it.
  return cast(dialect === 'mysql' ? call('truncate', [value, whole(0)]) : call('trunc', [value]), type, scope)
}
