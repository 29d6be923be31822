import { encodeChunks } from '../engine/files/bytes'

// A file can be as large as the project. It is kept in pieces, because joining them needs the memory twice.

const PIECE_LENGTH = 256 * 1024

export function encodePieces(chunks: Iterable<string>): Uint8Array[] {
  const pieces: Uint8Array[] = []
  let pending: string[] = []
  let length = 0
  for (const chunk of chunks) {
    if (length >= PIECE_LENGTH) {
      pieces.push(encodeChunks(pending))
      pending = []
      length = 0
    }
    pending.push(chunk)
    length += chunk.length
  }
  pieces.push(encodeChunks(pending))
  return pieces
}

export function cutIntoPieces(bytes: Uint8Array): Uint8Array[] {
  const length = Math.ceil(bytes.length / PIECE_LENGTH)
  return Array.from({ length }, (_, index) => bytes.subarray(index * PIECE_LENGTH, (index + 1) * PIECE_LENGTH))
}

export const sizeOf = (pieces: readonly Uint8Array[]): number => pieces.reduce((sum, piece) => sum + piece.length, 0)

/** Empties `pieces` as they are read. R2 needs the known length, and RPC takes over 32 MiB only as a stream. */
export function streamPieces(pieces: Uint8Array[]): ReadableStream<Uint8Array> {
  const { readable, writable } = new FixedLengthStream(sizeOf(pieces))
  const writer = writable.getWriter()
  const pump = async (): Promise<void> => {
    for (let piece = pieces.shift(); piece; piece = pieces.shift()) await writer.write(piece)
    await writer.close()
  }
  // Writing fails only when the reader has gone away.
  pump().catch(() => undefined)
  return readable
}
