import { queryMessages } from '../../messages/query'
import { refuse } from '../../model/refusal'
import { foldName, sameName } from '../../model/schema/names'
import type { Expression } from '../syntax/expression'
import type { Query, QueryBody } from '../syntax/query'
import { resolveExpression } from './expressions'
import { fieldsOf } from './references'
import { isField, type Output, type ResolvedColumn, type ResolvedSource } from './resolution'
import { openFrame, type Resolver, type Scope } from './scope'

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
export function resolveResultOrder(query: Query, columns: readonly ResolvedColumn[], outer: Scope): void {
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
