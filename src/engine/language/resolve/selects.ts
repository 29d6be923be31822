import { queryMessages } from '../../messages/query'
import { unsupported } from '../../messages/syntax-unsupported'
import { limits } from '../../model/limits'
import { sameName } from '../../model/names'
import { refuse } from '../../model/outcome'
import type { ColumnReference, Expression, OrderTerm, Select, SelectItem } from '../syntax/tree'
import { passedOn } from '../types/typing'
import { resolveAs, resolveExpression } from './expressions'
import { ordinalOf, withoutCollation } from './queries'
import { fieldsOf, findAlias, findCalled, refuseQualifier, sourcesNamed } from './references'
import { isNullable, type Output } from './resolution'
import { type FrameScope, openFrame, type Scope } from './scope'
import { type JoinCondition, resolveFrom } from './sources'

/** `orderBy` is that of the query around the select, which sees the select's tables. */
export function resolveSelect(select: Select, orderBy: readonly OrderTerm[], outer: Scope): readonly Output[] {
  const scope = openFrame(outer, 'SELECT', select)
  const { frame, resolver } = scope
  const conditions: JoinCondition[] = []
  if (select.from) frame.fields = resolveFrom(select.from, scope, conditions)
  const outputs: Output[] = []
  for (const item of select.items) {
    for (const output of item.kind === 'star' ? expandStar(item, scope) : [resolveItem(item, scope)])
      outputs.push(output)
  }
  frame.outputs = outputs

  frame.clause = 'ON'
  for (const { on, fields } of conditions) {
    frame.joined = fields
    resolveAs(on, 'condition', 'ON', scope)
  }
  frame.joined = undefined
  frame.clause = 'WHERE'
  if (select.where) resolveAs(select.where, 'condition', 'WHERE', scope)
  frame.clause = 'GROUP BY'
  for (const expression of select.groupBy) resolveGroup(expression, scope)
  frame.clause = 'HAVING'
  if (select.having) {
    resolveAs(select.having, 'condition', 'HAVING', scope)
    if (select.groupBy.length + frame.aggregates.length === 0)
      refuse(queryMessages.havingWithoutGroups(), select.having)
  }
  frame.clause = 'ORDER BY'
  const outerColumnsSeen = (): number => outer.frames.reduce((sum, { seen }) => sum + seen.columns, 0)
  const before = outerColumnsSeen()
  for (const term of orderBy) resolveOrder(term.expression, select, scope)
  for (const expression of select.distinctOn ?? []) resolveOrder(expression, select, scope)
  if (select.groupingSets && frame.seen.windows > 0) refuse(unsupported('subtotalWindows'), select)

  const { sources, aggregates } = frame
  resolver.selects.set(select, { sources, outputs, aggregates, ordersByOuterColumn: outerColumnsSeen() !== before })
  if (outputs.length > limits.columns) refuse(queryMessages.tooManyColumns(outputs.length), select)
  return outputs
}

function expandStar(item: SelectItem & { kind: 'star' }, scope: FrameScope): Output[] {
  const { frame } = scope
  const fields = item.table ? sourcesNamed(frame, item.table).flatMap(fieldsOf) : frame.fields
  if (fields.length === 0) {
    if (item.table) refuseQualifier(item.table, scope)
    refuse(queryMessages.starWithoutTable(), item)
  }
  return fields.map((field) => {
    const { name, typing, origin, inheritsName, calledName } = field.column
    return {
      name,
      typing: passedOn(typing),
      nullable: isNullable(field),
      origin,
      inheritsName,
      calledName,
      item,
      value: field,
    }
  })
}

function resolveItem(item: SelectItem & { kind: 'item' }, scope: FrameScope): Output {
  const { frame, resolver } = scope
  const { expression, alias } = item
  const { aggregates, windows } = frame.seen
  const typing = resolveExpression(expression, scope)
  const binding = expression.kind === 'column' ? resolver.references.get(expression) : undefined
  const called = expression.kind === 'call' ? expression.name.text : undefined
  const isCount = called?.toLowerCase() === 'count'
  const output = {
    name: alias?.text ?? binding?.column.name ?? item.text,
    typing,
    nullable: binding ? isNullable(binding) : !isCount && (!typing.literal || typing.form === 'null'),
    origin: binding?.column.origin,
    inheritsName: !alias && binding?.column.inheritsName === true,
    calledName: alias ? undefined : called,
    item,
    value: expression,
  }
  if (frame.seen.aggregates !== aggregates) frame.aggregateOutputs.add(output)
  if (frame.seen.windows !== windows) frame.windowOutputs.add(output)
  return output
}

function resolveGroup(expression: Expression, scope: FrameScope): void {
  const { frame, resolver } = scope
  const term = withoutCollation(expression)
  const position = ordinalOf(term, frame.outputs.length, 'GROUP BY')
  const output = position === undefined ? undefined : frame.outputs[position]
  resolveExpression(expression, scope)
  if (position === undefined || !output) return
  if (frame.aggregateOutputs.has(output)) refuse(queryMessages.misplacedAggregate(output.name, 'GROUP BY'), term)
  if (frame.windowOutputs.has(output)) refuse(queryMessages.misplacedWindow(output.name, 'GROUP BY'), term)
  resolver.positions.set(term, position)
}

/** Here, unlike in other clauses, a bare name means a result column before it means a table's. */
function resolveOrder(expression: Expression, select: Select, scope: FrameScope): void {
  const { frame, resolver } = scope
  const term = withoutCollation(expression)
  const column = term.kind === 'column' && !term.table ? findResult(frame.outputs, term, scope) : undefined
  if (column && term.kind === 'column') {
    resolver.positions.set(term, frame.outputs.indexOf(column))
    resolver.references.set(term, { kind: 'output', column, select })
    resolver.typings.set(term, passedOn(column.typing))
    return
  }
  const position = ordinalOf(term, frame.outputs.length, 'ORDER BY')
  if (position !== undefined) resolver.positions.set(term, position)
  resolveExpression(expression, scope)
}

/** An alias, or else the one result column with a name that several tables share. */
function findResult(outputs: readonly Output[], { name }: ColumnReference, { frame }: FrameScope): Output | undefined {
  const aliased = findAlias(outputs, name) ?? findCalled(outputs, name)
  if (aliased || frame.sources.length < 2) return aliased
  const hasName = (column: { readonly name: string }): boolean => sameName(column.name, name.text)
  const isShared = frame.fields.filter((field) => hasName(field.column)).length > 1
  const named = isShared ? outputs.filter(hasName) : []
  return named.length === 1 || named[0]?.item.kind === 'star' ? named[0] : undefined
}
