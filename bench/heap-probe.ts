import { setTimeout as sleep } from 'node:timers/promises'
import { fetch, type WebSocket } from 'miniflare'
import type { BenchServer } from './servers'

interface HeapUsage {
  readonly usedSize: number
  /** Array buffers and strings kept outside the heap. */
  readonly backingStorageSize: number
}

export interface HeapProbe {
  /** The most live bytes seen at any pause during `work`. */
  peakDuring(work: () => Promise<unknown>): Promise<{ bytes: number; samples: number }>
  close(): void
}

const PATIENCE_MS = 120_000

async function giveUp(): Promise<never> {
  await sleep(PATIENCE_MS, undefined, { ref: false })
  throw new Error('The work has not ended, and the runtime may be stuck in the debugger. Run this part again.')
}

async function connect({ miniflare }: BenchServer): Promise<WebSocket> {
  const origin = `http://127.0.0.1:${(await miniflare.getInspectorURL()).port}`
  const [target] = (await (await fetch(`${origin}/json`)).json()) as [{ webSocketDebuggerUrl: string }]
  const { pathname } = new URL(target.webSocketDebuggerUrl)
  const { webSocket } = await fetch(origin + pathname, { headers: { upgrade: 'websocket' } })
  if (!webSocket) throw new Error('The inspector refused the connection.')
  webSocket.accept()
  return webSocket
}

/** Attaches a debugger to a server that was started with an inspector. */
export async function attachProbe(server: BenchServer): Promise<HeapProbe> {
  const socket = await connect(server)
  const waiting = new Map<number, (reply: { result: unknown; error?: { message: string } }) => void>()
  function ask<T>(method: string, params: object = {}): Promise<T> {
    const id = waiting.size + 1
    socket.send(JSON.stringify({ id, method, params }))
    return new Promise((resolve, reject) => {
      waiting.set(id, ({ result, error }) => (error ? reject(new Error(error.message)) : resolve(result as T)))
    })
  }

  let samples: number[] = []
  async function sample(callFrameId: string): Promise<void> {
    // HeapProfiler.collectGarbage waits for the turn to end. A search for objects collects at once.
    const { result } = await ask<{ result: { objectId: string } }>('Debugger.evaluateOnCallFrame', {
      callFrameId,
      expression: '({})',
    })
    await ask('Runtime.queryObjects', { prototypeObjectId: result.objectId })
    const { usedSize, backingStorageSize } = await ask<HeapUsage>('Runtime.getHeapUsage')
    samples.push(usedSize + backingStorageSize)
    await ask('Debugger.resume')
  }
  socket.addEventListener('message', ({ data }) => {
    const message = JSON.parse(String(data))
    if (message.method === 'Debugger.paused') void sample(message.params.callFrames[0].callFrameId)
    else waiting.get(message.id)?.(message)
  })

  await ask('Debugger.enable')
  await ask('Debugger.setSkipAllPauses', { skip: true })
  return {
    async peakDuring(work) {
      samples = []
      await ask('Debugger.setSkipAllPauses', { skip: false })
      await Promise.race([work(), giveUp()])
      await ask('Debugger.setSkipAllPauses', { skip: true })
      return { bytes: Math.max(...samples), samples: samples.length }
    },
    close: () => socket.close(),
  }
}
