import type { JSX } from 'preact'
import type { Diagram } from './lay-out'
import { fontFamily } from './lettering'
import type { Palette } from './palette'
import { RelationshipLine } from './relationship-line'
import { TableBox } from './table-box'

/** Styled by attributes alone, so that the same drawing serves the page and the file. */
export function Drawing({ diagram, palette }: { readonly diagram: Diagram; readonly palette: Palette }): JSX.Element {
  return (
    <g font-family={fontFamily} fill={palette.ink} text-rendering="geometricPrecision">
      {diagram.groups.map(({ x, y, boxes, lines }, group) => (
        <g key={group} transform={`translate(${x} ${y})`}>
          {boxes.map((box) => (
            <TableBox key={box.name} box={box} palette={palette} />
          ))}
          {lines.map((line, at) => (
            <RelationshipLine key={at} line={line} boxes={boxes} palette={palette} />
          ))}
        </g>
      ))}
    </g>
  )
}
