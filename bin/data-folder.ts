import { createHash } from 'node:crypto'
import { once } from 'node:events'
import { accessSync, constants, mkdirSync, realpathSync, rmSync } from 'node:fs'
import { connect, createServer } from 'node:net'
import { tmpdir } from 'node:os'
import { join } from 'node:path'

const chooseAnother = 'Choose another with --data-dir or DATA_DIR.'

/** Creates the folder, and keeps other servers on this machine out of it for as long as this process lives. */
export async function claimDataFolder(path: string, ifInUse = chooseAnother): Promise<void> {
  try {
    mkdirSync(path, { recursive: true })
    accessSync(path, constants.W_OK | constants.X_OK)
  } catch {
    throw new Error(`${path} is not a folder that can be written to. ${chooseAnother}`)
  }
  const name = `rdbms-playground-${createHash('sha256').update(realpathSync.native(path)).digest('hex').slice(0, 20)}`
  if (!(await lock(name))) throw new Error(`Another server is using the folder ${path}. ${ifInUse}`)
}

/** The lock is a listening socket: unlike a file, it ends with its process, and stays out of the folder's backups. */
async function lock(name: string): Promise<boolean> {
  if (process.platform === 'linux') return listen(`\0${name}`)
  if (process.platform === 'win32') return listen(`\\\\.\\pipe\\${name}`)
  // Elsewhere the socket has a file, which a crash leaves behind.
  const file = join(tmpdir(), name)
  if (await listen(file)) return true
  if (await isAnswered(file)) return false
  rmSync(file, { force: true })
  return listen(file)
}

async function listen(address: string): Promise<boolean> {
  const server = createServer((socket) => socket.destroy()).unref()
  try {
    await once(server.listen(address), 'listening')
    return true
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'EADDRINUSE') return false
    throw error
  }
}

async function isAnswered(address: string): Promise<boolean> {
  const socket = connect(address)
  try {
    await once(socket, 'connect')
    return true
  } catch {
    return false
  } finally {
    socket.destroy()
  }
}
