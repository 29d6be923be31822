import type { Size } from '../ui/use-size'

/** Boxes, the places where lines meet them, and the lines themselves all lie on a grid of this size. */
export const cell = 10

export interface Point {
  readonly x: number
  readonly y: number
}

export type Area = Point & Size

export const onGrid = (length: number): number => Math.round(length / cell) * cell

export function areaAround(items: readonly (Point & Partial<Size>)[], margin: number): Area {
  const x = Math.min(...items.map((item) => item.x)) - margin
  const y = Math.min(...items.map((item) => item.y)) - margin
  const right = Math.max(...items.map((item) => item.x + (item.width ?? 0))) + margin
  const bottom = Math.max(...items.map((item) => item.y + (item.height ?? 0))) + margin
  return { x, y, width: right - x, height: bottom - y }
}
