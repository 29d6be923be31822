import { once } from 'node:events'
import { createServer } from 'node:net'
import { claimDataFolder } from './data-folder'
import type { ServeOptions } from './options'
import { startRuntime } from './runtime'

/** Serves until the process ends, replacing a runtime that is stuck or dead. Rejects if one can't be started. */
export async function serve(options: ServeOptions): Promise<never> {
  await claimDataFolder(options.dataDir)
  await checkAddress(options)
  let runtime = await startRuntime(options)
  console.log(`RDBMS Playground is at ${runtime.url}\nProjects are kept in ${options.dataDir}`)

  const address = { host: options.host, port: runtime.port }
  const suspects = new Set<string>()
  const stoppedWork: string[] = []
  for (;;) {
    const { kind, work } = await runtime.failure
    const what = kind === 'stuck' ? `has not answered for ${options.watchdogSeconds} s` : 'has stopped'
    console.error(`The runtime ${what}. Restarting it.`)
    // A runtime can die through no fault of its work, so that gets a second chance.
    if (work && (kind === 'stuck' || suspects.has(work))) stoppedWork.push(work)
    else if (work) suspects.add(work)
    await runtime.stop()
    await checkAddress(address)
    runtime = await startRuntime({ ...options, ...address, stoppedWork })
    console.error('The runtime is back, with all committed work.')
  }
}

/** The runtime would report an address that it can't have with a stack trace. */
async function checkAddress({ host, port }: { host: string; port: number }): Promise<void> {
  const server = createServer((socket) => socket.destroy())
  try {
    await once(server.listen(port, host), 'listening')
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException
    const anotherPort = 'Choose another with --port or PORT.'
    if (code === 'EADDRINUSE') throw new Error(`The port is in use: ${port}. ${anotherPort}`)
    if (code === 'EACCES') throw new Error(`You are not allowed to use port ${port}. ${anotherPort}`)
    throw new Error(`"${host}" is not an address of this machine. Choose another with --host or HOST.`)
  }
  await once(server.close(), 'close')
}
