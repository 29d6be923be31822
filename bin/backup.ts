import { cpSync, existsSync, readdirSync, renameSync, rmSync } from 'node:fs'
import { join, sep } from 'node:path'
import { claimDataFolder } from './data-folder'
import type { BackupOptions } from './options'

/** A running server's databases change while they are read, so the data folder is claimed first. */
export async function copyData({ command, dataDir, backup }: BackupOptions): Promise<void> {
  const [from, to] = command === 'backup' ? [dataDir, backup] : [backup, dataDir]
  if (!existsSync(join(from, 'do'))) throw new Error(`${from} holds no projects.`)
  if (`${to}${sep}`.startsWith(`${from}${sep}`)) throw new Error(`${to} is inside ${from}. Choose a folder outside it.`)
  await claimDataFolder(dataDir, 'Stop it first.')
  if (existsSync(to) && readdirSync(to).length > 0)
    throw new Error(`${to} is not empty, and nothing is overwritten. Choose a new folder, or move this one away.`)
  // A copy that is cut short must not look like a whole one.
  const partial = join(to, 'partial')
  try {
    cpSync(from, partial, { recursive: true })
    // The objects' storage goes last, since it is what marks a folder as holding projects.
    for (const name of readdirSync(partial).sort((a, b) => Number(a === 'do') - Number(b === 'do')))
      renameSync(join(partial, name), join(to, name))
  } finally {
    rmSync(partial, { recursive: true, force: true })
  }
  console.log(`Copied ${from} to ${to}`)
}
