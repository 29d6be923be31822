import { once } from 'node:events'
import { mkdtempSync, rmSync } from 'node:fs'
import { request } from 'node:http'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { text as readText } from 'node:stream/consumers'
import { type ImportFile, readImport, readScript, type Script } from './input-files'
import type { RunOptions } from './options'
import { type Runtime, startRuntime } from './runtime'

/** The parts of the API's answer that are needed here. */
interface Answer {
  readonly ok: boolean
  readonly results: readonly {
    readonly text: string
    readonly span?: { readonly start: number }
    readonly error?: { readonly message: string; readonly span?: { readonly start: number } }
  }[]
}

/** The most that the API gives. */
const MAX_ROWS = 10_000

/** Prints the outcomes, and tells whether all of them were successes. */
export async function runScript(options: RunOptions): Promise<boolean> {
  const script = await readScript(options.script)
  const imports = await Promise.all(options.imports.map(readImport))
  const dataDir = mkdtempSync(join(tmpdir(), 'rdbms-playground-run-'))
  const removeData = (): void => rmSync(dataDir, { recursive: true, force: true, maxRetries: 3 })
  process.once('exit', removeData)
  const runtime = await startRuntime({ ...options, host: '127.0.0.1', port: 0, dataDir })
  // Again, behind the listener with which Miniflare kills a runtime that may still be writing.
  process.off('exit', removeData).once('exit', removeData)
  try {
    return await runIn(runtime, script, imports, options)
  } finally {
    await runtime.stop()
  }
}

async function runIn(runtime: Runtime, script: Script, imports: ImportFile[], options: RunOptions): Promise<boolean> {
  async function post<T>(label: string, path: string, body: string | Buffer, key = ''): Promise<T> {
    const answered = send(`${runtime.url}/api/projects${path}`, body, key)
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

  const { id, key } = await post<{ id: string; key: string }>(script.label, '', JSON.stringify({ mode: options.mode }))
  for (const { label, name, bytes } of imports) {
    const answer = await post<Answer>(label, `/${id}/import?name=${encodeURIComponent(name)}`, bytes, key)
    print(answer)
    if (answer.ok) continue
    console.error(`${label} could not be imported, so ${script.label} was not run.`)
    return false
  }

  const command = JSON.stringify({ input: script.text, maxRows: MAX_ROWS })
  const answer = await post<Answer>(script.label, `/${id}/commands`, command, key)
  print(answer)
  for (const { error, span } of answer.results) {
    if (error) console.error(`${placeOf(script, (error.span ?? span)?.start)}: ${error.message}`)
  }
  return answer.ok
}

/** Not with `fetch`, which gives up after five minutes, whatever the watchdog allows. */
async function send(url: string, body: string | Buffer, key: string): Promise<string> {
  const sent = request(url, { method: 'POST', headers: { authorization: `Bearer ${key}` }, agent: false }).end(body)
  const [response] = await once(sent, 'response')
  return readText(response)
}

function print({ results }: Answer): void {
  process.stdout.write(results.map(({ text }) => `${text}\n`).join(''))
}

function placeOf({ label, text }: Script, offset: number | undefined): string {
  return offset === undefined ? label : `${label}, line ${text.slice(0, offset).split(/\r\n?|\n/).length}`
}
