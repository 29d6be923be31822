import { queryMessages } from '../../messages/query'
import { limits } from '../../model/limits'
import { refuse } from '../../model/refusal'
import type { Compound, Query, QueryBody, Values } from '../syntax/query'
import { declareCtes, resolveCteTerms } from './ctes'
import { resolveExpression } from './expressions'
import { resolveResultOrder } from './ordering'
import type { ResolvedColumn } from './resolution'
import { type CteEntry, descend, openFrame, type Scope } from './scope'
import { resolveSelect } from './selects'
import { commonTyping, untyped } from './typing'

/** Recursive terms are resolved again and again, so the total needs a bound. */
const mostTerms = 20_000

/** Resolves a query at any depth. `entry` is the CTE that it defines, if it does. */
export function resolveNested(query: Query, outer: Scope, entry?: CteEntry): readonly ResolvedColumn[] {
  const { resolver } = outer
  const { body } = query
  descend(resolver, query)
  const scope = declareCtes(query.ctes, outer)
  let columns: readonly ResolvedColumn[]
  if (body.kind === 'select') columns = resolveSelect(body, query.orderBy, scope)
  else {
    columns = entry && body.kind === 'compound' ? resolveCteTerms(body, scope, entry) : resolveBody(body, scope)
    if (query.orderBy.length > 0) resolveResultOrder(query, columns, scope)
  }
  for (const count of [query.limit, query.offset]) {
    if (count) resolveExpression(count, openFrame({ ...scope, frames: [] }, 'LIMIT'))
  }
  resolver.results.set(body, columns).set(query, columns)
  resolver.progress.depth--
  return columns
}

export function resolveBody(body: QueryBody, scope: Scope): readonly ResolvedColumn[] {
  if (++scope.resolver.progress.terms > mostTerms) refuse(queryMessages.tooLarge(), body)
  const columns = bodyColumns(body, scope)
  scope.resolver.results.set(body, columns)
  return columns
}

function bodyColumns(body: QueryBody, scope: Scope): readonly ResolvedColumn[] {
  switch (body.kind) {
    case 'query':
      return resolveNested(body, scope)
    case 'select':
      return resolveSelect(body, [], scope)
    case 'values':
      return resolveValues(body, scope)
    case 'compound':
      return combineColumns(body, [
        resolveBody(body.first, scope),
        ...body.rest.map((next) => resolveBody(next.body, scope)),
      ])
  }
}

/** The first term names a compound's columns, and all of them decide the types. */
export function combineColumns({ rest }: Compound, terms: readonly (readonly ResolvedColumn[])[]): ResolvedColumn[] {
  const [first = []] = terms
  rest.forEach(({ operator, body }, index) => {
    const width = terms[index + 1]?.length ?? 0
    if (width !== first.length) refuse(queryMessages.compoundColumns(operator, first.length, width), body)
  })
  return first.map(({ name, origin, inheritsName }, index) => ({
    name,
    typing: commonTyping(terms.map((columns) => columns[index]?.typing ?? untyped)),
    nullable: terms.some((columns) => columns[index]?.nullable),
    origin,
    inheritsName,
  }))
}

function resolveValues(values: Values, outer: Scope): ResolvedColumn[] {
  const scope = openFrame(outer, 'VALUES')
  const width = values.rows[0]?.items.length ?? 0
  if (width > limits.columns) refuse(queryMessages.tooManyColumns(width), values)
  const rows = values.rows.map((row) => {
    if (row.items.length !== width) refuse(queryMessages.valuesWidth(width, row.items.length), row)
    return row.items.map((item) => resolveExpression(item, scope))
  })
  return Array.from({ length: width }, (_, index) => {
    const typings = rows.map((row) => row[index] ?? untyped)
    const nullable = typings.some(({ literal, form }) => !literal || form === 'null')
    return { name: `column${index + 1}`, typing: commonTyping(typings), nullable, inheritsName: false }
  })
}
