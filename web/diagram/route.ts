import type { Arrangement, Course } from './arrange'
import { type Box, childPort, parentPort } from './boxes'
import type { CountedRelationship } from './cardinality'
import { assignTracks, type Trunk } from './tracks'

export interface Point {
  readonly x: number
  readonly y: number
}

export interface Size {
  readonly width: number
  readonly height: number
}

export type PlacedBox = Box & Point

export interface Line {
  readonly relationship: CountedRelationship
  /** From the parent's key row to the child's foreign key row, in level and upright stretches. */
  readonly points: readonly Point[]
}

export interface Group extends Size {
  /** Negative where a line passes over the highest box. */
  readonly top: number
  readonly boxes: readonly PlacedBox[]
  readonly lines: readonly Line[]
}

const trackGap = 12

/** Makes each channel as wide as its lines need, and draws the lines through the channels. */
export function route({ columns, courses }: Arrangement): Group {
  const places = new Map(columns.flatMap((boxes, column) => boxes.map(({ box, y }) => [box.name, { box, y, column }])))
  const channels = Array.from({ length: columns.length + 1 }, () => new Map<string, Trunk>())

  function endOf(table: string, port: string, channel = 0): { column: number; y: number; isLeftOfChannel: boolean } {
    const { box, y = 0, column = 0 } = places.get(table) ?? {}
    return { column, y: y + (box?.ports.get(port) ?? 0), isLeftOfChannel: column < channel }
  }
  const plans = courses.map(({ relationship, channels: passed, crossings }: Course) => {
    const start = endOf(relationship.parent.table, parentPort(relationship), passed[0])
    const end = endOf(relationship.child.table, childPort(relationship), passed.at(-1))
    const turns = passed.map((channel, at) => {
      const [from, to] = [crossings[at - 1] ?? start.y, crossings[at] ?? end.y]
      const key = parentPort(relationship)
      const trunk = channels[channel]?.get(key) ?? { left: [], right: [] }
      channels[channel]?.set(key, trunk)
      trunk[start.isLeftOfChannel ? 'left' : 'right'].push(from)
      trunk[end.isLeftOfChannel ? 'left' : 'right'].push(to)
      return { trunk, from, to }
    })
    return { relationship, start, end, turns }
  })

  // Between a box and the nearest track, for the cardinality mark. A single column has less width to spare.
  const markRoom = columns.length > 1 ? 44 : 32
  const trunkX = new Map<Trunk, number>()
  const spans: { x: number; width: number }[] = []
  let right = 0
  for (const [at, channel] of channels.entries()) {
    const tracks = assignTracks([...channel.values()])
    if (tracks.size > 0) {
      if (at > 0) right += markRoom
      for (const [trunk, track] of tracks) trunkX.set(trunk, right + track * trackGap)
      right += Math.max(...tracks.values()) * trackGap + (at < columns.length ? markRoom : 0)
    }
    const width = Math.max(0, ...(columns[at] ?? []).map(({ box }) => box.width))
    spans.push({ x: right, width })
    right += width
  }

  function pointOf({ column, y, isLeftOfChannel }: ReturnType<typeof endOf>): Point {
    const { x = 0, width = 0 } = spans[column] ?? {}
    return { x: isLeftOfChannel ? x + width : x, y }
  }
  const lines = plans.map(({ relationship, start, end, turns }) => {
    const corners = turns.flatMap(({ trunk, from, to }) => [from, to].map((y) => ({ x: trunkX.get(trunk) ?? 0, y })))
    return { relationship, points: [pointOf(start), ...corners, pointOf(end)] }
  })
  const boxes = [...places.values()].map(({ box, y, column }) => ({ ...box, x: 0, y, ...spans[column] }))
  const heights = [
    ...boxes.flatMap(({ y, height }) => [y, y + height]),
    ...courses.flatMap(({ crossings }) => crossings),
  ]
  const top = Math.min(...heights)
  return { boxes, lines, top, width: right, height: Math.max(...heights) - top }
}
