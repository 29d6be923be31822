import { openChannel } from '../session/change-watcher'

type Change = readonly [name: string, text: string | undefined]

/** Texts that the frame could not store and the page must not see. The frames of one site pass them to each other. */
export class FrameMemory {
  readonly texts = new Map<string, string>()
  private readonly channel: BroadcastChannel | undefined

  /** Without a site, nothing is passed on. */
  constructor(site: string | undefined, onChange: (name: string) => void) {
    this.channel = site ? openChannel(`rdbms-playground:widgets:${site}`) : undefined
    this.channel?.addEventListener('message', ({ data }: MessageEvent<Change | 'hello'>) => {
      if (data === 'hello') {
        for (const change of this.texts) this.channel?.postMessage(change)
        return
      }
      const [name, text] = data
      if (this.texts.get(name) === text) return
      this.apply(name, text)
      onChange(name)
    })
    this.channel?.postMessage('hello')
  }

  set(name: string, text: string | undefined): void {
    this.apply(name, text)
    this.channel?.postMessage([name, text] satisfies Change)
  }

  private apply(name: string, text: string | undefined): void {
    if (text === undefined) this.texts.delete(name)
    else this.texts.set(name, text)
  }
}
