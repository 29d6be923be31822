import { deflateSync, inflateSync } from 'fflate'
import { concatBytes, encodeText } from '../../engine/files/project/bytes'
import type { FileBytes } from '../../engine/files/project/load-project'

const PIECE_BYTES = 256 * 1024
/** Up to here, memory is cheaper than the time that compressing takes. */
const PLAIN_PIECES = 32

/**
 * A file in memory. Its text can be several times the size of the rows it comes from, so it is never joined, and all
 * but its first few megabytes are kept compressed.
 */
export class Pieces implements FileBytes {
  readonly #sealed: Uint8Array[] = []
  #open: Uint8Array[] = []
  #openBytes = 0
  #size = 0

  get size(): number {
    return this.#size
  }

  add(bytes: Uint8Array): void {
    this.#open.push(bytes)
    this.#openBytes += bytes.length
    this.#size += bytes.length
    if (this.#openBytes < PIECE_BYTES) return
    const piece = concatBytes(this.#open)
    this.#sealed.push(this.#sealed.length < PLAIN_PIECES ? piece : deflateSync(piece, { level: 1 }))
    this.#open = []
    this.#openBytes = 0
  }

  [Symbol.iterator](): Generator<Uint8Array> {
    return this.#read(false)
  }

  /** The last reading: each piece is let go as it is handed over. */
  drain(): Generator<Uint8Array> {
    return this.#read(true)
  }

  *#read(letGo: boolean): Generator<Uint8Array> {
    for (const [index, piece] of this.#sealed.entries()) {
      if (letGo) delete this.#sealed[index]
      yield index < PLAIN_PIECES ? piece : inflateSync(piece)
    }
    if (this.#openBytes > 0) yield concatBytes(this.#open)
  }
}

export function encodePieces(chunks: Iterable<string>): Pieces {
  const pieces = new Pieces()
  for (const chunk of chunks) pieces.add(encodeText(chunk))
  return pieces
}

export const sizeOf = (files: Iterable<FileBytes>): number => [...files].reduce((sum, { size }) => sum + size, 0)

/** Sends `sources` one after another. R2 needs the known length, and RPC takes over 32 MiB only as a stream. */
export function streamPieces(size: number, ...sources: readonly Iterable<Uint8Array>[]): ReadableStream<Uint8Array> {
  const { readable, writable } = new FixedLengthStream(size)
  const writer = writable.getWriter()
  const pump = async (): Promise<void> => {
    for (const source of sources) for (const piece of source) await writer.write(piece)
    await writer.close()
  }
  // Writing fails only when the reader has gone away.
  pump().catch(() => undefined)
  return readable
}

/** Cuts a stream into files of the given sizes. */
export async function readPieces(stream: ReadableStream<Uint8Array>, sizes: readonly number[]): Promise<Pieces[]> {
  const reader = stream.getReader({ mode: 'byob' })
  const files: Pieces[] = []
  for (const size of sizes) {
    const file = new Pieces()
    while (file.size < size) {
      const wanted = Math.min(PIECE_BYTES, size - file.size)
      const { value } = await reader.readAtLeast(wanted, new Uint8Array(wanted))
      if (!value?.length) throw new Error(`A file ended after ${file.size} of ${size} bytes.`)
      file.add(value)
    }
    files.push(file)
  }
  // The sender waits until the stream's end has been read.
  await reader.read(new Uint8Array(1))
  return files
}
