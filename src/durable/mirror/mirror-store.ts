import { nanoid } from 'nanoid'
import { concatBytes } from '../../engine/files/project/bytes'
import type { ProjectFiles } from '../../engine/files/project/load-project'
import { type Pieces, readPieces, streamPieces } from '../common/pieces'
import { type Manifest, parseManifest } from './manifest'

const KEYS_PER_DELETE = 1000
const READ_ATTEMPTS = 4
const STREAMED_BYTES = 256 * 1024

/** One project's folder in R2: `projects/<id>/manifest.json`, and the files it points at under `objects/`. */
export class MirrorStore {
  readonly #manifestKey: string
  readonly #objectPrefix: string

  constructor(
    private readonly bucket: R2Bucket,
    id: string,
  ) {
    this.#manifestKey = `projects/${id}/manifest.json`
    this.#objectPrefix = `projects/${id}/objects/`
  }

  async readManifest(): Promise<Manifest | undefined> {
    const stored = await this.bucket.get(this.#manifestKey)
    return stored ? parseManifest(await stored.text()) : undefined
  }

  async writeManifest(manifest: Manifest): Promise<void> {
    await this.bucket.put(this.#manifestKey, JSON.stringify(manifest))
  }

  /** Returns the object's name. It is new each time, so not even a retry writes one key twice in a second. */
  async writeObject(path: string, revision: number, pieces: Pieces): Promise<string> {
    // The path is only a label here: in full, it could pass R2's 1,024 bytes for a key.
    const name = `${revision}-${nanoid(10)}-${path.replace(/[^\w.]+/g, '-').slice(-100)}`
    const body = pieces.size < STREAMED_BYTES ? concatBytes([...pieces]) : streamPieces(pieces.size, pieces.drain())
    await this.bucket.put(this.#objectPrefix + name, body)
    return name
  }

  /**
   * The first of `paths` that the newest revision has, or undefined if the mirror is missing or damaged.
   * With `onlyAt`, any other revision gives no object.
   * A flush may remove the object between the two reads; then it starts again.
   */
  async readFile(
    paths: readonly string[],
    onlyAt?: number,
  ): Promise<{ revision: number; object?: R2ObjectBody } | undefined> {
    for (let attempt = 0; attempt < READ_ATTEMPTS; attempt++) {
      const manifest = await this.readManifest()
      if (!manifest) break
      const { revision, files } = manifest
      const [file] = paths.flatMap((path) => files.filter((candidate) => candidate.path === path))
      if (!file || (onlyAt ?? revision) !== revision) return { revision }
      const object = await this.bucket.get(this.#objectPrefix + file.object)
      if (object) return { revision, object }
    }
    return undefined
  }

  /** Only while no flush can run. */
  async readFiles(manifest: Manifest): Promise<ProjectFiles> {
    const files = new Map<string, Pieces>()
    for (const file of manifest.files) {
      const object = await this.bucket.get(this.#objectPrefix + file.object)
      if (!object) throw new Error(`The mirror has lost ${this.#objectPrefix}${file.object}.`)
      for (const pieces of await readPieces(object.body, [object.size])) files.set(file.path, pieces)
    }
    return files
  }

  async listObjects(): Promise<string[]> {
    const names: string[] = []
    let cursor: string | undefined
    do {
      const page = await this.bucket.list({ prefix: this.#objectPrefix, cursor })
      names.push(...page.objects.map((object) => object.key.slice(this.#objectPrefix.length)))
      cursor = page.truncated ? page.cursor : undefined
    } while (cursor)
    return names
  }

  async deleteObjects(names: readonly string[]): Promise<void> {
    for (let start = 0; start < names.length; start += KEYS_PER_DELETE) {
      await this.bucket.delete(names.slice(start, start + KEYS_PER_DELETE).map((name) => this.#objectPrefix + name))
    }
  }

  /** The manifest goes first: without it, nothing can be read or recovered. */
  async deleteAll(): Promise<void> {
    await this.bucket.delete(this.#manifestKey)
    await this.deleteObjects(await this.listObjects())
  }
}
