import type { JSX } from 'preact'
import { Scroller } from '../ui/scroller'
import { type Point, valuesOf } from './point'
import { scaleOf } from './scale'

/** The bars lie on their side, so that long labels stay readable. */
export function BarChart({
  points,
  title,
}: {
  readonly points: readonly Point[]
  readonly title: string
}): JSX.Element {
  const { shareOf } = scaleOf(valuesOf(points))
  return (
    <Scroller class="chart-area" label={title}>
      <ul class="bars" aria-label={title}>
        {points.map(({ label, text, value = 0 }, at) => (
          <li key={at}>
            <span class="bar-label" title={label}>
              {label}
            </span>{' '}
            <span class="bar-value">{text}</span>
            <span
              class="bar"
              style={{
                marginLeft: `${100 * shareOf(Math.min(value, 0))}%`,
                width: `${100 * Math.abs(shareOf(value) - shareOf(0))}%`,
              }}
            />
          </li>
        ))}
      </ul>
    </Scroller>
  )
}
