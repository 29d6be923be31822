import type { Typing } from '../../language/resolve/resolution'
import type { Between, ComparisonOperator, Expression, InList, Quantified } from '../../language/syntax/expression'
import type { Query } from '../../language/syntax/query'
import { convert } from './conversions'
import { type Domain, domainOf, keysIn, keysOf } from './domains'
import { printExpression } from './print-expression'
import { longestInlineList, selectFromJson } from './print-literal'
import { printSubquery } from './print-query'
import { isRepeatable, mentionsRandom, type Printer, resolved, shallow, share } from './printer'
import { bound, columnTerm, infix, list, logical, negation, nullTerm, rank, type Sql, type Term } from './term'

type Operator = ComparisonOperator | 'is' | 'is not'
type Purpose = 'equality' | 'order'

/** One side of a comparison: its values, and the query they come from if they are its columns. */
interface Side {
  readonly terms: readonly Term[]
  readonly query?: string
}

function querySide(query: Query, printer: Printer): Side {
  const terms = resolved(printer.resolution.results, query).map(({ typing }, index) => columnTerm(typing, index))
  return { terms, query: printSubquery(query, printer) }
}

function sideOf(expression: Expression, printer: Printer): Side {
  if (expression.kind === 'subquery' && resolved(printer.resolution.results, expression.query).length > 1) {
    return querySide(expression.query, printer)
  }
  const items = expression.kind === 'row' ? expression.items : [expression]
  return { terms: items.map((item) => printExpression(item, printer)) }
}

function domainsOf(sides: readonly Side[]): Domain[] {
  const typingsAt = (index: number): Typing[] => sides.map(({ terms }) => (terms[index] ?? nullTerm).typing)
  return (sides[0]?.terms ?? []).map((_, index) => domainOf(typingsAt(index)))
}

function sideKeys({ terms }: Side, domains: readonly Domain[], purpose: Purpose, printer: Printer): Sql[] {
  return terms.flatMap((term, index) => keysIn(domains[index] ?? 'plain', term, purpose, printer))
}

function hasTwoKeys(domain: Domain | undefined): domain is 'decimal' | 'instant' {
  return domain === 'decimal' || domain === 'instant'
}

/** A long value is computed once for both of its keys, or nested comparisons would double at each level. */
function isWorthMoving(term: Term): boolean {
  return !isRepeatable(term) && !term.pinned && !term.typing.literal && !mentionsRandom(term.sql)
}

function printSide(side: Side, domains: readonly Domain[], purpose: Purpose, printer: Printer): Sql {
  const [term, ...others] = side.terms
  if (term && others.length === 0 && hasTwoKeys(domains[0]) && isWorthMoving(term)) {
    return printSide(
      { terms: [columnTerm(term.typing, 0)], query: `SELECT ${term.sql} AS c1` },
      domains,
      purpose,
      printer,
    )
  }
  const keys = sideKeys(side, domains, purpose, printer)
  if (side.query === undefined) return keys.length === 1 && keys[0] ? keys[0] : { sql: `(${list(keys)})` }
  const isPlain = domains.every((domain) => domain === 'plain')
  return { sql: isPlain ? `(${side.query})` : `(${shallow(`SELECT ${list(keys)} FROM (${side.query})`)})` }
}

function compareSides(left: Side, operator: Operator, right: Side, printer: Printer): Sql {
  const purpose = operator === '=' || operator === '<>' || operator.startsWith('is') ? 'equality' : 'order'
  const domains = domainsOf([left, right])
  const [a, b] = [printSide(left, domains, purpose, printer), printSide(right, domains, purpose, printer)]
  const exact = infix(a, operator.toUpperCase(), b, rank[purpose])
  const [x, y] = purpose === 'order' ? (leadingKeys([left, right], domains, printer) ?? []) : []
  return x && y ? logical('and', [infix(x, `${operator.charAt(0)}=`, y, rank.order), exact]) : exact
}

/**
 * The storage uses no index for a range over two keys. Testing the first keys too changes no answer and lets it.
 * Undefined where there is one key anyway, or where computing a side twice would cost or differ.
 */
function leadingKeys(sides: readonly Side[], domains: readonly Domain[], printer: Printer): Sql[] | undefined {
  const [domain] = domains
  if (domains.length > 1 || !hasTwoKeys(domain)) return undefined
  const terms = sides.flatMap((side) => side.terms)
  if (!terms.every(isRepeatable)) return undefined
  return terms.flatMap((term) => keysIn(domain, term, 'equality', printer).slice(0, 1))
}

export function compareTerms(left: Term, operator: Operator, right: Term, printer: Printer): Sql {
  return compareSides({ terms: [left] }, operator, { terms: [right] }, printer)
}

