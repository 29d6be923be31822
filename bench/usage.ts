const meters = ['workerRequests', 'objectRequests', 'rowsWritten', 'rowsRead', 'classA', 'classB', 'gbSeconds'] as const

export type Meter = (typeof meters)[number]

/** What Cloudflare bills. Classes A and B are R2's operations; its deletions are free. */
export type Usage = Record<Meter, number>

export function usageOf(count: (meter: Meter) => number): Usage {
  return Object.fromEntries(meters.map((meter) => [meter, count(meter)])) as Usage
}

export const noUsage = (): Usage => usageOf(() => 0)
