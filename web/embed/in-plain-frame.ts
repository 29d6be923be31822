import { unless } from '../../src/engine/model/unless'
import { digest } from './digest'
import { acquire, type Queues } from './locks'
import { type Settings, settingsFrom } from './protocol'
import type { Surroundings } from './surroundings'
import { loadText, saveText } from './text-store'

// Plain iframes of one page have the same origin, so they reach each other directly, and the page hears nothing.

interface Shared {
  readonly memory: Map<string, string>
  readonly queues: Queues
  readonly watchers: Map<Window, (name: string) => void>
}

type Neighbour = Window & { rdbmsPlayground?: Shared }

function neighbours(): Neighbour[] {
  const frames = Array.from({ length: parent.length }, (_, at) => parent[at] as Window)
  const others = frames.filter((frame) => unless(DOMException, () => frame.location.pathname) === location.pathname)
  return others.includes(window) ? others : [window]
}

function settingsIn(frame: Window): Settings {
  const parameters = new URLSearchParams(frame.location.hash.slice(1))
  return settingsFrom((name) => parameters.get(name))
}

export function inPlainFrame(): Surroundings {
  const site = location.ancestorOrigins?.[0] ?? (document.referrer && new URL(document.referrer).origin)
  const ownName = (name: string): string => `iframe ${site} ${name}`
  const shared: Shared = neighbours().find((frame) => frame.rdbmsPlayground)?.rdbmsPlayground ?? {
    memory: new Map(),
    queues: new Map(),
    watchers: new Map(),
  }
  Object.assign(window, { rdbmsPlayground: shared })
  const settings = settingsIn(window)
  // Twins may load in any order, so the frame's place on the page tells them apart.
  const place = Array.from({ length: parent.length }, (_, at) => parent[at]).indexOf(window)
  return {
    name: digest(JSON.stringify([settings, place])),
    settings,
    group: async () => neighbours().map(settingsIn),
    load: async (name) => loadText(ownName(name), shared.memory),
    async save(name, text): Promise<boolean> {
      const lasts = saveText(ownName(name), text, shared.memory)
      for (const [frame, watcher] of shared.watchers) if (frame !== window && !frame.closed) watcher(name)
      return lasts
    },
    async lock(name): Promise<() => void> {
      const release = await acquire(shared.queues, ownName(name))
      addEventListener('pagehide', release, { once: true })
      return release
    },
    watch: (onChange) => void shared.watchers.set(window, onChange),
  }
}
