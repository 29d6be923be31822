import { FrameMemory } from './frame-memory'
import { type Greeting, greeting, type HostMessage, type Question } from './protocol'
import type { Surroundings } from './surroundings'
import { loadText, saveText } from './text-store'

/** Waits for the element's greeting. `host` is the origin that the address claims for the page, and must prove true. */
export function inElement(host: string, onTheme: (theme: string) => void): Promise<Surroundings> {
  return new Promise((resolve) => {
    addEventListener('message', function listen({ source, origin, data, ports: [port] }): void {
      if (source !== parent || origin !== host || data?.type !== greeting || !port) return
      removeEventListener('message', listen)
      resolve(connect(port, origin, data, onTheme))
    })
  })
}

function connect(
  port: MessagePort,
  origin: string,
  { name, settings, theme }: Greeting,
  onTheme: (theme: string) => void,
): Surroundings {
  const waiting = new Map<number, (value: never) => void>()
  const watchers: ((name: string) => void)[] = []
  // Every file and sandbox has this same origin, so the frame's storage could not keep them apart.
  const isAnonymous = origin === 'null'
  const memory = new FrameMemory(isAnonymous ? undefined : origin, announce)
  let lastId = 0

  function announce(name: string): void {
    for (const watcher of watchers) watcher(name)
  }

  function ask<T>(question: Question): Promise<T> {
    return new Promise((resolve) => {
      waiting.set(++lastId, resolve)
      port.postMessage({ ...question, id: lastId })
    })
  }

  port.onmessage = ({ data }: MessageEvent<HostMessage>): void => {
    if (data.type === 'theme') onTheme(data.theme)
    if (data.type === 'changed') announce(data.name)
    if (data.type === 'answer') {
      waiting.get(data.id)?.(data.value as never)
      waiting.delete(data.id)
    }
  }
  onTheme(theme)
  new ResizeObserver(() => {
    void ask({ type: 'resize', height: Math.ceil(document.body.getBoundingClientRect().height) })
  }).observe(document.body)

  // The page keeps a second copy, since browsers block or soon clear the storage of another site's frame.
  return {
    name,
    settings,
    group: () => ask({ type: 'group' }),
    load: async (name) => memory.texts.get(name) ?? loadText(`${origin} ${name}`) ?? ask({ type: 'load', name }),
    async save(name, text, isPrivate): Promise<boolean> {
      const lastsHere = !isAnonymous && saveText(`${origin} ${name}`, text)
      memory.set(name, isPrivate && !lastsHere ? text : undefined)
      return (await ask<boolean>({ type: 'save', name, text: isPrivate ? undefined : text })) || lastsHere
    },
    async lock(name): Promise<() => void> {
      await ask({ type: 'lock', name })
      return () => void ask({ type: 'unlock', name })
    },
    watch: (onChange) => void watchers.push(onChange),
  }
}
