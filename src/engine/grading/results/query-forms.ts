import type { Resolution } from '../../language/resolve/resolution'
import type { Binary, Call, Expression, OrderTerm, Query, Select } from '../../language/syntax/tree'
import { nameOf, nowhere } from '../../language/table-query'
import { findFunction } from '../../model/functions/catalogue'

// Rewritings of a query that show what its result owes to chance. Each returns the query itself if it has nothing to do.

type Node = { readonly kind?: string }

/** Rewrites from the leaves up, through every clause and subquery. `change` also gets the original, and its select. */
function rewritten<T extends Node>(tree: T, change: (node: Node, original: Node, select?: Select) => Node): T {
  function visit(value: unknown, within?: Select): unknown {
    if (typeof value !== 'object' || value === null || value instanceof Uint8Array) return value
    const owner = is<Query>(value, 'query') ? value.body : value
    const select = is<Select>(owner, 'select') ? owner : within
    const before = Object.entries(value)
    const after = before.map(([key, part]) => [key, visit(part, select)] as const)
    const isSame = after.every(([, part], at) => part === before[at]?.[1])
    if (Array.isArray(value)) return isSame ? value : after.map(([, part]) => part)
    return change(isSame ? value : Object.fromEntries(after), value, select)
  }
  return visit(tree) as T
}

function is<T extends Node>(node: Node, kind: T['kind']): node is T {
  return node.kind === kind
}

const calls = (node: Node, ...names: string[]): node is Call =>
  is<Call>(node, 'call') && names.includes(findFunction(node)?.name ?? '')
const isList = (node: Node): node is Call => calls(node, 'group_concat', 'json_group_array') && !node.over
const numberOf = (value: number): Expression => ({ kind: 'number', text: String(value), ...nowhere })
const termsBy = (expressions: readonly Expression[], descending: boolean): OrderTerm[] =>
  expressions.map((expression) => ({ expression, descending, ...nowhere }))

function holds(tree: Node, test: (node: Node) => boolean): boolean {
  return rewritten(tree, (node) => (test(node) ? { ...node } : node)) !== tree
}

export const callsRandom = (tree: Query | Expression): boolean =>
  holds(tree, (node) => is<Call>(node, 'call') && findFunction(node)?.varies === 'random')

export const hasUnorderedList = (query: Query): boolean => holds(query, (node) => isList(node) && !node.orderBy?.length)

export const goesByOrder = (query: Query): boolean =>
  holds(
    query,
    (node) => isList(node) || ('over' in node && Boolean(node.over)) || ('limit' in node && Boolean(node.limit)),
  )

/** It sorts inside and relies on the order lasting, as it does in practice. */
export function reliesOnInnerOrder(query: Query): boolean {
  const isSorted = (node: Node): node is Query => is<Query>(node, 'query') && node !== query && node.orderBy.length > 0
  return holds(query, (node) => isSorted(node) && (query.orderBy.length === 0 || !node.limit))
}

/** Roundings and comparisons no longer turn on a double's last digits. If `sortsLists`, `string_agg` goes by its values. */
export function settled({ query, typings }: Resolution, sortsLists: boolean): Query {
  const calm = (value: Expression): Expression => ({
    kind: 'call',
    name: nameOf('round'),
    args: [value, numberOf(9)],
    ...nowhere,
  })
  const isNoisy = (value: Expression): boolean => typings.get(value)?.type === 'real' && value.kind !== 'number'
  return rewritten(query, (node, original) => {
    if (sortsLists && isList(node)) return { ...node, orderBy: termsBy(node.args.slice(0, 1), false) }
    if (is<Binary>(node, 'binary') && /^[<=>]{1,2}$/.test(node.operator)) {
      const { left, right } = original as Binary
      const isComputed = [left, right].some((value) => isNoisy(value) && value.kind !== 'column')
      return isComputed ? { ...node, left: calm(node.left), right: calm(node.right) } : node
    }
    const [rounded] = is<Call>(original, 'call') ? original.args : []
    if (!calls(node, 'round', 'trunc', 'floor', 'ceil') || (rounded && typings.get(rounded)?.type === 'int'))
      return node
    return { ...node, args: node.args.map((value, at) => (at === 0 ? calm(value) : value)) }
  })
}

/** What tells the rows of a select apart, where a window can name it. */
function rowIdentityOf(select: Select | undefined, { selects, positions }: Resolution): Expression[] {
  const resolved = select && selects.get(select)
  if (!select || !resolved) return []
  if (select.groupBy.length > 0 || resolved.aggregates.length > 0) {
    return select.groupBy.flatMap((term) => {
      const item = resolved.outputs[positions.get(term) ?? -1]?.item
      return item?.kind === 'item' ? item.expression : term.kind === 'number' ? [] : term
    })
  }
  return resolved.sources.flatMap((source) => {
    const key = source.kind === 'table' ? source.table.primaryKey : []
    const table = source.name === undefined ? undefined : nameOf(source.name)
    return (key.length > 0 ? key : source.columns.map(({ name }) => name)).map(
      (name): Expression => ({ kind: 'column', table, name: nameOf(name), ...nowhere }),
    )
  })
}

/** Every tie that the query leaves open is broken one way: in its order, at a LIMIT, in a window and in a list. */
export function tieBroken(resolution: Resolution, descending: boolean): Query {
  const { query, results, windows } = resolution
  return rewritten(query, (node, original, select) => {
    if (is<Query>(node, 'query')) {
      const picks = node.limit || node.offset || (node.body.kind === 'select' && node.body.distinctOn)
      if (node.withTies || !(picks || original === query)) return node
      const columns = (results.get(original as Query) ?? []).map((_, at) => numberOf(at + 1))
      return { ...node, orderBy: [...node.orderBy, ...termsBy(columns, descending)] }
    }
    if (isList(node))
      return { ...node, orderBy: [...(node.orderBy ?? []), ...termsBy(node.args.slice(0, 1), descending)] }
    const window = windows.get(original as Call)
    if (!window) return node
    const goesByPlace = calls(node, 'row_number', 'ntile', 'lag', 'lead', 'first_value', 'last_value', 'nth_value')
    if (window.frame ? window.frame.unit !== 'rows' : !goesByPlace) return node
    const orderBy = [...window.orderBy, ...termsBy(rowIdentityOf(select, resolution), descending)]
    return { ...node, over: { ...window, base: undefined, orderBy } }
  })
}

// The middle row of three that tie stays in place whichever way they are broken. The next two bring that to light.

export function withSkippedRows(query: Query): Query {
  return rewritten(query, (node) =>
    is<Query>(node, 'query') && node.offset ? { ...node, limit: node.offset, offset: undefined } : node,
  )
}

export function withRanks(query: Query): Query {
  return rewritten(query, (node) =>
    calls(node, 'row_number') && node.over?.orderBy.length ? { ...node, name: nameOf('rank') } : node,
  )
}

export function uncut({ kind, ctes, body, orderBy, start, end }: Query): Query {
  return { kind, ctes, body, orderBy, start, end }
}

/** The query with its NULLs at the other end, for each of its first sort keys that doesn't say where they go. */
export function withNullsMoved(query: Query): Query[] {
  const open = query.orderBy.filter(({ nulls }) => !nulls).slice(0, 3)
  const choices = open.length > 1 ? [...open.map((term) => [term]), open] : open.map((term) => [term])
  return choices.map((moved) => ({
    ...query,
    orderBy: query.orderBy.map((term) =>
      moved.includes(term) ? { ...term, nulls: term.descending ? 'first' : 'last' } : term,
    ),
  }))
}