export function printComparison(left: Expression, operator: Operator, right: Expression, printer: Printer): Sql {
  if (operator.startsWith('is') && right.kind === 'boolean') {
    const operand = printExpression(left, printer)
    return { sql: `iif(${(right.value ? operand : negation(operand)).sql}, ${operator === 'is' ? '1, 0' : '0, 1'})` }
  }
  if (operator.startsWith('is') && right.kind === 'null') {
    return infix(printExpression(left, printer), operator.toUpperCase(), nullTerm, rank.equality)
  }
  return compareSides(sideOf(left, printer), operator, sideOf(right, printer), printer)
}

export function printBetween({ operand, low, high, negated }: Between, printer: Printer): Sql {
  const sides = [operand, low, high].map((expression) => sideOf(expression, printer))
  const domains = domainsOf(sides)
  const [value, from, to] = sides.map((side) => bound(printSide(side, domains, 'order', printer), rank.bits))
  const exact = { sql: `${value} ${negated ? 'NOT ' : ''}BETWEEN ${from} AND ${to}`, rank: rank.equality }
  const [key, least, most] = (!negated && leadingKeys(sides, domains, printer)) || []
  if (!key || !least || !most) return exact
  return logical('and', [{ sql: `${key.sql} BETWEEN ${least.sql} AND ${most.sql}`, rank: rank.equality }, exact])
}

export function printInList({ operand, items, negated }: InList, printer: Printer): Sql {
  if (items.length === 0) return { sql: negated ? '1' : '0' }
  const left = sideOf(operand, printer)
  const others = items.map((item) => sideOf(item, printer))
  const domains = domainsOf([left, ...others])
  const value = printSide(left, domains, 'equality', printer)
  const isIn = (members: string): Sql => infix(value, negated ? 'NOT IN' : 'IN', { sql: `(${members})` }, rank.equality)
  const rows = others.map((side) => sideKeys(side, domains, 'equality', printer))
  if (rows.length > longestInlineList) {
    const packed = packedKeys(others, domains, printer)
    if (packed) return isIn(packed)
  }
  if (rows[0]?.length === 1) return isIn(list(rows.flat()))
  if (others.every(({ terms }) => terms.every(({ typing }) => typing.literal))) {
    return isIn(`VALUES ${rows.map((keys) => `(${list(keys)})`).join(', ')}`)
  }
  const any = logical(
    'or',
    others.map((side) => compareSides(left, '=', side, printer)),
  )
  return negated ? negation(any) : any
}

/** A SELECT of the keys of many rows of literals. */
function packedKeys(rows: readonly Side[], domains: readonly Domain[], printer: Printer): string | undefined {
  const wanted = domains.map((domain): Typing => {
    if (domain === 'instant') return { type: 'datetime' }
    return domain === 'decimal' ? { type: 'decimal' } : {}
  })
  const converted = rows.map(({ terms }) => terms.map((term, index) => convert(term, wanted[index] ?? {}, printer)))
  const query = domains.includes('bool') ? undefined : selectFromJson(converted, printer)
  return (
    query && `SELECT ${list(sideKeys({ terms: wanted.map(columnTerm) }, domains, 'equality', printer))} FROM (${query})`
  )
}

export function printInQuery(operand: Expression, negated: boolean, query: Query, printer: Printer): Sql {
  const [left, right] = [sideOf(operand, printer), querySide(query, printer)]
  const domains = domainsOf([left, right])
  const [value, members] = [
    printSide(left, domains, 'equality', printer),
    printSide(right, domains, 'equality', printer),
  ]
  return infix(value, negated ? 'NOT IN' : 'IN', members, rank.equality)
}

/** The storage has no ANY or ALL, so the operand is compared with the subquery's least or greatest value. */
export function printQuantified({ operand, operator, quantifier, query }: Quantified, printer: Printer): Sql {
  const isAll = quantifier === 'all'
  if (operator === (isAll ? '<>' : '=')) return printInQuery(operand, isAll, query, printer)
  const { terms, query: rows } = querySide(query, printer)
  const [column = nullTerm] = terms
  const value = printExpression(operand, printer)
  const against = (direction: string): Sql => {
    const order = keysOf(column, 'order', printer).map(({ sql }) => `${sql} ${direction}`)
    const sql = `(SELECT c1 FROM (${rows}) WHERE c1 IS NOT NULL ORDER BY ${order.join(', ')} LIMIT 1)`
    return compareTerms(value, operator, { sql, typing: column.typing }, printer)
  }
  const directions =
    operator === '=' || operator === '<>' ? ['ASC', 'DESC'] : [operator.startsWith('>') === isAll ? 'DESC' : 'ASC']
  const joiner = isAll ? 'and' : 'or'
  const test = { ...logical(joiner, directions.map(against)), pinned: value.pinned }
  return share(printer, [test], (holds) => {
    const withNulls = logical(joiner, [{ sql: holds }, nullTerm]).sql
    return `CASE (SELECT max(c1 IS NULL) FROM (${rows})) WHEN 0 THEN ${holds} WHEN 1 THEN ${withNulls} ELSE ${isAll ? 1 : 0} END`
  })
}
