import { Agent, request } from 'node:http'
import { setTimeout as sleep } from 'node:timers/promises'
import type { BenchServer } from './servers'

// Node's own client adds less to each request than fetch does, and so hides less of the difference being measured.
const agent = new Agent({ keepAlive: true, timeout: 4_000 })

export interface Sending {
  /** With an Idempotency-Key, as the page sends its commands. */
  readonly once?: boolean
  /** The command is a mistake, and must be answered as one. */
  readonly isMistake?: boolean
}

/** Rejects unless the answer is of the kind expected, so that a refusal can never pass for a fast answer. */
export function send(url: string, body?: string | Uint8Array, key?: string, how: Sending = {}): Promise<Buffer> {
  return new Promise((resolve, reject) => {
    const options = {
      agent,
      method: body === undefined ? 'GET' : 'POST',
      headers: {
        ...(key && { authorization: `Bearer ${key}` }),
        ...(how.once && { 'idempotency-key': crypto.randomUUID() }),
      },
    }
    const sent = request(url, options, (response) => {
      const parts: Buffer[] = []
      response.on('data', (part) => parts.push(part)).on('error', reject)
      response.on('end', () => {
        const answer = Buffer.concat(parts)
        const isRefused = answer.toString('latin1', 0, 11) === '{"ok":false'
        if ((response.statusCode ?? 500) >= 400 || isRefused !== Boolean(how.isMistake))
          reject(new Error(`${url}: ${answer.toString('utf8', 0, 600)}`))
        else resolve(answer)
      })
    })
    sent.on('error', (error: NodeJS.ErrnoException) => {
      // After a turn of several seconds the runtime closes waiting connections as idle. For a student that is an error.
      const wasClosedAsIdle = sent.reusedSocket && error.code === 'ECONNRESET'
      if (wasClosedAsIdle && !how.once) resolve(send(url, body, key, how))
      else reject(error)
    })
    sent.end(body)
  })
}

export interface BenchProject {
  readonly request: (path: string, body?: string | Uint8Array, how?: Sending) => Promise<Buffer>
  readonly run: (input: string, how?: Sending) => Promise<Buffer>
  /** Waits for the mirror, so that its work falls in no later measurement. */
  readonly settle: () => Promise<void>
}

export async function newProject(server: BenchServer): Promise<BenchProject> {
  return openProject(server, JSON.parse(String(await send(`${server.url}/api/projects`, '{"mode":"advanced"}'))))
}

export function openProject({ url }: BenchServer, { id, key }: { id: string; key: string }): BenchProject {
  const ask: BenchProject['request'] = (path, body, how) => send(`${url}/api/projects/${id}${path}`, body, key, how)
  const revisionAt = async (path: string): Promise<number> => JSON.parse(String(await ask(path))).revision
  return {
    request: ask,
    run: (input, how) => ask('/commands', JSON.stringify({ input }), how),
    async settle() {
      const revision = await revisionAt('')
      while ((await revisionAt('/mirror')) < revision) await sleep(100)
    },
  }
}

export function newFloor({ url }: BenchServer): (...statements: string[]) => Promise<Buffer> {
  const id = crypto.randomUUID()
  return (...statements) => send(`${url}/api/floor/${id}`, JSON.stringify(statements))
}
