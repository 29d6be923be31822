import type { Size } from '../ui/use-size'
import { type Box, childPort, type PlacedBox, parentPort } from './boxes'
import type { CountedRelationship } from './cardinality'
import { onGrid } from './geometry'

// A layered layout, as graph libraries make, has as many columns as the longest chain of relationships, whatever the
// shape of the screen. Here the room decides how many columns there are, and a search which table goes where.

/** Boxes by their number, from the left and from the top. */
type Columns = readonly (readonly number[])[]

interface Edge {
  readonly parent: number
  readonly child: number
  /** How far below the child's top the parent's top is when the line is level. */
  readonly levelAt: number
}

export const smallestReadable = 0.8
const gap = { across: 80, down: 20 }
const tries = 20_000

/** Places the boxes in columns that fit the room, with related ones side by side and parents to the left. */
export function arrange(boxes: readonly Box[], relationships: readonly CountedRelationship[], room: Size): PlacedBox[] {
  const numberOf = (table: string): number => boxes.findIndex(({ name }) => name === table)
  const edges = relationships.map((relationship): Edge => {
    const [parent, child] = [numberOf(relationship.parent.table), numberOf(relationship.child.table)]
    const [from = 0, to = 0] = [
      boxes[parent]?.ports.get(parentPort(relationship)),
      boxes[child]?.ports.get(childPort(relationship)),
    ]
    return { parent, child, levelAt: to - from }
  })
  const { count, height } = shapeFor(boxes, room)
  const order = relatedOrder(boxes.length, edges)
  const start = Array.from({ length: count }, (_, column) =>
    order.filter((_, at) => Math.floor((at * count) / order.length) === column),
  )
  const columns = improved(start, (candidate) => costOf(candidate, boxes, edges, height))

  const { tops } = stacked(columns, boxes)
  let right = -gap.across
  return columns
    .filter((column) => column.length > 0)
    .flatMap((column) => {
      const x = right + gap.across
      const width = Math.max(...column.map((at) => boxes[at]?.width ?? 0))
      right = x + width
      return column.map((at) => ({ ...(boxes[at] as Box), x, y: onGrid(tops[at] ?? 0), width }))
    })
}

/** As many columns as show the whole at the largest size. If that is too small to read, as many as the width holds. */
function shapeFor(boxes: readonly Box[], room: Size): { count: number; height: number } {
  const pitch = boxes.reduce((sum, { width }) => sum + width, 0) / boxes.length + gap.across
  const stack = boxes.reduce((sum, { height }) => sum + height + gap.down, 0)
  const tallest = Math.max(...boxes.map(({ height }) => height))
  const scaleWith = (count: number): number =>
    Math.min(1, room.width / (count * pitch), room.height / Math.max(tallest, stack / count))
  const best = boxes.map((_, at) => at + 1).reduce((a, b) => (scaleWith(b) >= scaleWith(a) ? b : a))
  const fitting = Math.floor((room.width / smallestReadable + gap.across / 2) / pitch)
  const count = scaleWith(best) >= smallestReadable ? best : Math.max(1, Math.min(boxes.length, fitting))
  return { count, height: Math.max(stack / count, (room.height - 2 * gap.down) / scaleWith(count) - 2 * gap.down) }
}

/** Each box follows one that it is related to, where it can. */
function relatedOrder(count: number, edges: readonly Edge[]): number[] {
  const order = new Set<number>()
  function visit(box: number): void {
    if (order.has(box)) return
    order.add(box)
    for (const { parent, child } of edges) if (parent === box || child === box) visit(parent === box ? child : parent)
  }
  for (let box = 0; box < count; box++) visit(box)
  return [...order]
}

/** The columns are centred on one line. */
function stacked(columns: Columns, boxes: readonly Box[]): { tops: number[]; columnOf: number[]; heights: number[] } {
  const [tops, columnOf]: [number[], number[]] = [Array(boxes.length), Array(boxes.length)]
  const heights = columns.map((column, number) => {
    const height = column.reduce((sum, at) => sum + (boxes[at]?.height ?? 0) + gap.down, 0)
    let top = -onGrid(height / 2)
    for (const at of column) {
      tops[at] = top
      columnOf[at] = number
      top += (boxes[at]?.height ?? 0) + gap.down
    }
    return height
  })
  return { tops, columnOf, heights }
}

/** About the length of the lines, plus a price for each thing that makes the picture harder to read. */
function costOf(columns: Columns, boxes: readonly Box[], edges: readonly Edge[], height: number): number {
  const { tops, columnOf, heights } = stacked(columns, boxes)
  let cost = heights.reduce((sum, each) => sum + 20 * Math.max(0, each - height) + (each * each) / (8 * height), 0)
  for (const { parent, child, levelAt } of edges) {
    const across = (columnOf[child] ?? 0) - (columnOf[parent] ?? 0)
    cost += Math.abs((tops[parent] ?? 0) - (tops[child] ?? 0) - levelAt)
    cost += across === 0 ? 120 : 500 * (Math.abs(across) - 1) + (across < 0 ? 60 : 0)
  }
  return cost
}

/** Simulated annealing. Its chance is seeded, so the same schema always gets the same picture. */
function improved(start: Columns, costFor: (columns: Columns) => number): Columns {
  let seed = 1
  const below = (limit: number): number => {
    seed = (seed * 48271) % 2147483647
    return seed % limit
  }
  const count = start.flat().length
  let current = { columns: start, cost: costFor(start) }
  let best = current
  for (let left = tries; left > 0; left--) {
    const [box, other, target] = [below(count), below(count), below(start.length)]
    const columns = current.columns.map((column, number) => {
      if (left % 2 === 0) return column.map((at) => (at === box ? other : at === other ? box : at))
      const rest = column.filter((at) => at !== box)
      return number === target ? rest.toSpliced(below(rest.length + 1), 0, box) : rest
    })
    const cost = costFor(columns)
    const temperature = 400 * (left / tries) ** 2
    if (below(1000) < 1000 * Math.exp((current.cost - cost) / temperature)) current = { columns, cost }
    if (current.cost < best.cost) best = current
  }
  return best.columns
}
