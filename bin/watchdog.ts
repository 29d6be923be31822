export interface Watched {
  /** How long it may stay silent. 0 waits for ever. */
  readonly seconds: number
  probe(): Promise<unknown>
  /** A number that changes as work gets done. A probe may wait behind several long requests, none of them stuck. */
  progress(): number
  hasEnded(): boolean
}

export interface Watchdog {
  readonly verdict: Promise<'stuck' | 'died'>
  stop(): void
}

const TICK_MS = 500

/** Silence is counted in ticks and not read from a clock, so a night that the machine slept through counts as one. */
export function watch({ seconds, probe, progress, hasEnded }: Watched): Watchdog {
  const patience = seconds === 0 ? Number.POSITIVE_INFINITY : (seconds * 1000) / TICK_MS
  let silentTicks = 0
  let seen = progress()
  let isProbing = false
  let timer: NodeJS.Timeout | undefined
  const stop = (): void => clearInterval(timer)

  async function sendProbe(): Promise<void> {
    isProbing = true
    try {
      await probe()
      silentTicks = 0
    } catch {
      // A failed probe is silence like any other.
    }
    isProbing = false
  }

  function tick(): 'stuck' | 'died' | undefined {
    if (hasEnded()) return 'died'
    silentTicks = progress() === seen ? silentTicks + 1 : 0
    seen = progress()
    if (silentTicks > patience) return 'stuck'
    if (!isProbing) void sendProbe()
    return undefined
  }

  const verdict = new Promise<'stuck' | 'died'>((resolve) => {
    timer = setInterval(() => {
      const found = tick()
      if (!found) return
      stop()
      resolve(found)
    }, TICK_MS)
  })
  return { verdict, stop }
}
