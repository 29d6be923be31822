#!/usr/bin/env node
import { accessSync, constants, mkdirSync } from 'node:fs'
import { resolve } from 'node:path'
import { type ServerOptions, startServer } from './server'

function optionsFrom(env: NodeJS.ProcessEnv): ServerOptions {
  const port = env.PORT || '8787'
  if (!/^\d+$/.test(port) || Number(port) > 65_535) throw new Error(`PORT must be from 0 to 65535, not "${port}".`)
  return { host: env.HOST || '127.0.0.1', port: Number(port), dataDir: resolve(env.DATA_DIR || '.data'), settings: env }
}

function prepareDataDir(path: string): void {
  try {
    mkdirSync(path, { recursive: true })
    accessSync(path, constants.W_OK)
  } catch {
    throw new Error(`${path} is not a folder that can be written to. Choose another with DATA_DIR.`)
  }
}

function explain(error: unknown): string {
  const message = error instanceof Error ? error.message : String(error)
  return /address already in use/i.test(message) ? 'The port is in use. Choose another with PORT.' : message
}

/** npm passes a signal to the shell that runs its script and no further, which would leave the server running. */
function exitWithParent(): void {
  const parent = process.ppid
  setInterval(() => process.ppid !== parent && process.exit(), 100).unref()
}

if (process.env.npm_lifecycle_event === 'start') exitWithParent()

try {
  const options = optionsFrom(process.env)
  prepareDataDir(options.dataDir)
  const server = await startServer(options)
  console.log(`RDBMS Playground is at ${server.url}\nProjects are kept in ${options.dataDir}`)
} catch (error) {
  console.error(`RDBMS Playground could not start. ${explain(error)}`)
  process.exit(1)
}
