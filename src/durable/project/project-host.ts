import type { ProjectFiles } from '../../engine/files/project/load-project'
import type { Database } from '../../engine/model/database'
import { Refusal } from '../../engine/model/outcome'
import { Project } from '../../engine/project'
import {
  type AccessRecord,
  accessOf,
  type Caller,
  loadAccess,
  revokeAccess,
  saveAccess,
  type Terms,
} from '../common/access'
import { Alarm } from '../common/alarm'
import type { Access } from '../common/api-types'
import { hashOf } from '../common/keys'
import { log } from '../common/log'
import { Queue } from '../common/queue'
import { mirrorUnavailable, type Reply } from '../common/reply'
import { setting } from '../common/settings'
import { storageAdapter } from '../common/storage-adapter'
import { ActivityReporter } from '../course/activity-reporter'
import type { Manifest } from '../mirror/manifest'
import { Mirror } from '../mirror/mirror'
import { MirrorStore } from '../mirror/mirror-store'
import { Attempts } from './attempts'
import { DAY_MS, deletionTime, expiryFromNow, isDueForRenewal } from './expiry'
import { Receipts } from './receipts'

/** A course that calls on one of its projects. It needs no key, as no request can pose as one. */
export interface CourseCaller {
  readonly id: string
  readonly courseId: string
}

/** The engine's project, with what the platform keeps beside it. */
export interface OpenProject {
  readonly project: Project
  record: AccessRecord
  readonly mirror: Mirror
  readonly receipts: Receipts
  /** Only a student's project reports to a course. */
  readonly reporter?: ActivityReporter
}

type Work<T> = (open: OpenProject, access: Access) => Reply<T> | Promise<Reply<T>>

const JOURNAL_DELAY_MS = 2_000
/** Holds the project's id from its deletion until its mirror is gone, and so keeps it from being recovered. */
const TOMBSTONE_KEY = 'deleted'
const USED_KEY = 'used'

/** The life of the one project in an object's storage, from creation or recovery to deletion, and who has a turn at it. */
export class ProjectHost {
  readonly #db: Database
  readonly #alarm: Alarm
  readonly #queue = new Queue()
  #open: OpenProject | undefined
  #usedAt: string | undefined
  /** Spares hashing the same key for each of a student's commands. */
  #lastKey: { readonly key: string; readonly hash: string } | undefined
  #journalIsDue = false

  constructor(
    private readonly storage: DurableObjectStorage,
    private readonly env: Env,
  ) {
    this.#db = storageAdapter(storage, setting(env, 'REQUEST_BUDGET'))
    this.#alarm = new Alarm(storage, () => ({ project: this.#open?.record.id ?? this.#db.kv.get(TOMBSTONE_KEY) }))
  }

  /** Without a turn, and without a key. It only reads, so asking after a project that doesn't exist stores nothing. */
  peek(): OpenProject | undefined {
    if (this.#open) return this.#open
    const record = loadAccess(this.#db.kv)
    const project = record && Project.open(this.#db)
    if (record && project) this.#open = this.#opened(project, record)
    return this.#open
  }

  create(id: string, terms: Terms, build: (db: Database) => Project): Promise<Reply<null>> {
    return this.#queue.run(() => {
      const filled = this.#fill(id, terms, build)
      this.scheduleMirror()
      return 'denied' in filled ? filled : { value: null }
    })
  }

  /** Runs `work` in its turn, if the caller's key allows what it `needs`. */
  as<T>(caller: Caller, needs: Access, work: Work<T>): Promise<Reply<T>> {
    return this.#queue.run(async () => {
      if (this.#lastKey?.key !== caller.key) this.#lastKey = { key: caller.key, hash: await hashOf(caller.key) }
      const keyHash = this.#lastKey.hash
      return this.#admit(caller.id, (terms) => accessOf(terms, keyHash), needs, work)
    })
  }

  asCourse<T>({ id, courseId }: CourseCaller, work: Work<T>): Promise<Reply<T>> {
    const accessIn = ({ course }: Terms): Access | undefined => (course?.id === courseId ? 'edit' : undefined)
    return this.#queue.run(() => this.#admit(id, accessIn, 'edit', work))
  }

  /** Only within a turn. */
  amend(open: OpenProject, changes: Partial<Terms>): void {
    const { record } = open
    open.record = saveAccess(this.#db.kv, record.id, { ...record, ...changes }, record.salt)
  }

  /** For the operator, who has no key. `isDue` sees the terms and the last use, from the mirror if the storage is lost. */
  erase(
    id: string,
    isDue: (terms: Terms | undefined, usedAt?: string) => Promise<Reply<boolean>>,
  ): Promise<Reply<boolean>> {
    return this.#queue.run(async () => {
      const terms = this.peek()?.record ?? (await new MirrorStore(this.env.MIRROR, id).readManifest())
      const due = await isDue(terms, this.#db.kv.get(USED_KEY))
      if ('value' in due && due.value) await this.remove(id)
      return due
    })
  }

  /** Only within a turn. */
  async remove(id: string): Promise<Reply<null>> {
    // Should the object die before the purge ends, the alarm finishes it.
    this.#alarm.arm()
    await this.#markDeleted(id)
    await this.#alarm.ring(() => this.#purge())
    return { value: null }
  }

