import { childPort, type PlacedBox, parentPort } from './boxes'
import type { CountedRelationship } from './cardinality'
import { type Area, areaAround, cell, type Point } from './geometry'

export interface Line {
  readonly relationship: CountedRelationship
  /** From the parent's key row to the child's foreign key row, in level and upright stretches. */
  readonly points: readonly Point[]
}

/** One of the two places where a line can meet a row, and the end of the straight stretch that carries its mark. */
interface Gate {
  readonly edge: Point
  readonly outside: Point
}

/** Two lines on top of each other mislead far more than two that cross. */
const price = { step: 3, sharedStep: 2, turn: 12, nearBox: 14, inBox: 400, crossing: 10, overlap: 60 }
const markRoom = 3 * cell

/** Draws each relationship around the boxes, wherever they are. Lines from one key run together until they branch. */
export function route(boxes: readonly PlacedBox[], relationships: readonly CountedRelationship[]): Line[] {
  const field = new Field(boxes)
  const trunks = relationships.map(parentPort)
  function gatesOf(table: string, port: string): Gate[] {
    const { x, y: top, width, ports } = boxes.find(({ name }) => name === table) as PlacedBox
    const y = top + (ports.get(port) ?? 0)
    return [
      { edge: { x: x + width, y }, outside: { x: x + width + markRoom, y } },
      { edge: { x, y }, outside: { x: x - markRoom, y } },
    ]
  }
  return relationships.map((relationship) => {
    const port = parentPort(relationship)
    const ends = gatesOf(relationship.child.table, childPort(relationship))
    const points = field.draw(gatesOf(relationship.parent.table, port), ends, trunks.indexOf(port) + 1)
    return { relationship, points: points.filter((point, at) => isCorner(points[at - 1], point, points[at + 1])) }
  })
}

function isCorner(before: Point | undefined, { x, y }: Point, after: Point | undefined): boolean {
  return !before || !after || !((before.x === x && after.x === x) || (before.y === y && after.y === y))
}

/** The grid that lines run on. A state is twice a cell's number, plus one if the line is upright there. */
class Field {
  private readonly area: Area
  private readonly columns: number
  private readonly tolls: Uint16Array
  /** The trunk that has each state, or 0. */
  private readonly owners: Uint16Array
  private readonly costs: Uint32Array
  private readonly previous: Int32Array

  constructor(boxes: readonly PlacedBox[]) {
    this.area = areaAround(boxes, 15 * cell)
    this.columns = this.area.width / cell + 1
    this.tolls = new Uint16Array(this.columns * (this.area.height / cell + 1))
    this.owners = new Uint16Array(2 * this.tolls.length)
    this.costs = new Uint32Array(this.owners.length)
    this.previous = new Int32Array(this.owners.length)
    for (const { x: left, y: top, width, height } of boxes)
      for (let y = top; y <= top + height; y += cell)
        for (let x = left - markRoom + cell; x < left + width + markRoom; x += cell) {
          const at = this.stateAt({ x, y }) / 2
          this.tolls[at] = Math.max(this.tolls[at] ?? 0, x < left || x > left + width ? price.nearBox : price.inBox)
        }
  }

  /** The cheapest way from any start to any end, by A*, which later lines then avoid. */
  draw(starts: readonly Gate[], ends: readonly Gate[], trunk: number): Point[] {
    const { costs, previous } = this
    /** States by their estimated total cost. */
    const queue: number[][] = []
    let lowest = 0
    const reach = (state: number, cost: number, from: number): void => {
      if (cost >= (costs[state] ?? 0)) return
      costs[state] = cost
      previous[state] = from
      const { x, y } = this.pointOf(state)
      const distance = ends.reduce(
        (least, { outside }) => Math.min(least, Math.abs(outside.x - x) + Math.abs(outside.y - y)),
        Infinity,
      )
      const estimate = Math.max(lowest, cost + (price.step * distance) / cell)
      queue[estimate] ??= []
      queue[estimate].push(state)
    }
    costs.fill(-1)
    for (const { outside } of starts) reach(this.stateAt(outside), this.tolls[this.stateAt(outside) / 2] ?? 0, -1)

    for (;;) {
      while (!queue[lowest]?.length) lowest++
      const state = queue[lowest]?.pop() as number
      const end = ends.find(({ outside }) => this.stateAt(outside) === state)
      if (end) return this.claim(state, starts, end, trunk)
      const cost = costs[state] ?? 0
      const stride = state % 2 === 0 ? 2 : 2 * this.columns
      const column = (state >> 1) % this.columns
      reach(state ^ 1, cost + price.turn + this.priceOf(state ^ 1, trunk) - price.sharedStep, state)
      if (stride > 2 || column > 0) reach(state - stride, cost + this.priceOf(state - stride, trunk), state)
      if (stride > 2 || column < this.columns - 1)
        reach(state + stride, cost + this.priceOf(state + stride, trunk), state)
    }
  }

  private priceOf(state: number, trunk: number): number {
    const [along, across] = [this.owners[state], this.owners[state ^ 1]]
    if (along === trunk) return price.sharedStep
    return (
      price.step +
      (this.tolls[state >> 1] ?? 0) +
      (along ? price.overlap : 0) +
      (across && across !== trunk ? price.crossing : 0)
    )
  }

  private claim(last: number, starts: readonly Gate[], end: Gate, trunk: number): Point[] {
    const points: Point[] = []
    let first = last
    for (let state = last; state >= 0; state = this.previous[state] ?? -1) {
      this.owners[state] ||= trunk
      if (state === last || state >> 1 !== first >> 1) points.unshift(this.pointOf(state))
      first = state
    }
    const start = starts.find(({ outside }) => this.stateAt(outside) === first) as Gate
    return [start.edge, ...points, end.edge]
  }

  private stateAt({ x, y }: Point): number {
    return (2 * ((y - this.area.y) * this.columns + x - this.area.x)) / cell
  }

  private pointOf(state: number): Point {
    const at = state >> 1
    return { x: this.area.x + (at % this.columns) * cell, y: this.area.y + Math.floor(at / this.columns) * cell }
  }
}
