import { parseExpression } from '../../language/parse'
import { isLiteral, literalValue } from '../../language/syntax/literal'
import type { Expression } from '../../language/syntax/tree'
import { sameName } from '../../model/names'
import { checksOf, type Table } from '../../model/schema'
import { coerce } from '../../model/values/coerce'
import { type ColumnType, isNumeric, type Value } from '../../model/values/types'

export type Order = '<' | '<=' | '=' | '>=' | '>'

/** What a check asks of the column at position `at`. */
export type Rule = { readonly at: number } & (
  | { readonly kind: 'options'; readonly values: readonly Value[] }
  | { readonly kind: 'bound' | 'length'; readonly order: Order; readonly value: Value }
  | { readonly kind: 'versus'; readonly order: Order; readonly other: number }
  | { readonly kind: 'like'; readonly pattern: string; readonly escape?: string }
  | { readonly kind: 'case'; readonly upper: boolean }
)

/** The ways to pass one check, each a list of rules. They only guide: every row is tested against the check itself. */
export type Ways = readonly (readonly Rule[])[]

const unguided: Ways = [[]]
const mostWays = 64
const mirrored = { '<': '>', '<=': '>=', '=': '=', '>=': '<=', '>': '<' } as const
const negations = { '<': '>=', '<=': '>', '<>': '=', '>=': '<', '>': '<=', '=': '<>' } as const

export function waysToPassChecks(table: Table): Ways[] {
  return checksOf(table).map(({ expr }) => waysOf(table, parseExpression(expr), false))
}

function waysOf(table: Table, node: Expression, negated: boolean): Ways {
  if (node.kind === 'unary' && node.operator === 'not') return waysOf(table, node.operand, !negated)
  if (node.kind === 'logical') {
    const parts = node.operands.map((operand) => waysOf(table, operand, negated))
    return (node.operator === 'and') === negated ? eitherOf(parts.flat()) : parts.reduce(bothOf)
  }
  if (node.kind === 'between') {
    const side = (order: Order, end: Expression): Rule[] => comparison(table, node.operand, order, end)
    if (node.negated !== negated) return [side('<', node.low), side('>', node.high)]
    return [[...side('>=', node.low), ...side('<=', node.high)]]
  }
  if (node.kind === 'binary' && node.operator in negations) {
    const written = node.operator as keyof typeof negations
    const order = negated ? negations[written] : written
    return order === '<>' ? unguided : [comparison(table, node.left, order, node.right)]
  }
  return [membership(table, node, negated)]
}

function bothOf(first: Ways, second: Ways): Ways {
  return first.flatMap((a) => second.map((b) => [...a, ...b])).slice(0, mostWays)
}

/** `a = 1 OR a = 2` is one list. `a IS NULL OR …` is passed the other way, which gives better rows. */
function eitherOf(ways: Ways): Ways {
  const isNullOnly = ([rule, more]: readonly Rule[]): boolean =>
    !more && rule?.kind === 'options' && rule.values[0] === null
  const filled = ways.every(isNullOnly) ? ways : ways.filter((way) => !isNullOnly(way))
  const at = filled[0]?.[0]?.at ?? -1
  const lists = filled.map(([rule, more]) => (!more && rule?.kind === 'options' && rule.at === at ? rule.values : []))
  return lists.every((list) => list.length > 0) ? [[{ at, kind: 'options', values: lists.flat() }]] : filled
}

function membership(table: Table, node: Expression, negated: boolean): Rule[] {
  if (node.kind === 'binary' && node.operator === (negated ? 'is not' : 'is')) {
    return comparison(table, node.left, '=', node.right)
  }
  if ((node.kind !== 'in-list' && node.kind !== 'like') || node.negated !== negated) return []
  const at = positionOf(table, unwrapped(node.operand, /^(lower|upper|trim)$/i))
  const type = table.columns[at]?.type
  if (!type) return []
  if (node.kind === 'in-list') {
    const values = node.items.map((item) => constantOf(item, type) ?? null).filter((value) => value !== null)
    return values.length > 0 ? [{ at, kind: 'options', values }] : []
  }
  if (node.operator === 'glob' || node.pattern.kind !== 'string') return []
  const mark = node.escape?.kind === 'string' ? node.escape.value : undefined
  return [{ at, kind: 'like', pattern: node.pattern.value, escape: mark }]
}

function comparison(table: Table, left: Expression, order: Order, right: Expression): Rule[] {
  return [...ruleFor(table, left, order, right), ...ruleFor(table, right, mirrored[order], left)]
}

function ruleFor(table: Table, subject: Expression, order: Order, object: Expression): Rule[] {
  const measured = unwrapped(subject, /^(len|(char_|character_)?length)$/i)
  const at = positionOf(table, unwrapped(measured, /^trim$/i))
  const type = table.columns[at]?.type
  if (!type) return []
  if (measured !== subject) {
    const value = constantOf(object, 'int') ?? null
    return value === null ? [] : [{ at, kind: 'length', order, value }]
  }
  const other = positionOf(table, unwrapped(object, /^(lower|upper)$/i))
  if (other === at)
    return object.kind === 'call' ? [{ at, kind: 'case', upper: sameName(object.name.text, 'upper') }] : []
  if (other >= 0) return [{ at, kind: 'versus', order, other }]
  const value = constantOf(object, order !== '=' && isNumeric(type) ? 'real' : type)
  if (value === undefined) return []
  return [order === '=' ? { at, kind: 'options', values: [value] } : { at, kind: 'bound', order, value }]
}

function unwrapped(node: Expression, functions: RegExp): Expression {
  return (node.kind === 'call' && functions.test(node.name.text) && node.args[0]) || node
}

function positionOf(table: Table, node: Expression): number {
  return node.kind === 'column' ? table.columns.findIndex(({ name }) => sameName(name, node.name.text)) : -1
}

function constantOf(node: Expression, type: ColumnType): Value | undefined {
  if (node.kind === 'cast') return constantOf(node.operand, type)
  return isLiteral(node) ? coerce(literalValue(node, type), type) : undefined
}
