import { Graph, layout } from '@dagrejs/dagre'
import { type Box, parentPort } from './boxes'
import type { CountedRelationship } from './cardinality'

/** Boxes in columns. Channel N is the gap to the left of column N, and lines go up or down only in channels. */
export interface Arrangement {
  readonly columns: readonly (readonly { readonly box: Box; readonly y: number }[])[]
  readonly courses: readonly Course[]
}

export interface Course {
  readonly relationship: CountedRelationship
  /** From the parent to the child. */
  readonly channels: readonly number[]
  /** The free height at which the line crosses the column between each two of those channels. */
  readonly crossings: readonly number[]
}

/** The tables that relationships join, group by group, with parents before their children where no cycle forbids it. */
export function relatedGroups(boxes: readonly Box[], relationships: readonly CountedRelationship[]): Box[][] {
  const unvisited = new Map(boxes.map((box) => [box.name, box]))
  const groupOf = new Map(boxes.map((box) => [box.name, box.name]))
  for (const { parent, child } of relationships) {
    const [kept, merged] = [groupOf.get(parent.table) ?? '', groupOf.get(child.table)]
    for (const [name, group] of groupOf) if (group === merged) groupOf.set(name, kept)
  }
  const groups = new Map([...groupOf.values()].map((group): [string, Box[]] => [group, []]))
  function visit(name: string): void {
    const box = unvisited.get(name)
    if (!box) return
    unvisited.delete(name)
    for (const { parent, child } of relationships) if (child.table === name) visit(parent.table)
    groups.get(groupOf.get(name) ?? '')?.push(box)
  }
  const isParent = ({ name }: Box): boolean => relationships.some(({ parent }) => parent.table === name)
  for (const { name } of [...boxes.filter((box) => !isParent(box)), ...boxes]) visit(name)
  return [...groups.values()].sort((a, b) => b.length - a.length)
}

/** One column, for a narrow panel. The lines take turns between its two sides. */
export function stacked(boxes: readonly Box[], relationships: readonly CountedRelationship[]): Arrangement {
  let bottom = 0
  const column = boxes.map((box) => {
    const y = bottom
    bottom += box.height + 14
    return { box, y }
  })
  const rank = new Map(boxes.map(({ name }, at) => [name, at]))
  const fromTheTop = relationships.toSorted((a, b) => (rank.get(a.parent.table) ?? 0) - (rank.get(b.parent.table) ?? 0))
  const ports = [...new Set(fromTheTop.map(parentPort))]
  const courses = relationships.map((relationship) => ({
    relationship,
    channels: [ports.indexOf(parentPort(relationship)) % 2],
    crossings: [],
  }))
  return { columns: [column], courses }
}

/** One related group, with parents to the left of their children. */
export function layered(boxes: readonly Box[], all: readonly CountedRelationship[]): Arrangement {
  // The layout library keeps nodes in plain objects, so they go by number and never by the user's names.
  const numbers = new Map(boxes.map(({ name }, at) => [name, at]))
  const relationships = all.filter(({ child }) => numbers.has(child.table))
  const nodesOf = ({ parent, child }: CountedRelationship): [string, string] => {
    const ends = [numbers.get(parent.table) ?? 0, numbers.get(child.table) ?? 0]
    return [`t${Math.min(...ends)}`, `t${Math.max(...ends)}`]
  }
  const graph = new Graph()
  graph.setGraph({ rankdir: 'LR', nodesep: 22, edgesep: 20 })
  for (const [at, { height }] of boxes.entries()) graph.setNode(`t${at}`, { width: 100, height })
  for (const [from, to] of relationships.map(nodesOf)) if (from !== to) graph.setEdge(from, to, {})
  layout(graph)

  const placed = boxes.map((box, at) => {
    const { x, y }: { x: number; y: number } = graph.node(`t${at}`)
    return { box, x, y: Math.round(y - box.height / 2) }
  })
  const middles = [...new Set(placed.map(({ x }) => x))].sort((a, b) => a - b)
  const columnOf = new Map(placed.map(({ box, x }) => [box.name, middles.indexOf(x)]))

  function courseOf(relationship: CountedRelationship): Course {
    const [from, to] = [columnOf.get(relationship.parent.table) ?? 0, columnOf.get(relationship.child.table) ?? 0]
    if (from === to) return { relationship, channels: [from + 1], crossings: [] }
    const nodes = nodesOf(relationship)
    const parallel = relationships.filter((other) => nodesOf(other).join() === nodes.join())
    const shift = 20 * ((parallel.indexOf(relationship) + 0.5) / parallel.length - 0.5)
    const points: { x: number; y: number }[] = graph.edge(...nodes).points
    const first = Math.min(from, to) + 1
    const crossings = middles
      .slice(first, Math.max(from, to))
      .map((middle) => (points.find(({ x }) => Math.abs(x - middle) < 1)?.y ?? 0) + shift)
    const channels = Array.from({ length: crossings.length + 1 }, (_, at) => first + at)
    if (from < to) return { relationship, channels, crossings }
    return { relationship, channels: channels.toReversed(), crossings: crossings.toReversed() }
  }
  return {
    columns: middles.map((middle) => placed.filter(({ x }) => x === middle)),
    courses: relationships.map(courseOf),
  }
}
