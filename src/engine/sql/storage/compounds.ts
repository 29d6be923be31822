import type { ResolvedColumn } from '../../language/resolve/resolution'
import type { Compound, QueryBody, SetOperator } from '../../language/syntax/query'
import { hasSeveralSpellings } from '../../model/values/identity'
import type { Shape } from '../base/dialect'
import { columnNames, columnTerm, list } from '../base/fragment'
import { keysOf } from '../base/print-comparison'
import { printAsTerm, termShape } from '../base/print-query'
import { type Printer, resolved, withinLimit } from '../base/printer'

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

/** Prints the compound's first `count` terms, or all of them. */
export function printChain(
  compound: Compound,
  printer: Printer,
  outer: Shape,
  count = Number.POSITIVE_INFINITY,
): Chain {
  const shape = termShape(compound, printer, outer)
  const columns = resolved(printer.resolution.results, compound).map((column, index) => ({
    ...column,
    typing: shape.targets?.[index]?.typing ?? column.typing,
  }))
  const isKeyed = columns.some(({ typing }) => hasSeveralSpellings(typing.type))
  const print = (body: QueryBody): string => printAsTerm(body, printer, shape)
  let chain: Chain = { sql: print(compound.first), terms: 1 }
  for (const { operator, bodies } of runsOf(compound.rest.slice(0, count - 1))) {
    const terms = bodies.map(print)
    const isCounted = operator === 'intersect all' || operator === 'except all'
    if (operator === 'union all' || (!isKeyed && !isCounted)) {
      const joiner = operator === 'intersect' ? operator : 'union all'
      for (const term of bundled(terms, joiner, mostTerms - 1)) chain = extended(chain, operator, term, printer)
    } else {
      // Taking away or adding several terms in turn is the same as doing so with all their rows at once.
      const rights = operator.startsWith('intersect') ? terms : bundled(terms, 'union all', 1)
      for (const right of rights)
        chain = { sql: byGrouping(asOneTerm(chain), operator, right, columns, printer), terms: 1 }
    }
  }
  return chain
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

function extended(chain: Chain, operator: SetOperator, term: string, printer: Printer): Chain {
  const { sql, terms } = chain.terms < mostTerms ? chain : { sql: asOneTerm(chain), terms: 1 }
  return { sql: withinLimit(`${sql} ${operator.toUpperCase()} ${term}`, printer), terms: terms + 1 }
}

/** Joins neighbours by an associative operator until `most` terms are left, so the depth grows only slowly. */
export function bundled(terms: readonly string[], operator: SetOperator, most: number): readonly string[] {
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
  const names = columnNames(columns.length).join(', ')
  if (operator === 'union')
    return withinLimit(`SELECT ${names} FROM (${left} UNION ALL ${right}) GROUP BY ${keys}`, printer)
  const isCounted = operator.endsWith('all')
  const copy = isCounted ? `, row_number() OVER (PARTITION BY ${keys}) AS copy` : ''
  const pooled = `SELECT *, 0 AS side${copy} FROM (${left}) UNION ALL SELECT *, 1${copy} FROM (${right})`
  // With min as its only min or max, a group takes its spelling from the left side.
  const test = `min(side) = 0 AND sum(side) ${operator.startsWith('intersect') ? '>' : '='} 0`
  return withinLimit(
    `SELECT ${names} FROM (${pooled}) GROUP BY ${keys}${isCounted ? ', copy' : ''} HAVING ${test}`,
    printer,
  )
}
