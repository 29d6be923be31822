import type { Schema } from '../../src/engine/model/schema'
import type { Size } from '../ui/use-size'
import { arrange } from './arrange'
import { type Box, boxOf, type PlacedBox } from './boxes'
import { countedRelationships } from './cardinality'
import { type Area, areaAround, type Point } from './geometry'
import { type Line, route } from './route'

export interface Diagram extends Area {
  readonly boxes: readonly PlacedBox[]
  readonly lines: readonly Line[]
}

/** Where the user has put the tables. A stored format. */
export type Places = readonly (Point & { readonly name: string; readonly width: number })[]

export interface LayoutOptions {
  readonly room: Size
  readonly keysOnly: boolean
  readonly places?: Places
}

const margin = 16
const clearance = 20

export function layOut(schema: Schema, { room, keysOnly, places }: LayoutOptions): Diagram {
  const relationships = countedRelationships(schema)
  const boxes = schema.tables.map((table) => boxOf(schema, table, relationships, keysOnly))
  const isPlaced = places?.some((place) => boxes.some(({ name }) => name === place.name))
  return connected(schema, places && isPlaced ? atPlaces(boxes, places) : arrange(boxes, relationships, room))
}

export function connected(schema: Schema, boxes: readonly PlacedBox[]): Diagram {
  const lines = route(boxes, countedRelationships(schema))
  return { ...areaAround([...boxes, ...lines.flatMap(({ points }) => points)], margin), boxes, lines }
}

/** A box that would cover a higher one, because it was dropped there or the other has grown, moves down. So does a new one. */
function atPlaces(boxes: readonly Box[], places: Places): PlacedBox[] {
  const { x, y, height } = areaAround(places, 0)
  const wanted = boxes.map((box): PlacedBox => {
    const place = places.find(({ name }) => name === box.name) ?? { x, y: y + height + clearance, width: 0 }
    return { ...box, x: place.x, y: place.y, width: Math.max(box.width, place.width) }
  })
  const settled: PlacedBox[] = []
  for (let box of wanted.toSorted((a, b) => a.y - b.y)) {
    for (let other = coveredBy(box, settled); other; other = coveredBy(box, settled))
      box = { ...box, y: other.y + other.height + clearance }
    settled.push(box)
  }
  // The order on the page stays, so that a table keeps the focus as it moves.
  return wanted.flatMap(({ name }) => settled.filter((box) => box.name === name))
}

function coveredBy(box: Area, others: readonly Area[]): Area | undefined {
  return others.find(
    (other) =>
      box.x < other.x + other.width + clearance &&
      other.x < box.x + box.width + clearance &&
      box.y < other.y + other.height + clearance &&
      other.y < box.y + box.height + clearance,
  )
}
