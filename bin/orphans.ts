import { type ChildProcess, spawn } from 'node:child_process'
import { subscribe, unsubscribe } from 'node:diagnostics_channel'

/**
 * Ties the processes that `start` spawns to this one. A launcher that is killed outright would otherwise leave its
 * runtime on the port and the data folder, unwatched. Miniflare does not hand out its process.
 */
export async function withoutOrphans<T>(start: () => Promise<T>): Promise<T> {
  const children: ChildProcess[] = []
  const note = (message: unknown): void => void children.push((message as { process: ChildProcess }).process)
  subscribe('child_process', note)
  try {
    return await start()
  } finally {
    unsubscribe('child_process', note)
    // Windows ends a process's children by itself.
    if (process.platform !== 'win32') children.filter(isRunning).forEach(killAfterThisProcess)
  }
}

const isRunning = ({ pid, exitCode, signalCode }: ChildProcess): boolean =>
  pid !== undefined && exitCode === null && signalCode === null

/** The shell's `read` returns when this process's end of the pipe closes. */
function killAfterThisProcess(child: ChildProcess): void {
  const guard = spawn('/bin/sh', ['-c', `read _; kill -9 ${child.pid}`], { stdio: ['pipe', 'ignore', 'ignore'] })
  guard.on('error', (error) => console.error(`The runtime may outlive the launcher: ${error.message}`))
  child.once('exit', () => guard.kill('SIGKILL'))
}
