import type { JSX } from 'preact'
import { useState } from 'preact/hooks'
import type { Rows } from '../../src/engine/model/outcome'
import { isMoment } from '../../src/engine/model/values/types'
import { BarChart } from './bar-chart'
import { LineChart } from './line-chart'
import type { Point } from './point'
import './chart-view.css'

interface ChartViewProps {
  /** At least two columns. */
  readonly rows: Rows
  /** The positions of the columns that hold numbers. At least one. */
  readonly numeric: readonly number[]
}

interface Choice {
  readonly kind: 'Bar' | 'Line'
  readonly label: number
  readonly number: number
}

/** So that a chart that is enlarged, or shown again, stays as it was chosen. */
const choices = new WeakMap<Rows, Choice>()

/** The last number that isn't a key, by the first column that isn't a number. Dates make a line. */
function likelyChoice({ columns }: Rows, numeric: readonly number[]): Choice {
  const number = numeric.findLast((at) => !/(^|_)id$|[a-z]I[dD]$/.test(columns[at]?.name ?? '')) ?? numeric.at(-1) ?? 0
  const others = [...columns.keys()].filter((at) => at !== number)
  const label = others.find((at) => !numeric.includes(at)) ?? others[0] ?? 0
  return { kind: isMoment(columns[label]?.type) ? 'Line' : 'Bar', label, number }
}

export function ChartView({ rows, numeric }: ChartViewProps): JSX.Element {
  const [choice, setChoice] = useState(() => choices.get(rows) ?? likelyChoice(rows, numeric))
  function choose(change: Partial<Choice>): void {
    choices.set(rows, { ...choice, ...change })
    setChoice({ ...choice, ...change })
  }
  const nameAt = (at: number): string | undefined => rows.columns[at]?.name
  const points = rows.values.map((row): Point => {
    const value = Number(row[choice.number] ?? Number.NaN)
    return {
      label: row[choice.label] ?? 'NULL',
      text: row[choice.number] ?? 'NULL',
      ...(Number.isFinite(value) && { value }),
    }
  })
  const picker = (label: string, part: 'label' | 'number', positions: readonly number[]): JSX.Element => (
    <select
      class="input small"
      aria-label={label}
      value={choice[part]}
      onChange={({ currentTarget }) => choose({ [part]: Number(currentTarget.value) })}
    >
      {positions.map((at) => (
        <option key={at} value={at}>
          {nameAt(at)}
        </option>
      ))}
    </select>
  )
  const Chart = choice.kind === 'Bar' ? BarChart : LineChart
  return (
    <div class="chart">
      <div class="chart-choices">
        <fieldset class="switch" aria-label="Kind of chart">
          {(['Bar', 'Line'] as const).map((kind) => (
            <button key={kind} type="button" aria-pressed={kind === choice.kind} onClick={() => choose({ kind })}>
              {kind}
            </button>
          ))}
        </fieldset>
        {picker('Numbers', 'number', numeric)} by {picker('Labels', 'label', [...rows.columns.keys()])}
      </div>
      <Chart points={points} title={`${choice.kind} chart of ${nameAt(choice.number)} by ${nameAt(choice.label)}`} />
    </div>
  )
}
