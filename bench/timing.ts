/** One line of the report. */
export interface Finding {
  readonly work: string
  readonly measured: string
  readonly target?: string
  readonly met?: boolean
}

export interface Contender {
  /** Untimed, before each run. */
  readonly prepare?: () => Promise<unknown>
  readonly run: (round: number) => Promise<unknown>
}

export function percentile(samples: readonly number[], share: number): number {
  const sorted = [...samples].sort((a, b) => a - b)
  return sorted[Math.min(sorted.length - 1, Math.floor(sorted.length * share))] ?? Number.NaN
}

/**
 * The median milliseconds of each contender. They take turns, in an order that flips each round, so that whatever
 * else the machine is doing falls on all alike. A further quarter of the rounds comes first, to warm up.
 */
export async function race(rounds: number, ...contenders: readonly Contender[]): Promise<number[]> {
  const lanes = contenders.map((contender) => ({ ...contender, samples: [] as number[] }))
  const warmUp = Math.ceil(rounds / 4)
  for (let round = 0; round < warmUp + rounds; round++) {
    for (const { prepare, run, samples } of round % 2 === 0 ? lanes : [...lanes].reverse()) {
      await prepare?.()
      const start = performance.now()
      await run(round)
      if (round >= warmUp) samples.push(performance.now() - start)
    }
  }
  return lanes.map(({ samples }) => percentile(samples, 0.5))
}

export const milliseconds = (ms: number): string => `${ms.toFixed(ms < 10 ? 2 : 0)} ms`

export function ratio(work: string, [time = 0, base = 0]: readonly (number | undefined)[], most: number): Finding {
  const measured = `${(time / base).toFixed(2)} × (${milliseconds(time)} / ${milliseconds(base)})`
  return { work, measured, target: `≤ ${most} ×`, met: time / base <= most }
}
