import { unless } from '../../src/engine/model/unless'

const firstPauseMs = 2_000
const longestPauseMs = 30_000

/**
 * Notices when a project may have changed elsewhere. Tabs of one browser tell each other at once. Other browsers are
 * heard of by asking, and less often the longer nothing happens, since requests are what a free plan runs out of.
 */
export class ChangeWatcher {
  private readonly channel: BroadcastChannel | undefined
  private timer: ReturnType<typeof setTimeout> | undefined
  private pause = firstPauseMs

  /** `check` resolves to whether anything had changed. */
  constructor(
    projectId: string,
    private readonly check: () => Promise<boolean>,
  ) {
    this.channel = openChannel(`rdbms-playground:${projectId}`)
    this.channel?.addEventListener('message', this.look)
    addEventListener('focus', this.look)
    document.addEventListener('visibilitychange', this.look)
    this.schedule()
  }

  announce(): void {
    this.channel?.postMessage(null)
  }

  stop(): void {
    clearTimeout(this.timer)
    this.timer = undefined
    this.channel?.close()
    removeEventListener('focus', this.look)
    document.removeEventListener('visibilitychange', this.look)
  }

  private readonly look = async (event?: Event): Promise<void> => {
    const isWorthAsking = !document.hidden || event?.type === 'message'
    const changed = isWorthAsking && (await this.check())
    this.pause = changed ? firstPauseMs : Math.min(this.pause * 1.4, longestPauseMs)
    if (this.timer !== undefined) this.schedule()
  }

  private schedule(): void {
    clearTimeout(this.timer)
    this.timer = setTimeout(() => this.look(), this.pause)
  }
}

/** A frame whose storage is blocked may not open one. */
export function openChannel(name: string): BroadcastChannel | undefined {
  return unless(DOMException, () => new BroadcastChannel(name))
}
