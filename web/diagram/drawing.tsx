import type { JSX } from 'preact'
import type { PlacedBox } from './boxes'
import type { Diagram } from './lay-out'
import { fontFamily } from './lettering'
import type { Palette } from './palette'
import { RelationshipLine } from './relationship-line'
import { TableBox } from './table-box'

interface DrawingProps {
  readonly diagram: Diagram
  readonly palette: Palette
  /** What makes a box movable on the page. */
  readonly handlesOf?: (box: PlacedBox) => JSX.IntrinsicElements['g']
}

/** Styled by attributes alone, so that the same drawing serves the page and the file. */
export function Drawing({ diagram: { boxes, lines }, palette, handlesOf }: DrawingProps): JSX.Element {
  return (
    <g font-family={fontFamily} fill={palette.ink} text-rendering="geometricPrecision">
      {boxes.map((box) => (
        <g key={box.name} class="diagram-table" transform={`translate(${box.x} ${box.y})`} {...handlesOf?.(box)}>
          <TableBox box={box} palette={palette} />
        </g>
      ))}
      {lines.map((line, at) => (
        <RelationshipLine key={at} line={line} boxes={boxes} palette={palette} />
      ))}
    </g>
  )
}
