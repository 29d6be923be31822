import { nameMessages } from '../../messages/names'
import { queryMessages } from '../../messages/query'
import { unsupported } from '../../messages/syntax-unsupported'
import { typeProblems } from '../../messages/typing'
import { findFunction, missingFunctions, type SqlFunction, sqlFunctions } from '../../model/functions/catalogue'
import { nearestName, sameName } from '../../model/names'
import { refuse, type Span } from '../../model/outcome'
import { isMoment } from '../../model/values/types'
import type { Call, Expression, WindowSpec } from '../syntax/tree'
import { rankOf } from '../types/arithmetic'
import { implicitly, intervalIn, nullTyping, type Typing } from '../types/typing'
import { resolveAs, resolveExpression } from './expressions'
import { complain, convertTo, fitOperand } from './operands'
import type { Frame, FrameScope } from './scope'
import { typeCall } from './signatures'

export function resolveCall(call: Call, scope: FrameScope): Typing {
  const definition = requireFunction(call)
  const { frame, frames } = scope
  const before = frames.map(({ seen }) => ({ ...seen }))
  const args = call.args.map((argument) => resolveExpression(argument, scope))
  for (const term of call.orderBy ?? []) resolveExpression(term.expression, scope)
  if (call.filter) resolveAs(call.filter, 'condition', 'FILTER', scope)
  if (call.over) resolveWindow(call, call.over, scope)
  const name = call.name.text
  if (definition.kind !== 'scalar' && frame.seen.windows !== before[0]?.windows) {
    refuse(queryMessages.nestedWindow(name), call)
  }
  if (call.over) admitWindow(frame, name, call)
  else if (definition.kind === 'aggregate') {
    // An aggregate belongs to the innermost select whose columns it uses.
    const level = Math.max(
      0,
      frames.findIndex(({ seen }, at) => seen.columns !== before[at]?.columns),
    )
    const owner = frames[level] ?? frame
    if (owner.seen.aggregates !== before[level]?.aggregates) refuse(queryMessages.nestedAggregate(name), call)
    admitAggregate(owner, name, call)
    owner.aggregates.push(call)
  }
  return typeCall(call, definition, args, scope.resolver)
}

export function admitAggregate(frame: Frame, name: string, at: Span): void {
  const { clause } = frame
  if (!frame.select || (clause !== 'SELECT' && clause !== 'HAVING' && clause !== 'ORDER BY')) {
    refuse(queryMessages.misplacedAggregate(name, clause), at)
  }
  if (clause === 'ORDER BY' && frame.aggregates.length === 0 && frame.select.groupBy.length === 0) {
    refuse(queryMessages.aggregateOrderWithoutGroups(name), at)
  }
  frame.seen.aggregates++
}

export function admitWindow(frame: Frame, name: string, at: Span): void {
  if (frame.clause !== 'SELECT' && frame.clause !== 'ORDER BY')
    refuse(queryMessages.misplacedWindow(name, frame.clause), at)
  frame.seen.windows++
}

function requireFunction(call: Call): SqlFunction {
  const name = call.name.text
  const count = call.args.length
  const definition = findFunction(call)
  if (!definition && missingFunctions.has(name.toLowerCase())) refuse(unsupported('missingFunction', name), call.name)
  if (!definition) refuse(nameMessages.noSuchFunction(name, nearestName(name, [...sqlFunctions.keys()])), call.name)
  if (call.star && definition.name !== 'count') refuse(queryMessages.starArgument(name), call)
  if (count < definition.fewest || count > definition.most)
    refuse(queryMessages.argumentCount(name, definition, count), call)
  if (definition.name === 'count' && count > 1 && !call.distinct)
    refuse(queryMessages.argumentCount(name, { ...definition, most: 1 }, count), call)
  if (definition.isOrdered && (call.orderBy?.length !== 1 || call.over)) refuse(typeProblems.withinGroup(name), call)
  if (definition.kind === 'window' && !call.over) refuse(queryMessages.missingWindow(name), call)
  if (definition.kind === 'scalar' && call.over) refuse(queryMessages.onlyForAggregates('OVER', name), call)
  const summarising = (call.distinct && 'DISTINCT') || (call.filter && 'FILTER') || (call.orderBy?.length && 'ORDER BY')
  if (summarising && definition.kind !== 'aggregate') refuse(queryMessages.onlyForAggregates(summarising, name), call)
  if (call.distinct && definition.refusesDistinct) refuse(queryMessages.noDistinct(name), call)
  if (call.over && (call.distinct || call.orderBy?.length)) {
    refuse(queryMessages.notInWindow(call.distinct ? 'DISTINCT' : 'ORDER BY', name), call)
  }
  return definition
}

function resolveWindow(call: Call, written: WindowSpec, scope: FrameScope): void {
  const spec = withBase(written, scope.frame.select?.windows ?? [])
  scope.resolver.windows.set(call, spec)
  for (const expression of spec.partitionBy) resolveExpression(expression, scope)
  for (const term of spec.orderBy) resolveExpression(term.expression, scope)
  for (const bound of spec.frame ? [spec.frame.from, spec.frame.to] : []) {
    if (!('offset' in bound)) continue
    const { offset } = bound
    const [key, second] = spec.orderBy
    if (spec.frame?.unit !== 'range') resolveAs(offset, 'whole', 'A count of rows', scope)
    else if (!key || second) refuse(queryMessages.rangeNeedsOneOrder(), written)
    else resolveDistance(offset, key.expression, scope)
  }
}

/** How far a RANGE reaches from the row's own key. Along dates, a number counts days. */
function resolveDistance(offset: Expression, key: Expression, scope: FrameScope): void {
  const { resolver } = scope
  const { type, form } = resolveExpression(offset, scope)
  const measured = resolver.typings.get(key) ?? nullTyping
  if (rankOf(measured) === 0) for (const node of [key, offset]) fitOperand(node, 'number', 'RANGE', resolver)
  else if (type === 'interval' || form === 'open' || !isMoment(measured.type)) {
    const [months] = intervalIn(convertTo(offset, implicitly('interval'), resolver)) ?? []
    if (months !== 0) complain(offset, queryMessages.frameInterval(), resolver)
  } else fitOperand(offset, 'number', 'RANGE', resolver)
}

function withBase(written: WindowSpec, named: NonNullable<Frame['select']>['windows']): WindowSpec {
  let spec = written
  let others = named
  for (let { base } = spec; base; base = spec.base) {
    const { text } = base
    const found = others.find(({ name }) => sameName(name.text, text))
    if (!found) refuse(nameMessages.noSuchWindow(text), base)
    others = others.filter((window) => window !== found)
    spec = {
      ...spec,
      base: found.spec.base,
      partitionBy: spec.partitionBy.length > 0 ? spec.partitionBy : found.spec.partitionBy,
      orderBy: spec.orderBy.length > 0 ? spec.orderBy : found.spec.orderBy,
      frame: spec.frame ?? found.spec.frame,
    }
  }
  return spec
}
