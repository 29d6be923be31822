import type { Database } from '../engine/database'
import type { ProjectFiles } from '../engine/files/load-project'
import { Project } from '../engine/project'
import { Refusal } from '../engine/refusal'
import { loadAccess, revokeAccess, saveAccess, type Terms } from './access'
import type { Env } from './env'
import { HostedProject } from './hosted-project'
import type { Manifest } from './mirror/manifest'
import { MirrorStore } from './mirror/mirror-store'
import { mirrorUnavailable, type Reply } from './reply'
import { storageAdapter } from './storage-adapter'

/** Holds the project's id from its deletion until its mirror is gone, and so keeps it from being recovered. */
const TOMBSTONE_KEY = 'deleted'

/** The life of the one project in an object's storage: created or recovered, opened, deleted. */
export class ProjectSlot {
  readonly #db: Database
  #hosted: HostedProject | undefined

  constructor(
    private readonly storage: DurableObjectStorage,
    private readonly env: Env,
  ) {
    this.#db = storageAdapter(storage)
  }

  /** Only reads, so asking after a project that doesn't exist stores nothing. */
  open(): HostedProject | undefined {
    if (this.#hosted) return this.#hosted
    const record = loadAccess(this.#db.kv)
    const project = record && Project.open(this.#db)
    if (record && project) this.#hosted = new HostedProject(project, record, this.#db.kv, this.env)
    return this.#hosted
  }

  /** Stores a project together with its keys. A project that is already there is left alone. */
  fill(id: string, terms: Terms, build: (db: Database) => Project): Reply<HostedProject> {
    if (this.isDeleted()) return { denied: 'not_found' }
    try {
      this.#hosted =
        this.open() ??
        this.#db.transaction(
          () => new HostedProject(build(this.#db), saveAccess(this.#db.kv, id, terms), this.#db.kv, this.env),
        )
      return { value: this.#hosted }
    } catch (error) {
      if (error instanceof Refusal) return { denied: 'not_restorable', detail: error.message }
      throw error
    }
  }

  /** Brings a project whose storage was lost back from its mirror, for a caller whom its terms admit. */
  async recover(id: string, admits: (terms: Terms) => boolean): Promise<Reply<HostedProject>> {
    if (this.isDeleted()) return { denied: 'not_found' }
    const store = new MirrorStore(this.env.MIRROR, id)
    let manifest: Manifest | undefined
    let files: ProjectFiles
    try {
      manifest = await store.readManifest()
      if (!manifest || !admits(manifest)) return { denied: 'not_found' }
      files = await store.readFiles(manifest)
    } catch (error) {
      return mirrorUnavailable(error)
    }
    const { revision } = manifest
    return this.fill(id, manifest, (db) => Project.restore(db, files, { revision }))
  }

  isDeleted(): boolean {
    return this.#db.kv.get(TOMBSTONE_KEY) !== undefined
  }

  /** The project is gone at once. The promise waits for a flush under way, after which `purge` may run. */
  markDeleted({ record, mirror }: HostedProject): Promise<void> {
    this.#db.kv.put(TOMBSTONE_KEY, record.id)
    revokeAccess(this.#db.kv)
    this.#hosted = undefined
    return mirror.close()
  }

  /** Removes a deleted project's mirror, and only then its storage. */
  async purge(): Promise<void> {
    const id = this.#db.kv.get<string>(TOMBSTONE_KEY)
    if (id === undefined) return
    await new MirrorStore(this.env.MIRROR, id).deleteAll()
    await this.storage.deleteAll()
  }
}
