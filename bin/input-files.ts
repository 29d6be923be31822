import { createReadStream } from 'node:fs'
import { basename } from 'node:path'
import { decodeText } from '../src/engine/import/decode-text'
import { limits } from '../src/engine/limits'

export interface Script {
  /** What messages call it. */
  readonly label: string
  readonly text: string
}

export interface ImportFile {
  readonly label: string
  readonly name: string
  readonly bytes: Buffer
}

const megabytes = (bytes: number): string => `${bytes / 2 ** 20} MB`

const reasons = new Map([
  ['ENOENT', 'there is no such file'],
  ['EISDIR', 'it is a folder'],
  ['EACCES', 'you are not allowed to'],
])

export async function readScript(path: string): Promise<Script> {
  const label = path === '-' ? 'standard input' : path
  const limit = megabytes(limits.inputBytes)
  const tooLarge = `${label} is too large for a script: the limit is ${limit}. Load a dump or data with --import FILE.`
  // UTF-16 takes up to twice the bytes of UTF-8, in which the limit is counted, and two for its mark.
  const bytes = await readUpTo(2 * limits.inputBytes + 2, path, tooLarge)
  const { text, note } = decodeText({ name: label, bytes })
  if (text.includes('\0')) throw new Error(`${label} is not a text file. Load a zip with --import FILE.`)
  if (Buffer.byteLength(text) > limits.inputBytes) throw new Error(tooLarge)
  if (note) console.error(note)
  return { label, text }
}

export async function readImport(path: string): Promise<ImportFile> {
  const tooLarge = `${path} is too large to import: the limit is ${megabytes(limits.importBytes)}.`
  return { label: path, name: basename(path), bytes: await readUpTo(limits.importBytes, path, tooLarge) }
}

async function readUpTo(limit: number, path: string, tooLarge: string): Promise<Buffer> {
  const chunks: Buffer[] = []
  let size = 0
  try {
    for await (const chunk of path === '-' ? process.stdin : createReadStream(path)) {
      chunks.push(chunk)
      size += chunk.length
      if (size > limit) break
    }
  } catch (error) {
    const { code = '', message } = error as NodeJS.ErrnoException
    throw new Error(`${path} can't be read: ${reasons.get(code) ?? message}.`)
  }
  if (size > limit) throw new Error(tooLarge)
  return Buffer.concat(chunks)
}
