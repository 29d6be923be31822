import type { Schema } from '../../src/engine/model/schema'
import { layered, relatedGroups, stacked } from './arrange'
import { boxOf } from './boxes'
import { countedRelationships } from './cardinality'
import { type Group, type Point, route, type Size } from './route'

export interface Diagram extends Size {
  readonly groups: readonly (Group & Point)[]
}

export interface LayoutOptions {
  readonly isNarrow: boolean
  readonly keysOnly: boolean
}

const margin = 16
const gap = 32
const screenShape = 1.8

export function layOut(schema: Schema, { isNarrow, keysOnly }: LayoutOptions): Diagram {
  const relationships = countedRelationships(schema)
  const boxes = schema.tables.map((table) => boxOf(schema, table, relationships, keysOnly))
  const related = relatedGroups(boxes, relationships)
  if (isNarrow) return shelved([route(stacked(related.flat(), relationships))], 0)
  const groups = related.map((group) => route(layered(group, relationships))).sort((a, b) => b.height - a.height)
  const screenWidth = ({ width, height }: Size): number => Math.max(width, height * screenShape)
  let width = 0
  const packings = groups.map((group) => {
    width += group.width + gap
    return shelved(groups, width)
  })
  return packings.reduce((best, packing) => (screenWidth(packing) < screenWidth(best) ? packing : best))
}

/** In rows that are at most `limit` wide, unless one group is wider. */
function shelved(groups: readonly Group[], limit: number): Diagram {
  let [x, y, width, height] = [0, 0, 0, 0]
  const placed = groups.map((group) => {
    if (x > 0 && x + group.width > limit) [x, y] = [0, height + gap]
    const place = { ...group, x: x + margin, y: y + margin - group.top }
    width = Math.max(width, x + group.width)
    height = Math.max(height, y + group.height)
    x += group.width + gap
    return place
  })
  return { groups: placed, width: width + 2 * margin, height: height + 2 * margin }
}
