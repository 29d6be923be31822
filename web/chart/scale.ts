export interface Scale {
  /** Round values, from the lowest end of the axis to the highest. */
  readonly ticks: readonly number[]
  /** Where a value lies on the axis, from 0 to 1. */
  readonly shareOf: (value: number) => number
}

/** An axis that holds zero and every value, in about four round steps. */
export function scaleOf(values: readonly number[]): Scale {
  const [least, most] = [Math.min(0, ...values), Math.max(0, ...values)]
  const rough = Math.max(most / 4 - least / 4 || 1, values.every(Number.isInteger) ? 1 : 1e-300)
  const power = 10 ** Math.floor(Math.log10(rough))
  const step = power * ([1, 2, 5].find((factor) => factor * power >= rough) ?? 10)
  const first = Math.floor(least / step)
  const count = Math.max(1, Math.ceil(most / step) - first)
  return {
    ticks: Array.from({ length: count + 1 }, (_, at) => (first + at) * step),
    shareOf: (value) => (value / step - first) / count,
  }
}
