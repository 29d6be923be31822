import type { Meter, Usage } from './usage'

interface Tariff {
  readonly meter: Meter
  readonly name: string
  readonly freePerDay: number
  /** In a month of the paid plan. */
  readonly included: number
  readonly dollarsPerMillion: number
}

const PLAN_DOLLARS = 5

/** From Cloudflare's pricing pages for Workers, Durable Objects and R2. R2's allowance is monthly, and is spread over 30 days here. */
const tariffs: readonly Tariff[] = [
  { meter: 'rowsWritten', name: 'rows written', freePerDay: 1e5, included: 5e7, dollarsPerMillion: 1 },
  { meter: 'rowsRead', name: 'rows read', freePerDay: 5e6, included: 25e9, dollarsPerMillion: 0.001 },
  { meter: 'workerRequests', name: 'Worker requests', freePerDay: 1e5, included: 1e7, dollarsPerMillion: 0.3 },
  { meter: 'objectRequests', name: 'object requests', freePerDay: 1e5, included: 1e6, dollarsPerMillion: 0.15 },
  { meter: 'gbSeconds', name: 'duration', freePerDay: 13_000, included: 4e5, dollarsPerMillion: 12.5 },
  { meter: 'classA', name: 'R2 class A', freePerDay: 1e6 / 30, included: 1e6, dollarsPerMillion: 4.5 },
  { meter: 'classB', name: 'R2 class B', freePerDay: 1e7 / 30, included: 1e7, dollarsPerMillion: 0.36 },
]

export function freeShares(day: Usage): { name: string; share: number }[] {
  return tariffs.map(({ meter, name, freePerDay }) => ({ name, share: day[meter] / freePerDay }))
}

/** In dollars. What goes beyond the plan is billed in whole millions, but for the Worker's requests. */
export function billOf(month: Usage): { billed: number; atListPrices: number } {
  const priced = (units: (tariff: Tariff) => number): number =>
    tariffs.reduce((sum, tariff) => sum + (units(tariff) * tariff.dollarsPerMillion) / 1e6, 0)
  return {
    billed:
      PLAN_DOLLARS +
      priced(({ meter, included }) => {
        const excess = Math.max(0, month[meter] - included)
        return meter === 'workerRequests' ? excess : Math.ceil(excess / 1e6) * 1e6
      }),
    atListPrices: priced(({ meter }) => month[meter]),
  }
}
