import type { Snapshot } from '../../engine/files/project/snapshot'
import type { Project } from '../../engine/project'
import { encodePieces, type Pieces } from '../common/pieces'
import type { Manifest, ManifestFile } from './manifest'
import type { MirrorStore } from './mirror-store'

const BATCH_BYTES = 8 * 1024 * 1024

interface Batch {
  readonly changed: readonly { path: string; revision: number; pieces: Pieces }[]
  /** Only in the last batch: the revision that it completes. */
  readonly completes?: { revision: number; paths: readonly string[] }
}

export interface Upload extends Pick<Manifest, 'revision' | 'files'> {
  /** Every object written, including those that a later command has already outdated. */
  readonly written: readonly string[]
}

/**
 * Stores the files that differ from `mirrored`, a few megabytes at a time, as objects share 128 MB of memory.
 * Commands run between the batches. The result is the revision that the last batch saw.
 */
export async function uploadChanges(
  project: Project,
  store: MirrorStore,
  mirrored: readonly ManifestFile[],
): Promise<Upload> {
  const stored = new Map(mirrored.map((file) => [file.path, file]))
  const sent = new Set<string>()
  const written: string[] = []
  for (;;) {
    const { changed, completes } = project.readCommitted((snapshot) => nextBatch(snapshot, stored, sent))
    const uploads = changed.map(async ({ path, revision, pieces }) => {
      const object = await store.writeObject(path, revision, pieces)
      stored.set(path, { path, revision, object })
      sent.add(path)
      written.push(object)
    })
    // Even after a failure, no write may still be on its way when a clean-up or a deletion starts.
    await Promise.allSettled(uploads)
    await Promise.all(uploads)
    if (!completes) continue
    return { revision: completes.revision, files: completes.paths.flatMap((path) => stored.get(path) ?? []), written }
  }
}

function nextBatch(snapshot: Snapshot, stored: ReadonlyMap<string, ManifestFile>, sent: ReadonlySet<string>): Batch {
  const outdated = snapshot.files.filter((file) => stored.get(file.path)?.revision !== file.revision)
  // Files that changed again during the upload all join the last batch, or a busy project would never finish.
  outdated.sort((a, b) => Number(sent.has(a.path)) - Number(sent.has(b.path)))
  const changed: Batch['changed'][number][] = []
  let bytes = 0
  for (const file of outdated) {
    if (bytes >= BATCH_BYTES && !sent.has(file.path)) return { changed }
    const pieces = encodePieces(file.chunks())
    changed.push({ path: file.path, revision: file.revision, pieces })
    bytes += pieces.size
  }
  return { changed, completes: { revision: snapshot.revision, paths: snapshot.files.map((file) => file.path) } }
}
