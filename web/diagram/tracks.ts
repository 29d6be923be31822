/** An upright stretch of line in a channel, with the heights at which it branches to each side. */
export interface Trunk {
  readonly left: number[]
  readonly right: number[]
}

const clearance = 6

function reaches({ left, right }: Trunk, y: number): boolean {
  return y > Math.min(...left, ...right) - clearance && y < Math.max(...left, ...right) + clearance
}

function overlap(a: Trunk, b: Trunk): boolean {
  return [...a.left, ...a.right].some((y) => reaches(b, y)) || [...b.left, ...b.right].some((y) => reaches(a, y))
}

/** Of putting `a` to the left of `b`. Two lines on top of each other mislead far more than two that cross. */
function cost(a: Trunk, b: Trunk): number {
  const crossings = a.right.filter((y) => reaches(b, y)).length + b.left.filter((y) => reaches(a, y)).length
  const merges = a.right.filter((y) => b.left.some((other) => Math.abs(y - other) < clearance)).length
  return crossings + 10 * merges
}

/** Numbers the trunks from the left so that few lines cross. Trunks that don't overlap may share a number. */
export function assignTracks(trunks: readonly Trunk[]): Map<Trunk, number> {
  const order: Trunk[] = []
  for (const trunk of trunks) {
    let total = 0
    const costs = [0]
    for (const other of order) {
      total += cost(other, trunk) - cost(trunk, other)
      costs.push(total)
    }
    order.splice(costs.indexOf(Math.min(...costs)), 0, trunk)
  }
  // With boxes only to the right of the channel, the trunks keep close to that side.
  const fromRight = trunks.every(({ left }) => left.length === 0)
  const tracks = new Map<Trunk, number>()
  for (const trunk of fromRight ? order.toReversed() : order) {
    const taken = [...tracks].filter(([other]) => overlap(trunk, other)).map(([, track]) => track)
    tracks.set(trunk, Math.max(-1, ...taken) + 1)
  }
  const last = Math.max(...tracks.values())
  return fromRight ? new Map([...tracks].map(([trunk, track]) => [trunk, last - track])) : tracks
}
