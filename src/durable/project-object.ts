import { DurableObject } from 'cloudflare:workers'
import type { CsvPreview, ImportedFile, ImportOptions } from '../engine/import/import-types'
import type { Mode } from '../engine/outcome'
import { Project, type ProjectInfo } from '../engine/project'
import { type Access, accessOf, type Caller, secretFor } from './access'
import { Alarm } from './alarm'
import { type Download, downloadOf, type ExportRequest } from './download'
import type { Env } from './env'
import type { CommandRequest, HostedProject } from './hosted-project'
import { type Credentials, credentialsFrom, hashesOf, hashOf, type KeyHashes, viewKeyOf } from './keys'
import { type Parcel, packParcel, unpackParcel } from './parcel'
import { ProjectSlot } from './project-slot'
import { Queue } from './queue'
import { mirrorUnavailable, type Reply, unlessRefused } from './reply'

export interface Description extends ProjectInfo {
  readonly access: Access
  /** Only for the holder of the edit key. */
  readonly viewKey?: string
}

type Work<T> = (hosted: HostedProject, access: Access) => Reply<T> | Promise<Reply<T>>

const JOURNAL_DELAY_MS = 2_000

/** One project. Its public methods are what the router calls over RPC. */
export class ProjectObject extends DurableObject<Env> {
  readonly #slot = new ProjectSlot(this.ctx.storage, this.env)
  readonly #alarm = new Alarm(this.ctx.storage)
  readonly #queue = new Queue()
  #journalIsDue = false

  create(id: string, hashes: KeyHashes, meta: { name: string; mode: Mode }): Promise<Reply<null>> {
    return this.#fill(id, hashes, (db) => Project.create(db, { ...meta, createdAt: timestamp() }))
  }

  async createCopy(id: string, hashes: KeyHashes, parcel: Parcel, name?: string): Promise<Reply<null>> {
    const files = await unpackParcel(parcel)
    return this.#fill(id, hashes, (db) => Project.restore(db, files, { name, createdAt: timestamp() }))
  }

  authorize(caller: Caller, needs: Access): Promise<Reply<null>> {
    return this.#as(caller, needs, () => ({ value: null }))
  }

  describe(caller: Caller): Promise<Reply<string>> {
    return this.#as(caller, 'view', ({ project }, access) => describe(project, access, caller))
  }

