import { once } from 'node:events'
import { mkdtempSync, rmSync } from 'node:fs'
import { request } from 'node:http'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { text as readText } from 'node:stream/consumers'
import type { CommonOptions } from './options'
import { startRuntime } from './runtime'

/** `path` follows `/api`. A refusal becomes an error whose message starts with `label`. */
export type Post = <T>(label: string, path: string, body: string | Uint8Array, key?: string) => Promise<T>

/** Starts a server of its own for `work`, and removes it and its data afterwards. */
export async function withThrowawayRuntime<T>(options: CommonOptions, work: (post: Post) => Promise<T>): Promise<T> {
  const dataDir = mkdtempSync(join(tmpdir(), 'rdbms-playground-run-'))
  const removeData = (): void => rmSync(dataDir, { recursive: true, force: true, maxRetries: 3 })
  process.once('exit', removeData)
  const settings = { ...options.settings, ADMIN_KEY: '', COURSE_PROJECTS_ONLY: '0' }
  const runtime = await startRuntime({ ...options, settings, host: '127.0.0.1', port: 0, dataDir })
  // Again, behind the listener with which Miniflare kills a runtime that may still be writing.
  process.off('exit', removeData).once('exit', removeData)

  const post: Post = async (label, path, body, key = '') => {
    const answered = send(`${runtime.url}/api${path}`, body, key)
    // A runtime that dies breaks the connection before the watchdog reports it.
    const outcome = await Promise.race([answered.catch(() => ({ kind: 'died' })), runtime.failure])
    if (typeof outcome !== 'string') {
      const tooLong = `it ran for over ${options.watchdogSeconds} s. Look for a query that does too much, or raise WATCHDOG_SECONDS`
      throw new Error(`${label} was stopped: ${outcome.kind === 'stuck' ? tooLong : 'the runtime ended unexpectedly'}.`)
    }
    const answer = JSON.parse(outcome)
    if (!answer.error) return answer
    const advice = answer.error.code === 'input_too_large' ? ' Load a dump or data with --import FILE.' : ''
    throw new Error(`${label}: ${answer.error.message}${advice}`)
  }
  try {
    return await work(post)
  } finally {
    await runtime.stop()
  }
}

/** Not with `fetch`, which gives up after five minutes, whatever the watchdog allows. */
async function send(url: string, body: string | Uint8Array, key: string): Promise<string> {
  const sent = request(url, { method: 'POST', headers: { authorization: `Bearer ${key}` }, agent: false }).end(body)
  const [response] = await once(sent, 'response')
  return readText(response)
}
