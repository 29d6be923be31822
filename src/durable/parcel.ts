import type { Snapshot } from '../engine/files/snapshot'
import { cutIntoPieces, encodePieces, sizeOf, streamPieces } from './pieces'

/** A project's files on their way to another object: their bytes follow one another in one stream. */
export interface Parcel {
  readonly files: readonly { readonly path: string; readonly size: number }[]
  readonly bytes: ReadableStream<Uint8Array>
}

export function packParcel(snapshot: Snapshot): Parcel {
  const files = snapshot.files.map((file) => ({ path: file.path, pieces: encodePieces(file.chunks()) }))
  return {
    files: files.map(({ path, pieces }) => ({ path, size: sizeOf(pieces) })),
    bytes: streamPieces(files.flatMap((file) => file.pieces)),
  }
}

/** The files stay usable, so that one reading of a project can fill many parcels. */
export function repackParcel(files: ReadonlyMap<string, Uint8Array>): Parcel {
  return {
    files: Array.from(files, ([path, { length }]) => ({ path, size: length })),
    bytes: streamPieces([...files.values()].flatMap(cutIntoPieces)),
  }
}

export async function unpackParcel({ files, bytes }: Parcel): Promise<Map<string, Uint8Array>> {
  const total = files.reduce((sum, file) => sum + file.size, 0)
  const whole = new Uint8Array(total)
  let received = 0
  for await (const piece of bytes) {
    whole.set(piece, received)
    received += piece.length
  }
  if (received !== total) throw new Error(`A parcel ended after ${received} of ${total} bytes.`)

  const unpacked = new Map<string, Uint8Array>()
  let start = 0
  for (const { path, size } of files) {
    unpacked.set(path, whole.subarray(start, start + size))
    start += size
  }
  return unpacked
}
