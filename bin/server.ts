import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { Miniflare, type WorkerOptions } from 'miniflare'
import type { WorkerConfig } from './worker-config'

export interface ServerOptions {
  readonly host: string
  /** 0 picks a free port. */
  readonly port: number
  readonly dataDir: string
  /** Overrides for the settings that `wrangler.toml` names, and the secrets. Other entries are ignored. */
  readonly settings: Readonly<Record<string, string | undefined>>
}

export interface Server {
  readonly url: string
  stop(): Promise<void>
}

/** The launcher is bundled into dist/, beside the worker and the page. */
const dist = fileURLToPath(new URL('.', import.meta.url))

/** These stay out of `wrangler.toml`, where a setting would clash with the deployed secret of its name. */
const secrets = { ADMIN_KEY: '' }

export async function startServer({ host, port, dataDir, settings }: ServerOptions): Promise<Server> {
  const config: WorkerConfig = JSON.parse(readFileSync(join(dist, 'worker.json'), 'utf8'))
  const page: WorkerOptions = {
    name: 'page',
    compatibilityDate: config.compatibilityDate,
    assets: { directory: join(dist, 'web'), routerConfig: { has_user_worker: true } },
    // As on Cloudflare, an address that is not a file goes to the worker.
    modules: true,
    script: 'export default { fetch: (request, env) => env.WORKER.fetch(request) }',
    serviceBindings: { WORKER: config.name },
  }
  const worker: WorkerOptions = {
    ...config,
    // A route of its own keeps Miniflare's asset router off the API's path.
    routes: ['*/api/*'],
    modulesRoot: dist,
    modules: [{ type: 'ESModule', path: join(dist, 'worker.js') }],
    bindings: Object.fromEntries(
      Object.entries({ ...config.bindings, ...secrets }).map(([name, value]) => [name, settings[name] ?? value]),
    ),
  }
  const miniflare = new Miniflare({
    host,
    port,
    // Otherwise Miniflare fetches Request.cf from the internet.
    cf: false,
    defaultPersistRoot: dataDir,
    durableObjectsPersist: true,
    r2Persist: true,
    workers: [page, worker],
  })
  const url = await miniflare.ready
  return { url: url.origin, stop: () => miniflare.dispose() }
}
