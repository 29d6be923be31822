import type { JSX } from 'preact'
import { useRef } from 'preact/hooks'
import { type Size, useSize } from '../ui/use-size'
import { type Point, valuesOf } from './point'
import { scaleOf } from './scale'

interface LineChartProps {
  readonly points: readonly Point[]
  readonly title: string
}

const edge = { left: 56, right: 16, top: 14, bottom: 30 }
const letterWidth = 7.5
const longestLabel = 16
const tickFormat = new Intl.NumberFormat('en', { notation: 'compact', maximumSignificantDigits: 3 })

export function LineChart(props: LineChartProps): JSX.Element {
  const area = useRef<HTMLDivElement>(null)
  const size = useSize(area)
  return (
    <div ref={area} class="chart-area line-chart">
      {size && <Plot {...props} {...size} />}
    </div>
  )
}

/** The rows are evenly spaced, in the order of the result. */
function Plot({ points, title, width, height }: LineChartProps & Size): JSX.Element {
  const { ticks, shareOf } = scaleOf(valuesOf(points))
  const labels = points.map(({ label }) => {
    const letters = [...label.slice(0, 4 * longestLabel)]
    return letters.length > longestLabel ? `${letters.slice(0, longestLabel - 1).join('')}…` : label
  })
  const labelWidth = letterWidth * Math.max(...labels.map(({ length }) => length)) + 12
  const gap = (width - edge.left - edge.right) / points.length
  const xOf = (at: number): number => edge.left + gap * (at + 0.5)
  const yOf = (value: number): number => edge.top + (height - edge.top - edge.bottom) * (1 - shareOf(value))
  const isLabelled = (at: number): boolean =>
    at % Math.ceil(labelWidth / gap) === 0 && xOf(at) + labelWidth / 2 < width + 6
  const path = points.map(({ value }, at) =>
    value === undefined ? '' : `${points[at - 1]?.value === undefined ? 'M' : 'L'}${xOf(at)} ${yOf(value)}`,
  )
  return (
    <svg role="img" aria-label={title} width={width} height={height}>
      {ticks.map((tick) => (
        <g key={tick} transform={`translate(${edge.left} ${yOf(tick)})`}>
          <path class={tick === 0 ? 'axis' : 'rule'} d={`M0 0H${width - edge.left - edge.right}`} />
          <text x={-8} y={4} text-anchor="end">
            {tickFormat.format(tick)}
          </text>
        </g>
      ))}
      <path class="line" d={path.join('')} />
      {points.map(({ label, text, value }, at) => (
        <g key={at} transform={`translate(${xOf(at)} 0)`}>
          {value !== undefined && (
            <circle cy={yOf(value)} r={gap < 8 ? 1.5 : 3.5}>
              <title>{`${label}: ${text}`}</title>
            </circle>
          )}
          {isLabelled(at) && (
            <text y={height - 10} text-anchor="middle">
              {labels[at]}
            </text>
          )}
        </g>
      ))}
    </svg>
  )
}
