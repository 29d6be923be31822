import type { JSX } from 'preact'
import { boxPadding, headHeight, markWidth, type PlacedBox } from './boxes'
import { fontSize, shortened } from './lettering'
import type { Palette } from './palette'

export function TableBox({ box, palette }: { readonly box: PlacedBox; readonly palette: Palette }): JSX.Element {
  const { width, height, rows } = box
  const note = { x: width - boxPadding, 'text-anchor': 'end', 'font-size': fontSize.note, fill: palette.soft } as const
  const mark = { y: 3.5, 'font-size': fontSize.mark, 'font-weight': 700 }
  return (
    <>
      <title>{box.name}</title>
      <rect width={width} height={height} rx={7} fill={palette.box} />
      <rect width={width} height={headHeight} rx={7} fill={palette.head} />
      {rows.length > 0 && <rect y={headHeight - 8} width={width} height={8} fill={palette.head} />}
      <rect width={width} height={height} rx={7} fill="none" stroke={palette.line} />
      <text x={boxPadding} y={20} font-size={fontSize.title} font-weight={700}>
        {shortened(box.name)}
      </text>
      {box.note && (
        <text y={20} {...note}>
          {box.note}
        </text>
      )}
      {rows.map((row) => (
        <g key={row.name} transform={`translate(0 ${row.y})`}>
          {row.isPrimary && (
            <text x={boxPadding} fill={palette.primary} {...mark}>
              PK
            </text>
          )}
          {row.refersTo.length > 0 && (
            <text x={boxPadding + (row.isPrimary ? markWidth : 0)} fill={palette.foreign} {...mark}>
              FK
            </text>
          )}
          <text x={box.indent} y={4.5} font-size={fontSize.column} font-weight={row.isPrimary ? 600 : 400}>
            {shortened(row.name)}
          </text>
          <text y={4.5} {...note}>
            {row.type}
          </text>
        </g>
      ))}
    </>
  )
}
