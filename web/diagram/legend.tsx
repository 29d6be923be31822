import type { JSX } from 'preact'
import { cardinalities } from './cardinality'
import { fontFamily, fontSize } from './lettering'
import type { Palette } from './palette'
import { CardinalityMark } from './relationship-line'

const entryWidth = 114
export const legendSize = { width: 3 * entryWidth + 6, height: 40 } as const
export const legendInWords =
  'Legend: PK is a primary key and FK a foreign key. The marks on a line say how many rows are related.'

export function Legend({ palette }: { readonly palette: Palette }): JSX.Element {
  const keys = [
    { mark: 'PK', meaning: 'primary key', colour: palette.primary },
    { mark: 'FK', meaning: 'foreign key', colour: palette.foreign },
  ]
  return (
    <g font-family={fontFamily} font-size={fontSize.note} fill={palette.soft}>
      {cardinalities.map((kind, at) => (
        <g key={kind} transform={`translate(${at * entryWidth} 10)`}>
          <g transform="translate(26 0) scale(-1 1)" fill="none" stroke={palette.soft} stroke-width={1.3}>
            <path d="M0 0h26" />
            <CardinalityMark kind={kind} palette={palette} />
          </g>
          <text x={32} y={4}>
            {kind}
          </text>
        </g>
      ))}
      {keys.map(({ mark, meaning, colour }, at) => (
        <g key={mark} transform={`translate(${at * entryWidth} 34)`}>
          <text x={10} font-size={fontSize.mark} font-weight={700} fill={colour}>
            {mark}
          </text>
          <text x={32}>{meaning}</text>
        </g>
      ))}
    </g>
  )
}
