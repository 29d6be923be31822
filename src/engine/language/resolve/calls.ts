import { nameMessages } from '../../messages/names'
import { queryMessages } from '../../messages/query'
import { datePartOf, dateParts, truncationParts } from '../../model/functions/calendar'
import { findFunction, type SqlFunction, sqlFunctions, takenAs } from '../../model/functions/catalogue'
import { nearestName, sameName } from '../../model/names'
import { refuse, type Span } from '../../model/outcome'
import type { Call, WindowSpec } from '../syntax/tree'
import { resolveExpression, resolveInterval } from './expressions'
import {
  arithmeticTyping,
  commonTyping,
  computedTyping,
  isDays,
  numericTyping,
  passedOn,
  stringOf,
  type Typing,
  untyped,
} from './resolution'
import type { Frame, FrameScope } from './scope'

export function resolveCall(call: Call, scope: FrameScope): Typing {
  const definition = requireFunction(call)
  const { frame, frames } = scope
  const before = frames.map(({ seen }) => ({ ...seen }))
  const args = call.args.map((argument) => resolveExpression(argument, scope))
  for (const term of call.orderBy ?? []) resolveExpression(term.expression, scope)
  if (call.filter) resolveExpression(call.filter, scope)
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
  return resultTyping(call, definition, args)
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
  if (!definition) refuse(nameMessages.noSuchFunction(name, nearestName(name, [...sqlFunctions.keys()])), call.name)
  if (call.star && definition.name !== 'count') refuse(queryMessages.starArgument(name), call)
  if (count < definition.fewest || count > definition.most)
    refuse(queryMessages.argumentCount(name, definition, count), call)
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
    if (spec.frame?.unit === 'range' && spec.orderBy.length !== 1) refuse(queryMessages.rangeNeedsOneOrder(), written)
    if (offset.kind !== 'interval') resolveExpression(offset, scope)
    else if (spec.frame?.unit !== 'range' || offset.parts.some(({ unit }) => unit === 'month' || unit === 'year')) {
      refuse(queryMessages.frameInterval(), offset)
    } else resolveInterval(offset, scope)
  }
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

function resultTyping(call: Call, definition: SqlFunction, args: readonly Typing[]): Typing {
  const [first = untyped, second = untyped] = args
  if (definition.name === 'substr' && first.type !== 'text') return first.type === 'blob' ? { type: 'blob' } : untyped
  if (definition.name === 'extract' || definition.name === 'date_trunc') {
    const allowed: readonly string[] = definition.name === 'extract' ? dateParts : truncationParts
    if (!allowed.includes(datePartOf(stringOf(first)) ?? ''))
      refuse(queryMessages.noSuchDatePart(allowed), call.args[0])
    const part = stringOf(first) ?? ''
    const isOfDuration = definition.name === 'extract' && /^(epoch|day|hour|minute|second)s?$/i.test(part)
    if (isDays(second) && !isOfDuration) refuse(queryMessages.partOfNumber(part), call.args[1])
  }
  switch (definition.result) {
    case 'any':
      return untyped

    case 'first':
      return passedOn(first)
    case 'common':
      return commonTyping(args.filter((_, index) => takenAs(definition, index) === 'candidate'))
    case 'numeric':
      return definition.name === 'abs' && first.type === 'decimal' ? passedOn(first) : numericTyping(first)
    case 'fraction':
      return first.type === 'decimal' ? computedTyping : { type: 'real' }
    case 'remainder':
      return arithmeticTyping('%', first, second)
    default:
      return { type: definition.result }
  }
}
