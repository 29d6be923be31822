import type { ResolvedColumn } from '../../language/resolve/resolution'
import type { Compound, QueryBody, SetOperator } from '../../language/syntax/query'
import { keysOf, needsKeys } from './domains'
import { printBody, type Targets } from './print-query'
import { type Printer, resolved, withinLimit } from './printer'
import { columnList, columnTerm, list } from './term'

/** The storage's limit on the terms of one compound. */
const mostTerms = 5

/** A compound being built, and how many terms it has at its top level. */
export interface Chain {
  readonly sql: string
  readonly terms: number
}

export function asOneTerm({ sql, terms }: Chain): string {
  return terms > 1 ? `SELECT * FROM (${sql})` : sql
}

/** What each term's columns must become so that they agree. */
export function termTargets(compound: Compound, printer: Printer, outer: Targets): Targets {
  const keepsRows = compound.rest.every(({ operator }) => operator === 'union all')
  const terms = [compound.first, ...compound.rest.map(({ body }) => body)].map((body) =>
    resolved(printer.resolution.results, body),
  )
  return resolved(printer.resolution.results, compound).map((column, index) => {
    const typing = outer[index]?.typing ?? column.typing
    const keepsSpelling = keepsRows && outer[index]?.keepsSpelling === true
    const isUniform = terms.every((columns) => columns[index]?.typing.type === typing.type)
    return keepsSpelling || !isUniform ? { typing, keepsSpelling } : undefined
  })
}

/** Prints the compound's first `count` terms, or all of them. */
export function printCompound(
  compound: Compound,
  printer: Printer,
  outer: Targets,
  count = Number.POSITIVE_INFINITY,
): Chain {
  const targets = termTargets(compound, printer, outer)
  const columns = resolved(printer.resolution.results, compound).map((column, index) => ({
    ...column,
    typing: targets[index]?.typing ?? column.typing,
  }))
  const isKeyed = columns.some(({ typing }) => needsKeys(typing))
  const print = (body: QueryBody): string => printTerm(body, printer, targets)
  let chain: Chain = { sql: print(compound.first), terms: 1 }
  for (const { operator, bodies } of runsOf(compound.rest.slice(0, count - 1))) {
    const terms = bodies.map(print)
    const isCounted = operator === 'intersect all' || operator === 'except all'
    if (operator === 'union all' || (!isKeyed && !isCounted)) {
      const joiner = operator === 'intersect' ? operator : 'union all'
      for (const term of bundled(terms, joiner, mostTerms - 1)) chain = extended(chain, operator, term)
    } else {
      // Taking away or adding several terms in turn is the same as doing so with all their rows at once.
      const rights = operator.startsWith('intersect') ? terms : bundled(terms, 'union all', 1)
      for (const right of rights)
        chain = { sql: byGrouping(asOneTerm(chain), operator, right, columns, printer), terms: 1 }
    }
  }
  return chain
}

export function printTerm(body: QueryBody, printer: Printer, targets: Targets): string {
  const sql = printBody(body, printer, targets)
  return body.kind === 'query' || body.kind === 'compound' ? `SELECT * FROM (${sql})` : sql
}

function runsOf(rest: Compound['rest']): { operator: SetOperator; bodies: QueryBody[] }[] {
  const runs: ReturnType<typeof runsOf> = []
  for (const { operator, body } of rest) {
    const last = runs.at(-1)
    if (last?.operator === operator) last.bodies.push(body)
    else runs.push({ operator, bodies: [body] })
  }
  return runs
}

function extended(chain: Chain, operator: SetOperator, term: string): Chain {
  const { sql, terms } = chain.terms < mostTerms ? chain : { sql: asOneTerm(chain), terms: 1 }
  return { sql: withinLimit(`${sql} ${operator.toUpperCase()} ${term}`), terms: terms + 1 }
}

/** Joins neighbours by an associative operator until `most` terms are left, so the depth grows only slowly. */
function bundled(terms: readonly string[], operator: SetOperator, most: number): readonly string[] {
  if (terms.length <= most) return terms
  const bundles = Array.from({ length: Math.ceil(terms.length / mostTerms) }, (_, index) => {
    const members = terms.slice(index * mostTerms, (index + 1) * mostTerms)
    return asOneTerm({ sql: members.join(` ${operator.toUpperCase()} `), terms: members.length })
  })
  return bundled(bundles, operator, most)
}

/**
 * A set operation that the storage lacks, or would do by spelling. The rows of both sides are pooled and grouped.
 * For the ALL forms each copy of a row is numbered first, which makes it a row of its own.
 */
function byGrouping(
  left: string,
  operator: SetOperator,
  right: string,
  columns: readonly ResolvedColumn[],
  printer: Printer,
): string {
  const keys = list(columns.flatMap(({ typing }, index) => keysOf(columnTerm(typing, index), 'equality', printer)))
  const names = columnList(columns.length)
  if (operator === 'union') return withinLimit(`SELECT ${names} FROM (${left} UNION ALL ${right}) GROUP BY ${keys}`)
  const isCounted = operator.endsWith('all')
  const copy = isCounted ? `, row_number() OVER (PARTITION BY ${keys}) AS copy` : ''
  const pooled = `SELECT *, 0 AS side${copy} FROM (${left}) UNION ALL SELECT *, 1${copy} FROM (${right})`
  // With min as its only min or max, a group takes its spelling from the left side.
  const test = `min(side) = 0 AND sum(side) ${operator.startsWith('intersect') ? '>' : '='} 0`
  return withinLimit(`SELECT ${names} FROM (${pooled}) GROUP BY ${keys}${isCounted ? ', copy' : ''} HAVING ${test}`)
}
