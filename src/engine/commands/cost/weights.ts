import { isField, type Resolution, type ResolvedColumn, type ResolvedSelect } from '../../language/resolve/resolution'
import type { Call, Expression, Like } from '../../language/syntax/tree'
import { childrenOf, walkExpression } from '../../language/syntax/walk'
import { StorageError } from '../../model/database'
import { findFunction } from '../../model/functions/catalogue'
import { limits } from '../../model/limits'
import { quoteName, wordSet } from '../../model/names'
import { unless } from '../../model/unless'
import { hasSeveralSpellings } from '../../model/values/identity'
import type { Workspace } from '../../store/history/workspace'

// Work is counted in steps. One step is a simple test of one combination of rows: about 25 ns.
export const stepsPer = {
  lookup: 4,
  storedRow: 10,
  windowRow: 30,
  recursiveRow: 20,
  node: 0.2,
  twoKeyValue: 2,
  call: 2,
  /** A call or a pattern that the storage works out piece by piece, in a query of its own. */
  slowCall: 150,
  byte: 0.05,
  storedByte: 0.02,
}

/** The value of a number made of literals and plain arithmetic. */
export function constantOf(node: Expression | undefined): number | undefined {
  if (node?.kind === 'number') return Number(node.text)
  if (node?.kind === 'cast') return constantOf(node.operand)
  if (node?.kind !== 'binary') return undefined
  const [left, right] = [constantOf(node.left), constantOf(node.right)]
  if (node.operator === '+' && (left ?? right) !== undefined) return (left ?? 0) + (right ?? 0)
  if (left === undefined) return undefined
  if (node.operator === '-') return left - (right ?? 0)
  return node.operator === '*' && right !== undefined ? left * right : undefined
}

function bytesMadeBy({ name, args: [first, second] }: Call): number {
  const text = first?.kind === 'string' ? first.value : undefined
  switch (name.text.toLowerCase()) {
    case 'zeroblob':
    case 'randomblob':
    case 'space':
      return constantOf(first) ?? 0
    case 'repeat':
      return (text?.length ?? Math.max(1, first ? bytesOf(first) : 1)) * (constantOf(second) ?? 0)
    case 'lpad':
    case 'rpad':
      return constantOf(second) ?? 0
    case 'printf':
    case 'format':
      return [...(text ?? '').matchAll(/%[-+ 0#,!]*\.?(\d+|\*)/g)].reduce(
        (sum, [, width]) => sum + (width === '*' ? (constantOf(second) ?? 0) : Number(width)),
        0,
      )
    default:
      return 0
  }
}

/** A longer value is refused by the storage at once, and so costs nothing. */
function affordable(bytes: number): number {
  return bytes > 0 && bytes <= limits.rowBytes ? bytes : 0
}

/** The size of the padding, repetition and filler that end up in the value. */
function bytesOf(node: Expression): number {
  if (node.kind === 'call' && /^(\w*length|count|instr|typeof|substr\w*|left|right)$/i.test(node.name.text)) return 0
  const own = node.kind === 'call' ? affordable(bytesMadeBy(node)) : 0
  return own || childrenOf(node).reduce((sum, child) => sum + bytesOf(child), 0)
}

/** The size of a select's result row, counting only its long values. */
export function rowBytesOf({ outputs }: ResolvedSelect, workspace: Workspace): number {
  return outputs.reduce(
    (sum, output) => sum + usualBytesOf(workspace, output) + (isField(output.value) ? 0 : bytesOf(output.value)),
    0,
  )
}

const slowFunctions = wordSet(
  'initcap reverse translate split_part substring_index to_date to_timestamp str_to_date age',
)

function isSlowPattern({ operator, pattern }: Like): boolean {
  return (
    operator === 'similar' ||
    (operator.endsWith('regexp') && pattern.kind === 'string' && /[(*+?{\\]/.test(pattern.value))
  )
}

/** The steps that computing these once takes, leaving out their subqueries. With a workspace, long values count. */
export function stepsOf(
  expressions: readonly Expression[],
  { typings, references }: Resolution,
  workspace?: Workspace,
): number {
  let weight = 0
  for (const expression of expressions) {
    walkExpression(expression, (node) => {
      const type = node.kind === 'column' ? typings.get(node)?.type : undefined
      weight += hasSeveralSpellings(type) ? stepsPer.twoKeyValue : stepsPer.node
      const binding = workspace && node.kind === 'column' && references.get(node)
      if (binding) weight += usualBytesOf(workspace, binding.column) * stepsPer.storedByte
      if (node.kind === 'like') weight += isSlowPattern(node) ? stepsPer.slowCall : stepsPer.call
      if (node.kind === 'call' && slowFunctions.has(findFunction(node)?.name ?? '')) weight += stepsPer.slowCall
      if (node.kind === 'call' && !node.star) weight += stepsPer.call + affordable(bytesMadeBy(node)) * stepsPer.byte
      return node.kind !== 'in-list' || node.items.length < 8
    })
  }
  return weight
}

/** The steps that a window function takes for one row. Some go over their whole frame again each time. */
export function windowWeight(call: Call, { windows }: Resolution, partitionRows: number): number {
  const frame = windows.get(call)?.frame
  const rereads = frame?.exclude !== undefined && frame.exclude !== 'no others'
  const gathers = /concat|_agg|json_group/i.test(call.name.text)
  if (!rereads && !gathers) return stepsPer.windowRow
  const reach = (frame ? [frame.from, frame.to] : []).map((bound) =>
    'offset' in bound ? (constantOf(bound.offset) ?? Infinity) : bound.kind === 'current row' ? 1 : Infinity,
  )
  const width = Math.min(partitionRows, frame ? reach.reduce((sum, rows) => sum + rows) : Infinity)
  return stepsPer.windowRow + width * (rereads ? 3 : 0.1)
}

const sampledRows = 50
/** Shorter values cost no more than the step that handles them. */
const shortestCharged = 200

/** Keyed by a table's row count and revision, which are replaced when it changes. */
const widths = new WeakMap<object, Map<string, number>>()

/** The usual size in bytes of a column's stored values, from its first rows. Zero unless they are long. */
function usualBytesOf({ db, state }: Workspace, { origin }: ResolvedColumn): number {
  const table = origin && state.tables.get(origin.table.name)
  if (!table || (origin.column.type !== 'text' && origin.column.type !== 'blob')) return 0
  const { name } = origin.column
  const known = widths.get(table) ?? new Map<string, number>()
  widths.set(table, known)
  let width = known.get(name)
  if (width === undefined) {
    const sample = `SELECT octet_length(${quoteName(name)}) AS size FROM ${quoteName(origin.table.name)} LIMIT ${sampledRows}`
    width = unless(StorageError, () => Number([...db.rows(`SELECT avg(size) FROM (${sample})`)][0]?.[0])) ?? 0
    known.set(name, width)
  }
  return width < shortestCharged ? 0 : width
}
