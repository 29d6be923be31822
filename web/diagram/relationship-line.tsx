import type { JSX } from 'preact'
import type { RelationshipEnd } from '../../src/engine/model/schema'
import type { PlacedBox } from './boxes'
import { type Cardinality, inWords } from './cardinality'
import type { Point } from './geometry'
import type { Palette } from './palette'
import type { Line } from './route'

/** For a line that leaves a box to the right from the origin. */
const marks: Record<Cardinality, string> = {
  'exactly one': 'M8 -5.5v11M13 -5.5v11',
  'zero or one': 'M8 -5.5v11',
  'zero or many': 'M0 -6 12 0 0 6',
}

export function CardinalityMark({
  kind,
  palette,
}: {
  readonly kind: Cardinality
  readonly palette: Palette
}): JSX.Element {
  return (
    <>
      <path d={marks[kind]} />
      {kind !== 'exactly one' && <circle cx={16.5} r={4} fill={palette.ground} />}
    </>
  )
}

interface LineProps {
  readonly line: Line
  readonly boxes: readonly PlacedBox[]
  readonly palette: Palette
}

export function RelationshipLine({ line: { relationship, points }, boxes, palette }: LineProps): JSX.Element {
  function drawEnd(
    { table, columns }: RelationshipEnd,
    kind: Cardinality,
    [end, next]: readonly Point[],
  ): JSX.Element | null {
    const box = boxes.find(({ name }) => name === table)
    if (!end || !next || !box) return null
    const rows = box.rows.filter(({ name }) => columns.includes(name)).map(({ y }) => box.y + y - end.y)
    return (
      <g transform={`translate(${end.x} ${end.y}) scale(${Math.sign(next.x - end.x)} 1)`}>
        <CardinalityMark kind={kind} palette={palette} />
        {/* A bracket joins the columns of a compound key. */}
        {rows.length > 1 && <path d={`M0 0${rows.map((y) => `V${y}h-5h5`).join('')}`} stroke-width={2.5} />}
      </g>
    )
  }
  return (
    <g class="diagram-line" fill="none" stroke={palette.soft} stroke-width={1.3} stroke-linejoin="round">
      <title>{inWords(relationship)}</title>
      <path d={roundedPath(points)} stroke-width={12} stroke-opacity={0} />
      <path d={roundedPath(points)} />
      {drawEnd(relationship.parent, relationship.parents, points)}
      {drawEnd(relationship.child, relationship.children, points.toReversed())}
    </g>
  )
}

function roundedPath(points: readonly Point[]): string {
  const steps = points.map((point, at) => {
    const [before, after] = [points[at - 1], points[at + 1]]
    const corner = `${point.x} ${point.y}`
    if (!before || !after) return `${before ? 'L' : 'M'}${corner}`
    const radius = Math.min(7, ...[before, after].map(({ x, y }) => Math.hypot(x - point.x, y - point.y) / 2))
    const towards = ({ x, y }: Point): string =>
      `${point.x + Math.sign(x - point.x) * radius} ${point.y + Math.sign(y - point.y) * radius}`
    return `L${towards(before)}Q${corner} ${towards(after)}`
  })
  return steps.join('')
}