  ring(info?: AlarmInvocationInfo): Promise<void> {
    return this.#alarm.ring(async () => {
      // The turn looks again, since a request ahead in the queue may have renewed the project.
      if (this.#expired()) await this.#queue.run(() => this.#markDeleted(this.#expired()?.record.id))
      if (this.#isDeleted()) return this.#queue.run(() => this.#purge())
      await this.peek()?.mirror.catchUp()
      this.scheduleMirror()
      const expiresAt = this.peek()?.record.expiresAt
      if (expiresAt) this.#alarm.wakeAt(deletionTime(expiresAt))
    }, info)
  }

  scheduleMirror(): void {
    if (this.peek()?.mirror.isBehind()) this.#alarm.arm()
  }

  /** An answer waits for its turn's writes, so commands that changed nothing are logged in a later turn. */
  scheduleJournal(): void {
    if (this.#journalIsDue) return
    this.#journalIsDue = true
    setTimeout(() => {
      this.#journalIsDue = false
      this.#queue
        .run(() => this.peek()?.project.flushJournal())
        .catch((error) => log('journal_delayed', { project: this.#open?.record.id, error: String(error) }))
    }, JOURNAL_DELAY_MS)
  }

  async #admit<T>(
    id: string,
    accessIn: (terms: Terms) => Access | undefined,
    needs: Access,
    work: Work<T>,
  ): Promise<Reply<T>> {
    const present = this.peek()
    const opened = present ? { value: present } : await this.#recover(id, (terms) => Boolean(accessIn(terms)))
    if ('denied' in opened) return opened
    const open = opened.value
    const access = accessIn(open.record)
    if (!access) return { denied: 'not_found' }
    try {
      this.#noteUse()
      const { expiresAt } = open.record
      if (expiresAt && isDueForRenewal(expiresAt)) this.amend(open, { expiresAt: expiryFromNow() })
      return needs === 'edit' && access !== 'edit' ? { denied: 'read_only' } : await work(open, access)
    } finally {
      this.scheduleMirror()
    }
  }

  #noteUse(): void {
    this.#usedAt ??= this.#db.kv.get(USED_KEY)
    if (this.#usedAt && Date.parse(this.#usedAt) + DAY_MS > Date.now()) return
    this.#usedAt = new Date().toISOString()
    this.#db.kv.put(USED_KEY, this.#usedAt)
  }

  #opened(project: Project, record: AccessRecord): OpenProject {
    const { env } = this
    const { kv } = this.#db
    const { course, id } = record
    const source = { project, kv, terms: (): Terms => open.record }
    const open: OpenProject = {
      project,
      record,
      mirror: new Mirror(source, new MirrorStore(env.MIRROR, id), setting(env, 'MIRROR_WRITE_GAP_MS')),
      receipts: new Receipts(kv, project, new Attempts(kv, () => this.storage.sync())),
      reporter:
        course?.role === 'student'
          ? new ActivityReporter(id, (report) =>
              env.COURSES.getByName(course.id).report({ id, courseId: course.id }, report),
            )
          : undefined,
    }
    return open
  }

  /** Stores a project together with its keys. A project that is already there is left alone. */
  #fill(id: string, terms: Terms, build: (db: Database) => Project): Reply<OpenProject> {
    if (this.#isDeleted()) return { denied: 'not_found' }
    const db = this.#db
    try {
      this.#open = this.peek() ?? db.transaction(() => this.#opened(build(db), saveAccess(db.kv, id, terms)))
      this.#noteUse()
      return { value: this.#open }
    } catch (error) {
      if (error instanceof Refusal) return { denied: 'not_restorable', detail: error.message }
      throw error
    }
  }

  /** Brings a project whose storage was lost back from its mirror, for a caller whom its terms admit. */
  async #recover(id: string, admits: (terms: Terms) => boolean): Promise<Reply<OpenProject>> {
    if (this.#isDeleted()) return { denied: 'not_found' }
    const store = new MirrorStore(this.env.MIRROR, id)
    let manifest: Manifest | undefined
    let files: ProjectFiles
    try {
      manifest = await store.readManifest()
      if (!manifest || !admits(manifest)) return { denied: 'not_found' }
      files = await store.readFiles(manifest)
    } catch (error) {
      return mirrorUnavailable({ project: id }, error)
    }
    const { revision } = manifest
    return this.#fill(id, manifest, (db) => Project.restore(db, files, { revision }))
  }

  #expired(): OpenProject | undefined {
    const open = this.peek()
    return open?.record.expiresAt && deletionTime(open.record.expiresAt) <= Date.now() ? open : undefined
  }

  #isDeleted(): boolean {
    return this.#db.kv.get(TOMBSTONE_KEY) !== undefined
  }

  /** The project is gone at once. The promise waits for a flush under way, after which `#purge` may run. */
  async #markDeleted(id: string | undefined): Promise<void> {
    if (!id) return
    const open = this.peek()
    this.#db.kv.put(TOMBSTONE_KEY, id)
    this.#usedAt = undefined
    revokeAccess(this.#db.kv)
    this.#open = undefined
    await open?.mirror.close()
  }

  /** Removes a deleted project's mirror, and only then its storage. */
  async #purge(): Promise<void> {
    const id = this.#db.kv.get<string>(TOMBSTONE_KEY)
    if (id === undefined) return
    await new MirrorStore(this.env.MIRROR, id).deleteAll()
    await this.storage.deleteAll()
  }
}
