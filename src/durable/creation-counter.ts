import { DurableObject } from 'cloudflare:workers'

interface Window {
  readonly version: 1
  readonly endsAt: number
  readonly count: number
}

const WINDOW_MS = 60_000

/** Counts one address's new projects. The rate-limit binding is too approximate for a class that shares an address. */
export class CreationCounter extends DurableObject<Env> {
  /** Counts a creation and returns 0, or returns the seconds to wait. */
  admit(perMinute: number): number {
    const window = this.#currentWindow() ?? { version: 1, endsAt: Date.now() + WINDOW_MS, count: 0 }
    if (window.count >= perMinute) return Math.ceil((window.endsAt - Date.now()) / 1000)
    if (window.count === 0) void this.ctx.storage.setAlarm(window.endsAt)
    this.ctx.storage.kv.put('window', { ...window, count: window.count + 1 })
    return 0
  }

  override async alarm(): Promise<void> {
    if (!this.#currentWindow()) await this.ctx.storage.deleteAll()
  }

  #currentWindow(): Window | undefined {
    const window = this.ctx.storage.kv.get<Window>('window')
    return window && window.endsAt > Date.now() ? window : undefined
  }
}
