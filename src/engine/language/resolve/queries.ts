import { queryMessages } from '../../messages/query'
import { limits } from '../../model/limits'
import { foldName, sameName } from '../../model/names'
import { refuse } from '../../model/outcome'
import { integerPattern } from '../../model/values/numbers'
import type { Compound, Expression, Query, QueryBody, Values } from '../syntax/tree'
import { implicitly, nullTyping, scaleOf, stringOf } from '../types/typing'
import { declareCtes, resolveCteTerms } from './ctes'
import { resolveExpression } from './expressions'
import { complain, convertTo, unite } from './operands'
import { fieldsOf } from './references'
import { isField, type Output, type ResolvedColumn, type ResolvedSource } from './resolution'
import { type CteEntry, descend, openFrame, type Resolver, type Scope } from './scope'
import { resolveSelect } from './selects'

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
    if (!count) continue
    const typing = resolveExpression(count, openFrame({ ...scope, frames: [] }, 'LIMIT'))
    const isWhole = scaleOf(typing) === 0 || typing.form === 'null' || integerPattern.test(stringOf(typing) ?? '')
    if (isWhole) convertTo(count, implicitly('int'), resolver)
    else complain(count, queryMessages.invalidCount(), resolver)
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
      return combineColumns(
        body,
        [resolveBody(body.first, scope), ...body.rest.map((next) => resolveBody(next.body, scope))],
        scope.resolver,
      )
  }
}

/** The first term names a compound's columns, and all of them decide the types. */
export function combineColumns(
  compound: Compound,
  terms: readonly (readonly ResolvedColumn[])[],
  resolver: Resolver,
): ResolvedColumn[] {
  const { rest } = compound
  resolver.problems.delete(compound)
  const [first = []] = terms
  rest.forEach(({ operator, body }, index) => {
    const width = terms[index + 1]?.length ?? 0
    if (width !== first.length) refuse(queryMessages.compoundColumns(operator, first.length, width), body)
  })
  const operator = rest[0]?.operator.toUpperCase()
  return first.map(({ name, origin, inheritsName, calledName }, index) => ({
    name,
    calledName,
    typing: unite(
      terms.flatMap((columns) => columns[index] ?? []),
      `Column ${index + 1} of the ${operator}`,
      compound,
      resolver,
    ),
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
    const typings = rows.map((row) => row[index] ?? nullTyping)
    const nullable = typings.some(({ literal, form }) => !literal || form === 'null')
    const typing = unite(
      typings.map((each) => ({ typing: each })),
      `Column ${index + 1} of VALUES`,
      values,
      scope.resolver,
    )
    return { name: `column${index + 1}`, typing, nullable, inheritsName: false }
  })
}

export function withoutCollation(expression: Expression): Expression {
  return expression.kind === 'collate' ? withoutCollation(expression.operand) : expression
}

/** The index of the result column that a term such as the 2 of `ORDER BY 2` stands for. */
export function ordinalOf(term: Expression, columns: number, clause: string): number | undefined {
  if (term.kind !== 'number' || !/^-?\d+$/.test(term.text)) return undefined
  const ordinal = Number(term.text)
  if (ordinal < 1 || ordinal > columns) refuse(queryMessages.positionOutOfRange(clause, term.text, columns), term)
  return ordinal - 1
}

/** Resolves the ORDER BY of a compound, VALUES or bracketed query, which sees only the result. */
function resolveResultOrder(query: Query, columns: readonly ResolvedColumn[], outer: Scope): void {
  const scope = openFrame(outer, 'ORDER BY')
  const { frame, resolver } = scope
  const source: ResolvedSource = { kind: 'result', node: query, columns, optional: false }
  resolver.sources.set(query, source)
  frame.sources.push(source)
  frame.fields = fieldsOf(source)
  for (const { expression } of query.orderBy) {
    const term = withoutCollation(expression)
    const position = ordinalOf(term, columns.length, 'ORDER BY') ?? matchingPosition(term, query.body, resolver)
    const field = position === undefined ? undefined : frame.fields[position]
    if (position === undefined || !field) resolveExpression(expression, scope)
    else {
      resolver.positions.set(term, position)
      if (term.kind === 'column') resolver.references.set(term, field)
    }
  }
}

/** Finds the term among the columns of each select in turn: by name, or else as the same expression. */
function matchingPosition(term: Expression, body: QueryBody, resolver: Resolver): number | undefined {
  if (body.kind === 'query') return matchingPosition(term, body.body, resolver)
  if (body.kind === 'values') return undefined
  if (body.kind === 'compound') {
    for (const member of [body.first, ...body.rest.map((next) => next.body)]) {
      const position = matchingPosition(term, member, resolver)
      if (position !== undefined) return position
    }
    return undefined
  }
  const outputs = resolver.selects.get(body)?.outputs ?? []
  const named =
    term.kind === 'column' && !term.table ? outputs.findIndex(({ name }) => sameName(name, term.name.text)) : -1
  const position = named >= 0 ? named : outputs.findIndex((output) => isSameValue(term, output, resolver))
  return position < 0 ? undefined : position
}

function isSameValue(term: Expression, { value }: Output, { references }: Resolver): boolean {
  if (term.kind !== 'column') return !isField(value) && shapeOf(term) === shapeOf(value)
  const binding = value.kind === 'column' ? references.get(value) : value
  if (binding?.kind !== 'source' || !sameName(binding.column.name, term.name.text)) return false
  return !term.table || sameName(binding.source.name ?? '', term.table.text)
}

/** The same text for two expressions that differ only in position, case and quoting. */
function shapeOf(expression: Expression): string {
  return JSON.stringify(expression, (key, value: unknown) => {
    if (key === 'start' || key === 'end' || key === 'quote') return undefined
    if (typeof value === 'bigint') return String(value)
    return key === 'text' && typeof value === 'string' ? foldName(value) : value
  })
}