  rename(caller: Caller, name: string): Promise<Reply<string>> {
    return this.#as(caller, 'edit', ({ project }, access) => {
      project.rename(name)
      return describe(project, access, caller)
    })
  }

  execute(caller: Caller, request: CommandRequest): Promise<Reply<string>> {
    return this.#as(caller, 'view', (hosted, access) => {
      this.#scheduleJournal()
      return hosted.execute(caller, access, request)
    })
  }

  importFile(caller: Caller, file: ImportedFile, options: ImportOptions): Promise<Reply<string>> {
    return this.#as(caller, 'edit', (hosted) => {
      this.#scheduleJournal()
      return hosted.importFile(caller, file, options)
    })
  }

  previewCsv(caller: Caller, file: ImportedFile, options: ImportOptions): Promise<Reply<CsvPreview>> {
    return this.#as(caller, 'edit', ({ project }) => unlessRefused(() => project.previewCsv(file, options)))
  }

  export(caller: Caller, request: ExportRequest): Promise<Reply<Download>> {
    return this.#as(caller, 'view', ({ project }) => unlessRefused(() => downloadOf(project, request)))
  }

  async fork(caller: Caller, name?: string): Promise<Reply<Credentials>> {
    const packed = await this.#as(caller, 'view', ({ project, record }) => ({
      value: { secret: secretFor('fork', record, caller), parcel: project.readCommitted(packParcel) },
    }))
    if ('denied' in packed) return packed
    // Outside the queue: the original goes on answering while the copy is built.
    const copy = await credentialsFrom(packed.value.secret)
    const hashes = await hashesOf(copy)
    const reply = await this.env.PROJECTS.getByName(copy.id).createCopy(copy.id, hashes, packed.value.parcel, name)
    return 'denied' in reply ? { denied: reply.denied, detail: reply.detail } : { value: copy }
  }

  async rotateKeys(caller: Caller): Promise<Reply<Credentials>> {
    const rotate = async (hosted: HostedProject): Promise<Credentials> =>
      credentialsFrom(secretFor('rotation', hosted.record, caller), caller.id)
    const reply = await this.#as(caller, 'edit', async (hosted) => {
      const credentials = await rotate(hosted)
      hosted.replaceKeys(await hashesOf(credentials))
      return { value: credentials }
    })
    const hosted = this.#slot.open()
    if ('value' in reply || !hosted) return reply
    // A lost answer must not lock the owner out: the retired key may repeat the very request that retired it.
    const credentials = await rotate(hosted)
    return accessOf(hosted.record.hashes, await hashOf(credentials.key)) ? { value: credentials } : reply
  }

  /** Writes a mirror that is missing or damaged, without waiting for the alarm. */
  async repairMirror(caller: Caller): Promise<Reply<null>> {
    const opened = await this.#as(caller, 'view', (hosted) => ({ value: hosted }))
    if ('denied' in opened) return opened
    try {
      await opened.value.mirror.repair()
      return { value: null }
    } catch (error) {
      this.#alarm.arm()
      return mirrorUnavailable(error)
    }
  }

  delete(caller: Caller): Promise<Reply<null>> {
    return this.#as(caller, 'edit', async (hosted) => {
      // Should the object die before the purge ends, the alarm finishes it.
      this.#alarm.arm()
      await this.#slot.markDeleted(hosted)
      await this.#alarm.ring(() => this.#slot.purge())
      return { value: null }
    })
  }

  override alarm(info?: AlarmInvocationInfo): Promise<void> {
    return this.#alarm.ring(async () => {
      if (this.#slot.isDeleted()) return this.#queue.run(() => this.#slot.purge())
      await this.#slot.open()?.mirror.catchUp()
      this.#scheduleMirror()
    }, info)
  }

  /** Runs `work` in its turn, if the caller's key allows what it `needs`. */
  #as<T>(caller: Caller, needs: Access, work: Work<T>): Promise<Reply<T>> {
    return this.#queue.run(async () => {
      const keyHash = await hashOf(caller.key)
      const hosted = this.#slot.open()
      const opened = hosted ? { value: hosted } : await this.#slot.recover(caller.id, keyHash)
      if ('denied' in opened) return opened
      const access = accessOf(opened.value.record.hashes, keyHash)
      if (!access) return { denied: 'not_found' }
      if (needs === 'edit' && access !== 'edit') return { denied: 'read_only' }
      try {
        return await work(opened.value, access)
      } finally {
        this.#scheduleMirror()
      }
    })
  }

  #fill(...parameters: Parameters<ProjectSlot['fill']>): Promise<Reply<null>> {
    return this.#queue.run(() => {
      const filled = this.#slot.fill(...parameters)
      this.#scheduleMirror()
      return 'denied' in filled ? filled : { value: null }
    })
  }

  #scheduleMirror(): void {
    if (this.#slot.open()?.mirror.isBehind()) this.#alarm.arm()
  }

  /** An answer waits for its turn's writes, so commands that changed nothing are logged in a later turn. */
  #scheduleJournal(): void {
    if (this.#journalIsDue) return
    this.#journalIsDue = true
    setTimeout(() => {
      this.#journalIsDue = false
      this.#queue.run(() => this.#slot.open()?.project.flushJournal()).catch(console.error)
    }, JOURNAL_DELAY_MS)
  }
}

async function describe(project: Project, access: Access, caller: Caller): Promise<Reply<string>> {
  const info = project.info()
  const viewKey = access === 'edit' ? await viewKeyOf(caller.key) : undefined
  return { value: JSON.stringify({ ...info, access, viewKey } satisfies Description) }
}

const timestamp = (): string => new Date().toISOString().replace(/\.\d+Z$/, 'Z')
