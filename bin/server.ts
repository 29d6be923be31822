import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { Miniflare } from 'miniflare'
import type { WorkerConfig } from './worker-config'

export interface ServerOptions {
  readonly host: string
  /** 0 picks a free port. */
  readonly port: number
  readonly dataDir: string
  /** Overrides for the settings that `wrangler.toml` names. Other entries are ignored. */
  readonly settings: Readonly<Record<string, string | undefined>>
}

export interface Server {
  readonly url: string
  stop(): Promise<void>
}

/** The launcher is bundled into dist/, beside the worker and the page. */
const dist = fileURLToPath(new URL('.', import.meta.url))

export async function startServer({ host, port, dataDir, settings }: ServerOptions): Promise<Server> {
  const config: WorkerConfig = JSON.parse(readFileSync(join(dist, 'worker.json'), 'utf8'))
  const miniflare = new Miniflare({
    ...config,
    host,
    port,
    // Otherwise Miniflare fetches Request.cf from the internet.
    cf: false,
    defaultPersistRoot: dataDir,
    durableObjectsPersist: true,
    r2Persist: true,
    modulesRoot: dist,
    modules: [{ type: 'ESModule', path: join(dist, 'worker.js') }],
    bindings: Object.fromEntries(
      Object.entries(config.bindings).map(([name, value]) => [name, settings[name] ?? value]),
    ),
    assets: {
      directory: join(dist, 'web'),
      routerConfig: { has_user_worker: true, static_routing: { user_worker: ['/api/*'] } },
    },
  })
  const url = await miniflare.ready
  return { url: url.origin, stop: () => miniflare.dispose() }
}
