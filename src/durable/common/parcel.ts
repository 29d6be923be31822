import type { ProjectFiles } from '../../engine/files/project/load-project'
import type { Snapshot } from '../../engine/files/project/snapshot'
import { encodePieces, type Pieces, readPieces, sizeOf, streamPieces } from './pieces'

/** A project's files on their way to another object: their bytes follow one another in one stream. */
export interface Parcel {
  readonly files: readonly { readonly path: string; readonly size: number }[]
  readonly bytes: ReadableStream<Uint8Array>
}

const listOf = (files: ProjectFiles): Parcel['files'] => Array.from(files, ([path, { size }]) => ({ path, size }))

/** The sender's memory empties as the receiver's fills, since the two may share it. */
export function packParcel(snapshot: Snapshot): Parcel {
  const files = new Map(snapshot.files.map((file) => [file.path, encodePieces(file.chunks())]))
  const contents = Array.from(files.values(), (pieces) => pieces.drain())
  return { files: listOf(files), bytes: streamPieces(sizeOf(files.values()), ...contents) }
}

/** The files stay usable, so that one reading of a project can fill many parcels. */
export function repackParcel(files: ProjectFiles): Parcel {
  return { files: listOf(files), bytes: streamPieces(sizeOf(files.values()), ...files.values()) }
}

export async function unpackParcel({ files, bytes }: Parcel): Promise<ProjectFiles> {
  const sizes = files.map(({ size }) => size)
  const contents = await readPieces(bytes, sizes)
  return new Map(files.map(({ path }, index) => [path, contents[index] as Pieces]))
}
