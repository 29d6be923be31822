import { signal } from '@preact/signals'
import { ConnectionError, RequestError } from '../client/http'

const slowAfterMs = 1_500
const longestPauseMs = 8_000
const cancelled =
  'You stopped waiting. If the server had already received this, it may still have run: see the history.'

/** Sends requests one at a time, in order, and repeats each until the server answers. */
export class Connection {
  readonly state = signal<'idle' | 'busy' | 'slow' | 'lost'>('idle')
  private queue: Promise<unknown> = Promise.resolve()
  private wake: (() => void) | undefined
  private isClosed = false
  private waiting = new AbortController()

  /** The request must be safe to repeat. It is rejected only when the server refuses it, or the user cancels. */
  send<T>(request: () => Promise<T>): Promise<T> {
    const { signal } = this.waiting
    const sent = this.queue.then(() => this.persist(request, signal))
    this.queue = sent.catch(() => undefined)
    return sent
  }

  readonly retryNow = (): void => this.wake?.()

  /** Gives up on every request that is unanswered. */
  readonly cancel = (): void => {
    this.waiting.abort(new RequestError(cancelled, 0, 'cancelled'))
    this.waiting = new AbortController()
    this.retryNow()
  }

  /** Stops repeating. What is still unanswered stays so. */
  close(): void {
    this.isClosed = true
  }

  private async persist<T>(request: () => Promise<T>, signal: AbortSignal): Promise<T> {
    this.state.value = 'busy'
    const timer = setTimeout(() => {
      if (this.state.value === 'busy') this.state.value = 'slow'
    }, slowAfterMs)
    try {
      for (let pause = 500; ; pause = Math.min(pause * 2, longestPauseMs)) {
        signal.throwIfAborted()
        try {
          return await new Promise<T>((resolve, reject) => {
            signal.onabort = (): void => reject(signal.reason)
            request().then(resolve, reject)
          })
        } catch (error) {
          if (!(error instanceof ConnectionError)) throw error
          this.state.value = 'lost'
          await this.pause(pause)
        }
      }
    } finally {
      clearTimeout(timer)
      this.state.value = 'idle'
    }
  }

  private pause(ms: number): Promise<void> {
    return new Promise((resolve) => {
      const wake = (): void => {
        clearTimeout(timer)
        removeEventListener('online', wake)
        if (!this.isClosed) resolve()
      }
      const timer = setTimeout(wake, ms)
      this.wake = wake
      addEventListener('online', wake)
    })
  }
}
