import { Agent, request } from 'node:http'
import { setTimeout as sleep } from 'node:timers/promises'
import type { BenchServer } from './servers'

// Node's own client adds less to each request than fetch does, and so hides less of the difference being measured.
const agent = new Agent({ keepAlive: true, timeout: 4_000 })

/** Rejects unless the answer is a success, so that a refusal can never pass for a fast answer. */
export function send(url: string, body?: string | Uint8Array, key?: string): Promise<Buffer> {
  return new Promise((resolve, reject) => {
    const options = {
      agent,
      method: body === undefined ? 'GET' : 'POST',
      headers: key ? { authorization: `Bearer ${key}` } : {},
    }
    request(url, options, (response) => {
      const parts: Buffer[] = []
      response.on('data', (part) => parts.push(part)).on('error', reject)
      response.on('end', () => {
        const answer = Buffer.concat(parts)
        const isRefused = (response.statusCode ?? 500) >= 400 || answer.toString('latin1', 0, 11) === '{"ok":false'
        if (isRefused) reject(new Error(`${url}: ${answer.toString('utf8', 0, 600)}`))
        else resolve(answer)
      })
    })
      .on('error', reject)
      .end(body)
  })
}

export interface BenchProject {
  readonly request: (path: string, body?: string | Uint8Array) => Promise<Buffer>
  readonly run: (input: string) => Promise<Buffer>
  /** Waits for the mirror, so that its work falls in no later measurement. */
  readonly settle: () => Promise<void>
}

export async function newProject({ url }: BenchServer): Promise<BenchProject> {
  const { id, key } = JSON.parse(String(await send(`${url}/api/projects`, '{"mode":"advanced"}')))
  const ask: BenchProject['request'] = (path, body) => send(`${url}/api/projects/${id}${path}`, body, key)
  const revisionAt = async (path: string): Promise<number> => JSON.parse(String(await ask(path))).revision
  return {
    request: ask,
    run: (input) => ask('/commands', JSON.stringify({ input })),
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
